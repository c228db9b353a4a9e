// Declares and resolves names.

#include "Names.h"

#include "lilac/Source/Speller.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {

/// The key of `Table` or the word that `Written` is closest to, or empty.
template <typename Map>
static StringRef closest(StringRef Written, const Map &Table,
                         ArrayRef<StringRef> Words, const Diagnostics &Diags) {
  if (!Speller::isWorthwhile(Diags))
    return "";
  Speller Guess(Written);
  for (const auto &Entry : Table)
    Guess.consider(Entry.first);
  for (const StringRef Word : Words)
    Guess.consider(Word);
  return Guess.best();
}

LoopJump jumpNamed(StringRef Name) {
  if (Name == "break")
    return LoopJump::Break;
  return Name == "continue" ? LoopJump::Continue : LoopJump::None;
}

const BuiltinInfo *Names::findBuiltin(StringRef Name) const {
  const BuiltinInfo *Found = find_if(
      builtins(), [&](const BuiltinInfo &Info) { return Info.Name == Name; });
  const bool IsOwn =
      findFunction(Name) || Tree.SkippedNames.contains({nullptr, Name});
  return Found == builtins().end() || IsOwn ? nullptr : Found;
}

Names::Names(const Program &Tree, Diagnostics &Diags)
    : Tree(Tree), Diags(Diags) {
  for (const Function *F : Tree.Functions) {
    if (F->Name.empty())
      continue;
    const auto [First, IsNew] = Functions.try_emplace(F->Name, F);
    if (!IsNew && First->second->Damaged == Damage::None)
      Diags.report(F->Loc, diag::Redefined, F->Name)
          .note(First->second->Loc, diag::DeclaredHere, F->Name);
  }
}

void Names::enterFunction(const Function &F) { Current = &F; }

void Names::inScope(function_ref<void()> Contents) {
  const size_t Outer = Hidden.size();
  const SaveAndRestore Deeper(Depth, Depth + 1);
  Contents();
  for (; Hidden.size() > Outer; Hidden.pop_back()) {
    const auto &[Name, Before] = Hidden.back();
    if (Before.Var)
      Variables[Name] = Before;
    else
      Variables.erase(Name);
  }
}

void Names::declare(const Variable &Var) {
  if (Var.Name.empty())
    return;
  Visible &Slot = Variables[Var.Name];
  if (Slot.Var)
    Diags
        .report(Var.Loc, Slot.Depth == Depth ? diag::Redeclared : diag::Shadows,
                Var.Name)
        .note(Slot.Var->Loc, diag::DeclaredHere, Var.Name);
  Hidden.emplace_back(Var.Name, Slot);
  Slot = {&Var, Depth};
}

bool Names::isNews(StringRef Missing) {
  return !Tree.SkippedNames.contains({Current, Missing}) &&
         !Tree.SkippedNames.contains({nullptr, Missing}) &&
         Reported.insert({Current, Missing}).second;
}

const Variable *Names::resolve(const NameExpr &Use) {
  if (const Variable *Var = findVariable(Use.Name))
    return Var;
  if (jumpNamed(Use.Name) != LoopJump::None) {
    Diags.report(Use.Loc, diag::LoopJumpAsValue, Use.Name);
    return nullptr;
  }
  if (!isNews(Use.Name))
    return nullptr;
  if (findFunction(Use.Name) || findBuiltin(Use.Name))
    Diags.report(Use.Loc, diag::FunctionAsVariable, Use.Name);
  else
    Diags.report(Use.Loc, diag::Undeclared, Use.Name)
        .suggest(closest(Use.Name, Variables,
                         {"true", "false", "return", "break", "continue"},
                         Diags));
  return nullptr;
}

const Function *Names::resolve(const CallExpr &Call) {
  if (const Function *F = findFunction(Call.Name))
    return F;
  if (!isNews(Call.Name))
    return nullptr;
  SmallVector<StringRef> Words = {"print", "abort", "input", "sizeof"};
  for (const BuiltinInfo &Info : builtins())
    Words.push_back(Info.Name);
  if (findVariable(Call.Name))
    Diags.report(Call.NameLoc, diag::VariableAsFunction, Call.Name);
  else
    Diags.report(Call.NameLoc, diag::UndefinedFunction, Call.Name)
        .suggest(closest(Call.Name, Functions, Words, Diags));
  return nullptr;
}

} // namespace lilac::little
