// Finds the function of each call, and the variables that nothing sets.

#include "Lexer.h"
#include "Passes.h"

#include "lilac/Source/Speller.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"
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
  Checker(Program &Tree, Diagnostics &Diags) : Tree(Tree), Diags(Diags) {}

  void program();
  std::vector<Function *> entry(const Surroundings &Around);

private:
  void declareFunctions();
  void warnOfUnsetVariables();
  void function(const Function &F);
  void block(Block Body);
  void expression(Expr &E, bool IsStatement = false);
  void call(Expr &E, bool IsStatement);
  void unknownFunction(const Expr &Call, bool IsStatement);
  bool adviseOnMethod(Diagnostic &D, const Expr &E, StringRef Meant);
  Diagnostic &checkCount(const Expr &Call, size_t Fewest, size_t Most);
  void neverSet(const Expr &Read, bool IsStatement, bool Searches);
  StringRef keywordLike(const Name &N) const {
    const Tok Meant = meantKeyword(N.Key, Tree.Spoken);
    return Meant == Tok::Name ? "" : spelling(Meant);
  }

  struct Use {
    const Expr *Read;
    bool IsStatement;
  };

  Program &Tree;
  Diagnostics &Diags;
  MapVector<StringRef, Function *> Functions;
  SetVector<Function *> Called;
  /// Whether a call may be of a function that is yet to be defined.
  bool IsLenient = false;
  DenseSet<StringRef> Set;
  MapVector<StringRef, Use> FirstUses;
};

} // namespace

void Checker::declareFunctions() {
  for (Function *F : Tree.Functions) {
    const auto [First, IsNew] = Functions.try_emplace(F->Named.Key, F);
    if (!IsNew && !F->Named.Key.empty())
      Diags.report(F->Named.Loc, diag::Redefined, F->Named.Written)
          .note(First->second->Named.Loc, diag::DeclaredHere, F->Named.Key);
  }
}

void Checker::warnOfUnsetVariables() {
  // A statement that did not parse may have set any variable.
  if (Tree.IsDamaged)
    return;
  // Each search looks at every name, so only the first few warnings get one.
  unsigned Warnings = 0;
  for (const auto &[Key, First] : FirstUses)
    if (!Set.contains(Key))
      neverSet(*First.Read, First.IsStatement,
               ++Warnings <= limits::ErrorsShown);
}

void Checker::program() {
  declareFunctions();
  block(Tree.Body);
  for (const Function *F : Tree.Functions)
    function(*F);
  warnOfUnsetVariables();
}

std::vector<Function *> Checker::entry(const Surroundings &Around) {
  declareFunctions();
  for (const auto &Earlier : Around.Functions)
    Functions.insert(Earlier);
  Set.insert_range(Around.Globals);
  block(Tree.Body);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (size_t Next = 0; Next < Called.size(); ++Next)
    function(*Called[Next]);
  warnOfUnsetVariables();
  std::vector<Function *> Reached(Called.begin(), Called.end());
  IsLenient = true;
  for (Function *F : Tree.Functions)
    if (!is_contained(Reached, F))
      function(*F);
  return Reached;
}

void Checker::function(const Function &F) {
  SmallDenseSet<StringRef> Seen;
  for (const Name &Parameter : F.Parameters) {
    if (!Seen.insert(Parameter.Key).second && !F.IsDamaged)
      Diags.report(Parameter.Loc, diag::Redeclared, Parameter.Written);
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
    block(S->Handler);
  }
}

void Checker::expression(Expr &E, bool IsStatement) {
  if (E.Is == Expr::Form::Variable)
    FirstUses.insert({E.Named.Key, {&E, IsStatement}});
  else if (E.Is == Expr::Form::Call)
    call(E, IsStatement);
  for (Expr *Operand : E.Operands)
    expression(*Operand);
}

void Checker::call(Expr &E, bool IsStatement) {
  if (IsLenient)
    return;
  Function *F = Functions.lookup(E.Named.Key);
  E.Callee = F;
  if (F) {
    Called.insert(F);
    if (!F->IsDamaged)
      checkCount(E, F->Parameters.size(), F->Parameters.size())
          .note(F->Named.Loc, diag::DeclaredHere, F->Named.Written);
  } else if (const Signature *Found = findBuiltin(E.Named.Key)) {
    E.Routine = Found->Routine;
    Diagnostic &D = checkCount(E, Found->Fewest, Found->Most);
    adviseOnMethod(D, E, Found->Spelling);
  } else {
    unknownFunction(E, IsStatement);
  }
}

