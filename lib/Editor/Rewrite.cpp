// Formats a text or applies its fixes, and checks the result.

#include "lilac/Editor/Rewrite.h"

#include "lilac/Source/StableSort.h"
#include "lilac/Syntax/Layout.h"

using namespace llvm;

namespace lilac::editor {

/// A fix may uncover another, but no real file has more layers than this.
constexpr unsigned MostRounds = 64;
constexpr unsigned ErrorsPerRound = 10'000;

std::optional<std::string> formatted(Snapshot &Text) {
  if (!Text.tree().hasParsed())
    return std::nullopt;
  std::string Result = syntax::format(Text.tree());
  if (Result == Text.file().text())
    return Result;
  // A file does not say which version of BASIC it is in, and they lex apart.
  for (const Standard Std : {Standard::Hopper2, Standard::Hopper3}) {
    pipeline::Options Settings = Text.settings();
    Settings.Dialect.Std = Std;
    Snapshot Old(Text.language(), Settings, "", Text.file().text());
    Snapshot New(Old, Result);
    if (Old.tree().hasParsed() &&
        !(New.tree().hasParsed() && areAlike(Old.tree(), New.tree())))
      return std::nullopt;
  }
  return Result;
}

/// Applies fixes that do not touch each other. Tells whether there was any.
static bool mendOnce(Snapshot &Text, Mended &Result) {
  using Offer = std::pair<const Fix *, const Diagnostic *>;
  std::vector<Offer> Certain;
  for (const Diagnostic &D : Text.analysis().pending())
    if (const auto F = find_if(D.Fixes, std::mem_fn(&Fix::IsCertain));
        F != D.Fixes.end())
      Certain.emplace_back(&*F, &D);
  stableSort(Certain, [](const Offer &O) { return O.first->Range.Begin; });

  const SourceFile &File = Text.file();
  const size_t Before = Result.Answered.size();
  Result.Text.clear();
  size_t Copied = 0;
  for (const auto &[F, D] : Certain) {
    const size_t Start = File.offset(F->Range);
    if (Result.Answered.size() != Before && Start <= Copied)
      continue;
    Result.Text += File.text().slice(Copied, Start);
    Result.Text += F->Replacement;
    Copied = Start + File.text(F->Range).size();
    Result.Answered.emplace_back(File.position(D->Loc), D->Message);
  }
  Result.Text += File.text().substr(Copied);
  return Result.Answered.size() != Before;
}

Mended mended(const Snapshot &Text) {
  pipeline::Options Settings = Text.settings();
  Settings.Messages.ErrorsShown = ErrorsPerRound;
  Mended Result{Text.file().text().str(), {}};
  for (unsigned Round = 0; Round != MostRounds; ++Round) {
    Snapshot Current(Text.language(), Settings, "", Result.Text);
    if (!mendOnce(Current, Result))
      break;
  }
  return Result;
}

} // namespace lilac::editor
