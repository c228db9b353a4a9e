// Finds the function of each call, and the variables that nothing sets.

#include "Lexer.h"
#include "Passes.h"

#include "lilac/Source/Speller.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSwitch.h"

#include <array>

using namespace llvm;

namespace lilac::script {
namespace {

struct Signature {
  Builtin Routine;
  StringRef Spelling;
  size_t Fewest;
  size_t Most;
};

constexpr std::array Builtins{
#define BUILTIN(Name, ...) Signature{Builtin::Name, __VA_ARGS__},
#include "Builtins.def"
};

const Signature *findBuiltin(StringRef Key) {
  const auto *Found =
      find_if(Builtins, [&](const Signature &S) { return S.Spelling == Key; });
  return Found == Builtins.end() ? nullptr : Found;
}

class Checker {
public:
  Checker(const SourceFile &File, Program &Tree, Diagnostics &Diags)
      : File(File), Tree(Tree), Diags(Diags) {}

  void run();

private:
  void function(const Function &F);
  void block(Block Body);
  void expression(Expr &E, bool IsStatement = false);
  void call(Expr &E, bool IsStatement);
  void unknownFunction(const Name &Called, bool IsStatement);
  Diagnostic &checkCount(const Expr &Call, size_t Fewest, size_t Most);
  void neverSet(const Name &Variable, bool IsStatement, bool Searches);
  StringRef keywordLike(const Name &N) const {
    const Tok Meant = meantKeyword(N.Key, Tree.Spoken);
    return Meant == Tok::Name ? "" : spelling(Meant);
  }
  StringRef written(const Name &N) const { return File.text(N.Loc); }

  struct Use {
    Name Variable;
    bool IsStatement;
  };

  const SourceFile &File;
  Program &Tree;
  Diagnostics &Diags;
  DenseMap<StringRef, const Function *> Functions;
  DenseSet<StringRef> Set;
  MapVector<StringRef, Use> FirstUses;
};

} // namespace

void Checker::run() {
  for (const Function *F : Tree.Functions) {
    const auto [First, IsNew] = Functions.try_emplace(F->Named.Key, F);
    if (!IsNew && !F->Named.Key.empty())
      Diags.report(F->Named.Loc, diag::Redefined, written(F->Named))
          .note(First->second->Named.Loc, diag::DeclaredHere, F->Named.Key);
  }
  block(Tree.Body);
  for (const Function *F : Tree.Functions)
    function(*F);

  // A statement that did not parse may have set any variable.
  if (Tree.IsDamaged)
    return;
  // Each search looks at every name, so only the first few warnings get one.
  unsigned Warnings = 0;
  for (const auto &[Key, First] : FirstUses)
    if (!Set.contains(Key))
      neverSet(First.Variable, First.IsStatement,
               ++Warnings <= limits::ErrorsShown);
}

void Checker::function(const Function &F) {
  SmallDenseSet<StringRef> Seen;
  for (const Name &Parameter : F.Parameters) {
    if (!Seen.insert(Parameter.Key).second && !F.IsDamaged)
      Diags.report(Parameter.Loc, diag::Redeclared, written(Parameter));
    Set.insert(Parameter.Key);
  }
  block(F.Body);
}

void Checker::block(Block Body) {
  for (const Stmt *S : Body) {
    if (!S->Target.Key.empty())
      Set.insert(S->Target.Key);
    for (Expr *Value : S->Values)
      expression(*Value, S->Is == Stmt::Form::Evaluate);
    for (const Branch &Arm : S->Branches) {
      expression(*Arm.Condition);
      block(Arm.Body);
    }
    block(S->Body);
  }
}

void Checker::expression(Expr &E, bool IsStatement) {
  if (E.Is == Expr::Form::Variable)
    FirstUses.insert({E.Named.Key, {E.Named, IsStatement}});
  else if (E.Is == Expr::Form::Call)
    call(E, IsStatement);
  for (Expr *Operand : E.Operands)
    expression(*Operand);
}

void Checker::call(Expr &E, bool IsStatement) {
  if (const Function *F = Functions.lookup(E.Named.Key)) {
    E.Callee = F;
    if (!F->IsDamaged)
      checkCount(E, F->Parameters.size(), F->Parameters.size())
          .note(F->Named.Loc, diag::DeclaredHere, written(F->Named));
  } else if (const Signature *Found = findBuiltin(E.Named.Key)) {
    E.Routine = Found->Routine;
    checkCount(E, Found->Fewest, Found->Most);
  } else {
    unknownFunction(E.Named, IsStatement);
  }
}

Diagnostic &Checker::checkCount(const Expr &Call, size_t Fewest, size_t Most) {
  const size_t Given = Call.Operands.size();
  if (Fewest <= Given && Given <= Most)
    return Diags.discard();
  std::string Wanted = std::to_string(Fewest);
  if (Most != Fewest)
    Wanted += " or " + std::to_string(Most);
  return Diags.report(Call.Loc, diag::ArgumentCount, written(Call.Named),
                      Wanted, Most == 1 ? "" : "s", Given);
}

void Checker::unknownFunction(const Name &Called, bool IsStatement) {
  StringRef Meant = StringSwitch<StringRef>(Called.Key)
                        .Cases({"len", "size", "strlen"}, "length")
                        .Cases({"substring", "mid"}, "substr")
                        .Cases({"float", "num", "val"}, "number")
                        .Case("int", "floor")
                        .Case("random", "rand")
                        .Default("");
  if (Meant.empty() && Speller::isWorthwhile(Diags)) {
    Speller Spell(Called.Key);
    for (const Function *F : Tree.Functions)
      Spell.consider(F->Named.Key);
    for (const Signature &S : Builtins)
      Spell.consider(S.Spelling);
    Meant = Spell.best();
  }
  if (Meant.empty() && IsStatement)
    Meant = keywordLike(Called);
  Diagnostic &D =
      Diags.report(Called.Loc, diag::UndefinedFunction, written(Called));
  if (meantKeyword(Called.Key, Tree.Spoken) == Tok::Read)
    D.note(diag::ReadTakesName, "read x");
  else
    D.suggest(Meant);
}

void Checker::neverSet(const Name &Variable, bool IsStatement, bool Searches) {
  const StringRef Key = Variable.Key;
  Diagnostic &D = Diags.report(Variable.Loc, diag::NeverSet, written(Variable));
  Speller Spell(Key);
  if (Searches)
    for (const StringRef Candidate : Set)
      Spell.consider(Candidate);

  if (Key.equals_insensitive("true") || Key.equals_insensitive("false"))
    D.fix(Variable.Loc, Key.equals_insensitive("true") ? "1" : "0");
  else if (Functions.contains(Key) ||
           (Tree.Spoken == Dialect::EasyLang && findBuiltin(Key)))
    D.note(diag::CallWithParentheses, Key);
  else if (IsStatement && (Key == "break" || Key == "continue"))
    D.note(diag::InsteadOfLoopJump);
  else if (IsStatement && Key == "for")
    D.note(diag::EndClosesFor);
  else if (IsStatement && Spell.best().empty())
    D.suggest(keywordLike(Variable));
  else
    D.suggest(Spell.best());
}

void check(const SourceFile &File, Program &Parsed, Diagnostics &Diags) {
  Checker(File, Parsed, Diags).run();
}

} // namespace lilac::script
