// `EDIT`: lends the program, or one function, to the user's editor.

#include "BasicSession.h"
#include "Listing.h"

using namespace llvm;

namespace lilac::console {

using namespace basic;

/// A function's text is checked as a whole first, so that none of it is taken
/// if any is wrong.
bool BasicSession::takeEdited(StringRef Name, StringRef Text) {
  const SourceFile &File = Files.add(EditedName, Text);
  return Name.empty() ? replaceProgram(File)
                      : compiles(File, errs()) && takeLines(File);
}

/// Of a function, or of the whole program if the name is empty.
std::string BasicSession::sourceOf(StringRef Name) {
  if (Name.empty()) {
    Diagnostics Unseen(Files);
    return listing(*Current, arrange(*Current, Files, Unseen));
  }
  Definition *D = Current->find(Name);
  return D && D->Func ? listing({D, /*IsSettled=*/false}, standard()) : "";
}

bool BasicSession::edit(const Item &I) {
  if (OpenFiles > 0) {
    Diags.report(I.Range, diag::CommandSkipped, I.Order->Name);
    return report();
  }
  // A draft would undo what has been typed since it was made.
  for (auto &Old : make_early_inc_range(Drafts))
    if (Old.second.Base != sourceOf(Old.first()))
      Drafts.erase(Old.first());
  const std::string Name = I.Argument.empty() && Drafts.contains(LastEdited)
                               ? LastEdited
                               : I.Argument.upper();
  const std::string Present = sourceOf(Name);
  if (!Name.empty() && Present.empty()) {
    Diags.report(I.Range, diag::NoCodeToShow, I.Argument);
    return report();
  }
  const std::optional<std::string> Edited = editText(
      Drafts.contains(Name) ? Drafts[Name].Text : Present, ".bas", Diags);
  if (!report() || !Edited)
    return false;
  if (*Edited == Present || StringRef(*Edited).trim().empty() ||
      takeEdited(Name, *Edited)) {
    Drafts.erase(Name);
    return true;
  }
  Drafts[Name] = {Present, *Edited};
  LastEdited = Name;
  Diags.report({}, diag::NotEdited, "EDIT");
  return report();
}

} // namespace lilac::console
