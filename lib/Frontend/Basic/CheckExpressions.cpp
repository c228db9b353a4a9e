// Checks names and expressions.

#include "lilac/Frontend/Basic/Checker.h"

#include "lilac/Source/Speller.h"

using namespace llvm;

namespace lilac::basic {

const Symbol *Checker::find(StringRef Name) {
  if (const Symbol *Local = Locals.find(Name))
    return Local;
  const Symbol *Global = Globals.find(Name);
  if (Global)
    Used.insert(Global);
  return Global;
}

const BuiltinInfo *Checker::builtin(StringRef Name) const {
  const BuiltinInfo *Info = findBuiltin(Name);
  return Info && (Info->IsReserved || !AllowsUnknown) ? Info : nullptr;
}

void Checker::unknown(const Expr &E, bool IsAssigned) {
  const std::string Key = E.Text.upper();
  if (AllowsUnknown || Doubtful.contains(Key) || !Unknown.insert(Key).second)
    return;
  const bool IsCall = E.Is == Expr::Form::Call;
  Speller Closest(E.Text);
  if (Speller::isWorthwhile(Diags)) {
    for (const Scope *Visible : {&Locals, &Globals})
      for (const Symbol *Sym : Visible->symbols())
        if (IsCall == (Sym->Func != nullptr))
          Closest.consider(Sym->Name);
    for (const BuiltinInfo &Info : builtins())
      // Most short words are one letter away from one of them.
      if (IsCall && E.Text.size() > 3)
        Closest.consider(Info.Name);
  }
  Diagnostic &D = Diags.report(
      E.Loc, IsCall ? diag::UndefinedFunction : diag::Undeclared, E.Text);
  StringRef Advice = adviceOnFunction(E.Text);
  if (Advice.empty() && IsCall)
    Advice = adviceOnStatement(E.Text);
  if (!Advice.empty() && !IsAssigned)
    D.note(diag::Instead, Advice);
  else if (!Closest.best().empty())
    D.suggest(Closest.best());
  else if (IsAssigned)
    D.note(diag::DeclareAs, "VAR", E.Text);
  else if (&E == Printed && !IsCall)
    D.note(diag::TextNeedsQuotes);
}

KindSet Checker::expect(Expr &E, KindSet Wanted, const Twine &What) {
  const KindSet Given = expression(E);
  if (!isSingle(Given) || (Given & Wanted))
    return Given;
  if (readsPin(E) && (Wanted & Bits))
    return Bits;
  Diagnostic &D = Diags.report(E.Range, diag::WrongType, What.str(),
                               describe(Wanted), describe(Given));
  if (Wanted == Bits && Given == Numbers)
    D.note(diag::NumberIsNoBit);
  else if (Wanted == Numbers && Given == Chars)
    D.note(diag::ConvertWith, "ASC", describe(Given), describe(Wanted));
  else if (Wanted == Chars && Given == Numbers)
    D.note(diag::ConvertWith, "CHR", describe(Given), describe(Wanted));
  else if (Wanted == Strings && (Given & Scalars))
    D.note(diag::ConvertWith, "STR", describe(Given), describe(Wanted));
  return 0;
}

KindSet Checker::expression(Expr &E) {
  switch (E.Is) {
  case Expr::Form::Invalid:
    return 0;
  case Expr::Form::Literal:
    return only(E.literalKind());
  case Expr::Form::Name:
    return name(E);
  case Expr::Form::Call:
    return call(E);
  case Expr::Form::Index:
    return element(E, expression(E.operand(0)));
  case Expr::Form::Unary:
    return unary(E);
  case Expr::Form::Binary:
    return binary(E);
  }
  llvm_unreachable("unknown expression");
}

KindSet Checker::name(Expr &E) {
  E.Sym = find(E.Text);
  if (E.Sym && !E.Sym->Func)
    return E.Sym->kinds();
  if (E.Sym || builtin(E.Text))
    Diags.report(E.Loc, diag::FunctionAsVariable, E.Text);
  else
    unknown(E);
  return 0;
}

bool Checker::checkArity(const Expr &E, size_t Arity) {
  if (E.Operands.size() == Arity)
    return true;
  Diagnostic &D = Diags.report(E.Loc, diag::ArgumentCount, E.Text, Arity,
                               Arity == 1 ? "" : "s", E.Operands.size());
  if (E.Sym)
    D.note(E.Sym->Loc, diag::DeclaredHere, E.Sym->Name);
  return false;
}

KindSet Checker::call(Expr &E) {
  E.Sym = find(E.Text);
  E.Intrinsic = E.Sym ? nullptr : builtin(E.Text);
  if (E.Intrinsic && checkArity(E, E.Intrinsic->arity())) {
    for (auto [Argument, Wanted] : zip(E.Operands, E.Intrinsic->Parameters))
      expect(*Argument, Wanted, "this argument of " + E.Intrinsic->Name);
    return E.calls(Builtin::Read) && !readsPin(E) ? Bits
                                                  : only(E.Intrinsic->Result);
  }
  for (Expr *Argument : E.Operands)
    expression(*Argument);
  if (!E.Sym) {
    if (!E.Intrinsic)
      unknown(E);
    return 0;
  }
  if (!E.Sym->Func)
    return callOfVariable(E);
  ++Calls;
  if (!E.Sym->Func->IsMalformed)
    checkArity(E, E.Sym->Func->Parameters.size());
  return Scalars;
}

KindSet Checker::callOfVariable(Expr &E) {
  Diagnostic &D = Diags.report(E.Loc, diag::VariableAsFunction, E.Text);
  if (!findBuiltin(E.Text) && (E.Sym->kinds() & (Arrays | Strings)))
    D.note(diag::IndexInBrackets, E.Text);
  else
    D.note(E.Sym->Loc, diag::DeclaredHere, E.Sym->Name);
  return 0;
}

KindSet Checker::element(Expr &E, KindSet Container) {
  expect(E.operand(1), Numbers, "an index");
  if (!isSingle(Container))
    return Container & Scalars;
  if (Container & Arrays)
    return kindsOf(elementOf(firstOf(Container)));
  if (Container == Strings)
    return Chars;
  Diags.report(E.operand(0).Range, diag::WrongType, "what is indexed",
               describe(Strings | Arrays), describe(Container));
  return 0;
}

KindSet Checker::unary(Expr &E) {
  const KindSet Wanted = E.Op == Tok::Not ? Bits : Numbers;
  const KindSet Given = expression(E.operand(0));
  if (!isSingle(Given) || Given == Wanted || readsPin(E.operand(0)))
    return Given ? Wanted : 0;
  Diagnostic &D = Diags.report(E.operand(0).Range, diag::WrongType,
                               "the operand of " + describe(E.Op).str(),
                               describe(Wanted), describe(Given));
  if (E.Op == Tok::Not && Std == Standard::Hopper2)
    D.note(diag::NotBindsTighter);
  return 0;
}

static void adviseOnOperands(Diagnostic &D, Tok Operator, KindSet Both) {
  if ((Operator == Tok::And || Operator == Tok::Or) && Both == Numbers)
    D.note(diag::BitwiseOperator, Operator == Tok::And ? "&" : "|");
  else if (Operator == Tok::Amp && (Both & Strings))
    D.note(diag::Instead, "join strings with '+'");
  else if (Both == (Numbers | Chars))
    D.note(diag::ConvertWith, "ASC", describe(Chars), describe(Numbers));
  else if (Both == Texts ||
           (Both == (Numbers | Strings) && Operator == Tok::Plus))
    D.note(diag::ConvertWith, "STR", describe(Both & ~Strings),
           describe(Strings));
}

KindSet Checker::binary(Expr &E) {
  const KindSet Left = expression(E.operand(0));
  const KindSet Right = expression(E.operand(1));
  if (!Left || !Right)
    return 0;
  const SmallVector<KindSet, 4> Groups = operandGroups(E.Op);
  KindSet Result = 0;
  if (!isSingle(Left) || !isSingle(Right)) {
    for (const KindSet Group : Groups)
      Result |= resultOf(E.Op, Group);
    return Result;
  }
  for (const KindSet Group : Groups) {
    auto Suits = [&](KindSet Given, const Expr &Side) {
      return (Given & Group) || (Group == Bits && readsPin(Side));
    };
    if (Suits(Left, E.operand(0)) && Suits(Right, E.operand(1)))
      return resultOf(E.Op, Group);
  }
  adviseOnOperands(Diags.report(E.Loc, diag::WrongOperands, spelling(E.Op),
                                describeOperands(E.Op), describe(Left),
                                describe(Right)),
                   E.Op, Left | Right);
  return 0;
}

} // namespace lilac::basic
