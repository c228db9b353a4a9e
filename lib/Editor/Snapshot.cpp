// Runs a front end on one version of a text.

#include "lilac/Editor/Snapshot.h"

#include "lilac/Analysis/Warnings.h"
#include "lilac/Core/IR.h"

using namespace llvm;

namespace lilac::editor {

Snapshot::Snapshot(const pipeline::Language &Lang,
                   const pipeline::Options &Settings, StringRef Name,
                   StringRef Bytes)
    : Lang(Lang), Settings(Settings), Dialect(Settings.Dialect),
      File(Files.add(Name, Bytes)) {
  // A server has one set of options for all languages.
  Dialect.BigInts &= Lang.HasBigInts;
}

bool Snapshot::refuseBinary(Diagnostics &Diags) const {
  if (File.text().contains('\0'))
    Diags.report({}, diag::SourceIsBinary, File.name()).note(diag::SaveAsUtf8);
  return Diags.hasErrors();
}

const syntax::Tree &Snapshot::tree() {
  if (Concrete)
    return *Concrete;
  syntax::Tree &Made = Concrete.emplace(File);
  Diagnostics Repeated(Files, {.IgnoreWarnings = true});
  if (refuseBinary(Repeated))
    Made.finish({}, /*HasParsed=*/false);
  else
    Lang.Analyse(File, Dialect, Repeated, &Made);
  return Made;
}

Diagnostics &Snapshot::analysis() {
  if (Analysed)
    return *Analysed;
  Diagnostics &Diags = Analysed.emplace(Files, Settings.Messages);
  if (!refuseBinary(Diags))
    Lang.Analyse(File, Dialect, Diags, nullptr);
  return Diags;
}

Diagnostics &Snapshot::check() {
  if (Checked)
    return *Checked;
  Diagnostics &Diags = Checked.emplace(Files, Settings.Messages);
  if (refuseBinary(Diags))
    return Diags;
  const std::unique_ptr<core::Module> Program =
      Lang.Compile(File, Dialect, Diags);
  if (Program && !Settings.Messages.IgnoreWarnings)
    analysis::warnAboutTraps(*Program, Diags);
  return Diags;
}

std::unique_ptr<core::Module> Snapshot::lower(bool KeepsVariables) {
  LanguageOptions Options = Dialect;
  Options.KeepsVariables = KeepsVariables;
  Diagnostics Repeated(Files, {.IgnoreWarnings = true});
  return refuseBinary(Repeated) ? nullptr
                                : Lang.Compile(File, Options, Repeated);
}

} // namespace lilac::editor
