// Checks types, and that functions return. What is reported gets the type
// `Invalid`, which nothing complains of again.

#include "Names.h"
#include "Passes.h"
#include "lilac/Source/LanguageOptions.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::little {
namespace {

bool isBareComparison(const Expr &E) {
  const auto *Binary = dyn_cast<BinaryExpr>(&E);
  return Binary && !E.Parenthesized &&
         binding(Binary->Op) == Binding::Comparison;
}

/// A variable that is declared void has been reported.
Type typeOf(const Variable &Var) {
  return Var.Ty == Type::Void ? Type::Invalid : Var.Ty;
}

class Checker {
public:
  Checker(const SourceFile &File, const LanguageOptions &Options, Program &Tree,
          Diagnostics &Diags)
      : File(File), Options(Options), Tree(Tree), Diags(Diags),
        Scope(Tree, Diags) {}

  void program();

private:
  void mainSignature(const Function &Main);
  void missingMain();
  void function(const Function &F);
  void declare(const Variable &Var);

  void statement(Stmt &S);
  void children(Stmt &S);
  void declaration(DeclareStmt &S);
  void assignment(AssignStmt &S);
  void forLoop(ForStmt &S);
  void loopBody(Stmt &Loop);
  void evaluation(EvaluateStmt &S);
  void item(Expr &E);
  void returnStatement(ReturnStmt &S);

  /// Checks `E`, which may be a void call.
  Type expression(Expr &E) { return E.Ty = infer(E); }
  /// Checks `E`, which must have a value.
  Type value(Expr &E);
  /// Checks that `E` has the type `Wanted`. `Role` says what `E` is for.
  void require(Expr &E, Type Wanted, const Twine &Role);
  Type infer(Expr &E);
  Type name(NameExpr &E);
  Type integer(const IntegerExpr &E);
  Type call(CallExpr &E);
  Type builtinCall(CallExpr &E, const BuiltinInfo &Info);
  Type unary(UnaryExpr &E);
  Type binary(BinaryExpr &E);
  Type choice(ChoiceExpr &E);

