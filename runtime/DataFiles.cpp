// The board's data files, which lie in the current folder.

#include "Decimal.h"
#include "Files.h"
#include "Strings.h"
#include "Trap.h"
#include "platform/Files.h"

#include <string.h>

namespace lilac::runtime {

using platform::FileSort;

constexpr Int LongestName = 13;

String lilac_dataFileName(Site Where, String Name, Text Function) {
  const StringView View(Name);
  bool IsValid = View.Size > 0 && View.Size <= LongestName;
  for (Int I = 0; IsValid && I < View.Size; ++I) {
    const int Lower = View.Bytes[I] | 0x20;
    IsValid = isDigit(View.Bytes[I]) || (Lower >= 'a' && Lower <= 'z');
  }
  if (!IsValid)
    trap(Where, "out of range: ", Function, " got ", Quoted{View.text()},
         ", but takes a name of 1..", LongestName, " ASCII letters and digits");
  return appendText(Where, lilac_upperString(Where, Name), asText(".DAT"));
}

[[noreturn]] static void trapFile(Site Where, const char *Verb, Text Name,
                                  const char *Reason) {
  trapIfInterrupted(Where);
  trap(Where, "file error: cannot ", Verb, " ", Quoted{Name}, ": ", Reason);
}

/// Tells whether the file exists, and traps if it is not one to `Verb`.
static bool check(Site Where, const char *Verb, StringView &Name) {
  const FileSort Sort = platform::sortOfFile(Name.terminated());
  if (platform::leadsOutside(Name.terminated()))
    trapFile(Where, Verb, Name.text(),
             "it is a link that leads out of the current folder");
  if (Sort == FileSort::Folder || Sort == FileSort::Special)
    trapFile(Where, Verb, Name.text(),
             Sort == FileSort::Folder ? "it is a folder"
                                      : "it is not a plain file");
  return Sort != FileSort::Missing;
}

bool lilac_hasDataFile(Site Where, String Name) {
  StringView View(Name);
  return check(Where, "read", View);
}

String lilac_readDataFile(Site Where, String Name) {
  StringView View(Name);
  String Contents{};
  if (const int Error = readWholeFile(Where, View.terminated(), Contents))
    trapFile(Where, "read", View.text(), strerror(Error));
  return Contents;
}

void lilac_writeDataFile(Site Where, String Name, String Contents) {
  StringView View(Name);
  check(Where, "write", View);
  if (const int Error =
          platform::replaceFile(View.terminated(), StringView(Contents).text()))
    trapFile(Where, "write", View.text(), strerror(Error));
}

} // namespace lilac::runtime