/// Shows how to write `x.push(1)` or `x.length`, if `E` is like them.
bool Checker::adviseOnMethod(Diagnostic &D, const Expr &E, StringRef Meant) {
  if (!E.Receiver || Meant.empty())
    return false;
  const StringRef Object = E.Receiver->Written;
  const bool IsCall = E.Is == Expr::Form::Call;
  const std::string Head =
      (Meant + "(" + Object + (E.Operands.empty() ? "" : ", ")).str();
  const Location Replaced = {E.Receiver->Loc.Begin, E.Named.Loc.End + IsCall};
  D.fix(Replaced, IsCall ? Head : Head + ")", diag::NoMethods, Object,
        Head + (E.Operands.empty() ? ")" : "...)"))
      .certain(
          IsCall && Meant == E.Named.Key &&
          // Elsewhere, other methods take their arguments in another sense.
          (E.Operands.empty() ||
           is_contained({"push", "contains", "get", "split"}, Meant)));
  return true;
}

Diagnostic &Checker::checkCount(const Expr &Call, size_t Fewest, size_t Most) {
  const size_t Given = Call.Operands.size();
  if (Fewest <= Given && Given <= Most)
    return Diags.discard();
  std::string Wanted = std::to_string(Fewest);
  if (Most != Fewest)
    Wanted += " or " + std::to_string(Most);
  return Diags.report(Call.Loc, diag::ArgumentCount, Call.Named.Written, Wanted,
                      Most == 1 ? "" : "s", Given);
}

/// The built-in function that does what `Key` does in other languages.
static StringRef nativeName(StringRef Key) {
  return StringSwitch<StringRef>(Key)
      .Cases({"len", "size", "strlen", "count"}, "length")
      .Cases({"substring", "mid"}, "substr")
      .Cases({"float", "num", "val"}, "number")
      .Case("int", "floor")
      .Case("random", "rand")
      .Cases({"append", "add", "push_back"}, "push")
      .Cases({"del", "delete", "erase"}, "remove")
      .Cases({"has", "has_key", "includes"}, "contains")
      .Case("sort", "sorted")
      .Cases({"str", "string", "to_string", "tostring"}, "text")
      .Cases({"type", "typeof"}, "kind")
      .Case("ord", "code")
      .Case("chr", "char")
      .Case("strip", "trim")
      .Cases({"raise", "throw", "error"}, "fail")
      .Default("");
}

void Checker::unknownFunction(const Expr &Call, bool IsStatement) {
  const Name &Unknown = Call.Named;
  StringRef Meant = nativeName(Unknown.Key);
  if (Meant.empty() && Speller::isWorthwhile(Diags)) {
    Speller Spell(Unknown.Key);
    for (const StringRef Key : Functions.keys())
      Spell.consider(Key);
    for (const Signature &S : Builtins)
      Spell.consider(S.Spelling);
    Meant = Spell.best();
  }
  if (Meant.empty() && IsStatement)
    Meant = keywordLike(Unknown);
  Diagnostic &D =
      Diags.report(Unknown.Loc, diag::UndefinedFunction, Unknown.Written);
  if (meantKeyword(Unknown.Key, Tree.Spoken) == Tok::Read)
    D.note(diag::ReadTakesName, "read x");
  else if (Unknown.Key == "range")
    D.note(diag::ForFromTo);
  else if (!adviseOnMethod(D, Call, Meant))
    D.suggest(Meant);
}

void Checker::neverSet(const Expr &Read, bool IsStatement, bool Searches) {
  const Name &Variable = Read.Named;
  const StringRef Key = Variable.Key;
  Diagnostic &D = Diags.report(Variable.Loc, diag::NeverSet, Variable.Written);
  const bool IsEasyLang = Tree.Spoken == Dialect::EasyLang;
  if (IsEasyLang &&
      adviseOnMethod(D, Read, findBuiltin(Key) ? Key : nativeName(Key)))
    return;
  Speller Spell(Key);
  if (Searches)
    for (const StringRef Candidate : Set)
      Spell.consider(Candidate);

  if (Key.equals_insensitive("true") || Key.equals_insensitive("false"))
    D.fix(Variable.Loc, Key.equals_insensitive("true") ? "1" : "0");
  else if (Functions.contains(Key) ||
           (IsEasyLang && findBuiltin(Key) && Spell.best().empty()))
    D.note(diag::CallWithParentheses, Key);
  else if (IsStatement && (Key == "break" || Key == "continue"))
    D.note(diag::NoLoopHere, Key);
  else if (IsStatement && Key == "for")
    D.note(diag::EndClosesFor);
  else if (IsStatement && Spell.best().empty())
    D.suggest(keywordLike(Variable));
  else
    D.suggest(Spell.best());
}

void check(Program &Parsed, Diagnostics &Diags) {
  Checker(Parsed, Diags).program();
}

std::vector<Function *> check(Program &Entry, const Surroundings &Around,
                              Diagnostics &Diags) {
  return Checker(Entry, Diags).entry(Around);
}

} // namespace lilac::script