  const SourceFile &File;
  const LanguageOptions &Options;
  Program &Tree;
  Diagnostics &Diags;
  Names Scope;
  const Function *Current = nullptr;
  bool InLoop = false;
};

void Checker::program() {
  if (const Function *Main = Scope.findFunction("main"))
    mainSignature(*Main);
  else if (!Tree.SkippedNames.contains({nullptr, "main"}))
    missingMain();
  for (const Function *F : Tree.Functions)
    if (F->canBeChecked())
      function(*F);
}

void Checker::missingMain() {
  const auto Alike = find_if(Tree.Functions, [](const Function *F) {
    return F->Name.equals_insensitive("main");
  });
  if (Alike == Tree.Functions.end())
    Diags.report(File.location(0), diag::NoMain);
  else
    Diags.report((*Alike)->Loc, diag::NoMain).suggest("main");
}

void Checker::mainSignature(const Function &Main) {
  if (Main.Result == Type::Array)
    Diags.report(Main.Loc, diag::MainReturnsArray);
  for (const Variable &Parameter : Main.Parameters)
    if (Parameter.Ty == Type::Array && &Parameter != &Main.Parameters.back())
      Diags.report(Parameter.Loc, diag::MainArrayNotLast);
}

void Checker::function(const Function &F) {
  Current = &F;
  Scope.enterFunction(F);
  Scope.inScope([&] {
    for (const Variable &Parameter : F.Parameters)
      declare(Parameter);
    statement(*F.Body);
  });
  if (F.Result != Type::Void && !F.isMain() && F.Damaged == Damage::None &&
      canComplete(*F.Body))
    Diags.report(F.Body->CloseLoc, diag::MissingReturn, F.Name,
                 describe(F.Result));
}

void Checker::declare(const Variable &Var) {
  if (Var.Ty == Type::Void && !Var.Name.empty())
    Diags.report(Var.Loc, diag::VoidVariable, Var.Name);
  Scope.declare(Var);
}

void Checker::statement(Stmt &S) {
  switch (S.Is) {
  case Stmt::Kind::Block:
    return Scope.inScope([&] { children(S); });
  case Stmt::Kind::Declare:
    return declaration(cast<DeclareStmt>(S));
  case Stmt::Kind::Assign:
    return assignment(cast<AssignStmt>(S));
  case Stmt::Kind::If:
  case Stmt::Kind::While:
    for (Expr *Condition : S.Exprs)
      require(*Condition, Type::Bool, "a condition");
    return isa<WhileStmt>(S) ? loopBody(S) : children(S);
  case Stmt::Kind::For:
    return Scope.inScope([&] { forLoop(cast<ForStmt>(S)); });
  case Stmt::Kind::Print:
  case Stmt::Kind::Abort:
    for (Expr *Item : S.Exprs)
      item(*Item);
    return;
  case Stmt::Kind::Return:
    return returnStatement(cast<ReturnStmt>(S));
  case Stmt::Kind::Evaluate:
    return evaluation(cast<EvaluateStmt>(S));
  }
}

void Checker::children(Stmt &S) {
  for (Stmt *Child : S.Children)
    statement(*Child);
}

void Checker::declaration(DeclareStmt &S) {
  if (S.definesArray())
    require(*S.value(), Type::Int, "the size of an array");
  else if (S.value())
    require(*S.value(), typeOf(S.Var), "the value for '" + S.Var.Name + "'");
  declare(S.Var);
}

void Checker::assignment(AssignStmt &S) {
  const Type Wanted = expression(S.target());
  if (const auto *Name = dyn_cast<NameExpr>(&S.target()))
    require(S.value(), Wanted, "the value for '" + Name->Name + "'");
  else
    require(S.value(), Wanted, "an element");
}

void Checker::forLoop(ForStmt &S) {
  if (value(S.range()) == Type::Bool)
    Diags.report(S.range().Range, diag::WrongType, "what 'for' goes over",
                 "an int or an array", describe(Type::Bool));
  S.Var = Scope.findVariable(S.Own.Name);
  if (!S.Var || S.Var->Ty != Type::Int) {
    S.Var = &S.Own;
    declare(S.Own);
  }
  loopBody(S);
}

void Checker::loopBody(Stmt &Loop) {
  const SaveAndRestore Inside(InLoop, true);
  children(Loop);
}

void Checker::evaluation(EvaluateStmt &S) {
  const auto *Word = dyn_cast<NameExpr>(&S.value());
  if (Word && !Word->Parenthesized && !Scope.findVariable(Word->Name))
    S.Jump = jumpNamed(Word->Name);
  if (S.Jump == LoopJump::None)
    expression(S.value());
  else if (Options.Strict)
    Diags.report(S.Loc, diag::StrictForbids, "'" + File.text(S.Loc).str() + "'")
        .note(diag::InsteadOfLoopJump);
  // After a syntax error, the loop may be what was dropped.
  else if (!InLoop && Current->Damaged == Damage::None)
    Diags.report(S.Loc, diag::OutsideLoop, "'" + File.text(S.Loc).str() + "'");
}

void Checker::item(Expr &E) {
  if (value(E) == Type::Array)
    Diags.report(E.Range, diag::WrongType, "an item",
                 "a string, an int or a bool", describe(Type::Array));
}

void Checker::returnStatement(ReturnStmt &S) {
  const Type Result = Current->Result;
  if (!S.value()) {
    if (Result != Type::Void)
      Diags.report(S.Loc, diag::ReturnNeedsValue, Current->Name,
                   describe(Result));
  } else if (Result == Type::Void) {
    expression(*S.value());
    Diags.report(S.value()->Range, diag::ReturnInVoid, Current->Name);
  } else {
    require(*S.value(), Result, "the result of '" + Current->Name + "'");
  }
}

Type Checker::value(Expr &E) {
  if (expression(E) == Type::Void) {
    Diags.report(E.Range, diag::VoidValue, cast<CallExpr>(E).Name);
    E.Ty = Type::Invalid;
  }
  return E.Ty;
}

void Checker::require(Expr &E, Type Wanted, const Twine &Role) {
  const Type Found = value(E);
  if (Found == Wanted || Found == Type::Invalid || Wanted == Type::Invalid)
    return;
  Diagnostic &D = Diags.report(E.Range, diag::WrongType, Role.str(),
                               describe(Wanted), describe(Found));
  if (Wanted == Type::Bool && Found == Type::Int) {
    if (const auto *Integer = dyn_cast<IntegerExpr>(&E))
      D.fix(E.Range, Integer->value() == 0 ? "false" : "true")
          .certain(Integer->value() == 0 || Integer->value() == 1);
    else if (isa<NameExpr>(E))
      D.fix(E.Range, ("(" + File.text(E.Loc) + " != 0)").str());
  }
  E.Ty = Type::Invalid;
}

Type Checker::infer(Expr &E) {
  switch (E.Is) {
  case Expr::Kind::Invalid:
  case Expr::Kind::String: // An item, not a value: it needs no type.
    return Type::Invalid;
  case Expr::Kind::Integer:
    return integer(cast<IntegerExpr>(E));
  case Expr::Kind::Boolean:
    return Type::Bool;
  case Expr::Kind::Name:
    return name(cast<NameExpr>(E));
  case Expr::Kind::Index:
    require(cast<IndexExpr>(E).array(), Type::Array, "what is indexed");
    require(cast<IndexExpr>(E).index(), Type::Int, "an index");
    return Type::Int;
  case Expr::Kind::Call:
    return call(cast<CallExpr>(E));
  case Expr::Kind::SizeOf:
    require(cast<SizeOfExpr>(E).array(), Type::Array,
            "the operand of 'sizeof'");
    return Type::Int;
  case Expr::Kind::Input:
    return Type::Int;
  case Expr::Kind::Unary:
    return unary(cast<UnaryExpr>(E));
  case Expr::Kind::Binary:
    return binary(cast<BinaryExpr>(E));
  case Expr::Kind::Choice:
    return choice(cast<ChoiceExpr>(E));
  }
  llvm_unreachable("unknown expression");
}

Type Checker::name(NameExpr &E) {
  E.Var = Scope.resolve(E);
  return E.Var ? typeOf(*E.Var) : Type::Invalid;
}

Type Checker::integer(const IntegerExpr &E) {
  if (Options.BigInts || E.value())
    return Type::Int;
  Diagnostic &D = Diags.report(E.Loc, diag::IntegerTooLarge);
  if (uint64_t Bits = 0;
      E.isHexadecimal() &&
      !StringRef(E.numeral()).getAsInteger(/*Radix=*/0, Bits))
    D.note(diag::NoBitPattern, "-0x" + utohexstr(0 - Bits));
  D.note(diag::UseBigInts);
  return Type::Int;
}

Type Checker::builtinCall(CallExpr &E, const BuiltinInfo &Info) {
  if (Options.Strict)
    Diags
        .report(E.NameLoc, diag::StrictForbids,
                "the built-in function '" + E.Name.str() + "'")
        .note(diag::PublishedWay, Info.PublishedWay);
  SmallVector<StringRef> Parameters;
  SplitString(Info.Parameters, Parameters);
  if (Parameters.size() != E.Operands.size()) {
    Diags.report(E.Loc, diag::ArgumentCount, E.Name, Parameters.size(),
                 Parameters.size() == 1 ? "" : "s", E.Operands.size());
    for (Expr *Argument : E.Operands)
      value(*Argument);
    return Type::Invalid;
  }
  E.Intrinsic = &Info;
  for (const auto &[Argument, Name] : zip(E.Operands, Parameters))
    require(*Argument, Type::Int,
            "the argument '" + Name + "' of '" + E.Name + "'");
  return Info.Result;
}

Type Checker::call(CallExpr &E) {
  if (const BuiltinInfo *Info = Scope.findBuiltin(E.Name))
    return builtinCall(E, *Info);
  const Function *Callee = Scope.resolve(E);
  const bool Known = Callee && Callee->Damaged != Damage::Signature;
  if (Known && Callee->Parameters.size() == E.Operands.size()) {
    E.Callee = Callee;
    for (const auto &[Argument, Parameter] :
         zip(E.Operands, Callee->Parameters))
      require(*Argument, typeOf(Parameter),
              "the argument '" + Parameter.Name + "' of '" + E.Name + "'");
    return Callee->Result;
  }
  if (Known)
    Diags
        .report(E.Loc, diag::ArgumentCount, E.Name, Callee->Parameters.size(),
                Callee->Parameters.size() == 1 ? "" : "s", E.Operands.size())
        .note(Callee->Loc, diag::DeclaredHere, E.Name);
  for (Expr *Argument : E.Operands)
    value(*Argument);
  return Type::Invalid;
}

Type Checker::unary(UnaryExpr &E) {
  require(E.operand(), E.Op == Tok::Bang ? Type::Bool : Type::Int,
          "the operand of " + describe(E.Op));
  return E.operand().Ty;
}

Type Checker::binary(BinaryExpr &E) {
  const Type Left = value(E.left());
  const Type Right = value(E.right());
  if (Left == Type::Invalid || Right == Type::Invalid)
    return Type::Invalid;

  const bool Bitwise = E.Op == Tok::Amp || E.Op == Tok::Bar;
  const bool TakesInts = !E.isShortCircuit();
  const bool TakesBools = E.isShortCircuit() || Bitwise ||
                          E.Op == Tok::EqualEqual || E.Op == Tok::BangEqual;
  if (Left == Right &&
      ((Left == Type::Int && TakesInts) || (Left == Type::Bool && TakesBools)))
    return binding(E.Op) == Binding::Comparison ? Type::Bool : Left;

  StringRef Takes = TakesInts ? "two ints" : "two bools";
  if (TakesInts && TakesBools)
    Takes = "two ints or two bools";
  Diagnostic &D = Diags.report(E.Loc, diag::WrongOperands, spelling(E.Op),
                               Takes, describe(Left), describe(Right));
  if (Bitwise && (isBareComparison(E.left()) || isBareComparison(E.right())))
    D.note(diag::ComparisonBindsTighter, spelling(E.Op));
  return Type::Invalid;
}

Type Checker::choice(ChoiceExpr &E) {
  require(E.condition(), Type::Bool, "a condition");
  const Type IfTrue = value(E.ifTrue());
  const Type IfFalse = value(E.ifFalse());
  if (IfTrue == IfFalse)
    return IfTrue;
  if (IfTrue != Type::Invalid && IfFalse != Type::Invalid)
    Diags.report(E.Loc, diag::ArmsDiffer, describe(IfTrue), describe(IfFalse));
  return Type::Invalid;
}

} // namespace

void check(const SourceFile &File, const LanguageOptions &Options,
           Program &Tree, Diagnostics &Diags) {
  Checker(File, Options, Tree, Diags).program();
}

} // namespace lilac::little
