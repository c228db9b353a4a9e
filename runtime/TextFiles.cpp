// Files by their paths, with failures that a program may catch.

#include "Failure.h"
#include "Files.h"
#include "Spelling.h"
#include "Strings.h"
#include "Trap.h"
#include "platform/Files.h"

#include <errno.h>
#include <string.h>

namespace lilac::runtime {

/// The system would take a zero byte for the end of the path.
static bool isValid(const StringView &Path) {
  return !memchr(Path.Bytes, 0, Path.Size);
}

template <typename Action>
static void withPath(Site Where, const char *Verb, String Path, Action Do) {
  StringView View(Path);
  const int Error = isValid(View) ? Do(View.terminated()) : EINVAL;
  if (Error == 0)
    return;
  trapIfInterrupted(Where);
  fail(Where, "file error: cannot ", Verb, " '", View.text(),
       "': ", strerror(Error));
}

Bool lilac_hasFile(String Path) {
  StringView View(Path);
  const platform::FileSort Sort = platform::sortOfFile(View.terminated());
  return isValid(View) && (Sort == platform::FileSort::Regular ||
                           Sort == platform::FileSort::Special);
}

String lilac_readTextFile(Site Where, String Path) {
  constexpr Text Mark = {"\xef\xbb\xbf", 3};
  flushOutput(); // The file may be a terminal, or that output itself.
  String Contents{};
  withPath(Where, "read", Path, [&](const char *Name) {
    return readWholeFile(Where, Name, Contents);
  });
  const StringView View(Contents);
  if (View.Size < Mark.Size || memcmp(View.Bytes, Mark.Bytes, Mark.Size) != 0)
    return Contents;
  const String Rest = copyString(Where, dropFront(View.text(), Mark.Size));
  release(Contents);
  return Rest;
}

void lilac_writeTextFile(Site Where, String Path, String Contents) {
  flushOutput();
  withPath(Where, "write", Path, [&](const char *Name) {
    return platform::replaceFile(Name, StringView(Contents).text());
  });
}

void lilac_appendToFile(Site Where, String Path, String More) {
  flushOutput();
  withPath(Where, "append to", Path, [&](const char *Name) {
    return platform::appendToFile(Name, StringView(More).text());
  });
}

} // namespace lilac::runtime
