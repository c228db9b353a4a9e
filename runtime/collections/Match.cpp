// Matches a string with a regular expression.

#include "../Failure.h"
#include "../libc/Library.h"
#include "Collection.h"

#include <string.h>

namespace lilac::runtime {

/// The C library would stop at a zero byte, so it sees a stray byte in its
/// place.
static String withoutZeroes(Site Where, String Original) {
  const StringView View(Original);
  if (!memchr(View.Bytes, 0, View.Size)) {
    retain(Original);
    return Original;
  }
  String Copy{};
  for (Int At = 0; At < View.Size; ++At)
    Copy =
        appendText(Where, Copy, {View.Bytes[At] ? View.Bytes + At : "\xff", 1});
  return Copy;
}

Collection lilac_matchPattern(Site Where, String Subject, String Pattern) {
  struct Finder {
    Site Where;
    StringView Whole;
    Collection Parts;
  } Found = {Where, StringView(Subject), lilac_newList(Where, 0)};
  auto Add = [](void *Context, Int Start, Int End) {
    auto &[At, Whole, Parts] = *static_cast<Finder *>(Context);
    listOf(Parts).Values.append(
        At, tag(copyString(At, {Whole.Bytes + Start, End - Start})));
  };
  const String Seen[] = {withoutZeroes(Where, Subject),
                         withoutZeroes(Where, Pattern)};
  const char *Fault =
      lilac_libcMatch(StringView(Seen[0]).terminated(),
                      StringView(Seen[1]).terminated(), Add, &Found);
  release(Seen[0]);
  release(Seen[1]);
  if (Fault)
    fail(Where, "bad pattern: ", Quoted{StringView(Pattern).text()}, " ",
         Fault);
  return Found.Parts;
}

} // namespace lilac::runtime
