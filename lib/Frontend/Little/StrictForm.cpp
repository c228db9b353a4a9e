// Checks for `--strict` that a program keeps to the published form, and shows
// the spelling that does. An expression gets one error, whose fix mends all of
// it.

#include "Passes.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::little {
namespace {

/// Names the literal or operator `E` if it is an everyday addition.
std::string additionIn(const Expr &E) {
  if (const auto *Integer = dyn_cast<IntegerExpr>(&E)) {
    if (Integer->isCharacter())
      return "a character literal";
    if (Integer->isHexadecimal())
      return "a hexadecimal literal";
    return Integer->Digits.contains('_') ? "'_' in a number" : "";
  }
  if (const auto *Unary = dyn_cast<UnaryExpr>(&E);
      Unary && Unary->Op == Tok::Tilde)
    return describe(Unary->Op).str();
  const auto *Binary = dyn_cast<BinaryExpr>(&E);
  return Binary && binding(Binary->Op) == Binding::Shift
             ? describe(Binary->Op).str()
             : "";
}

std::string decimal(const IntegerExpr &E) {
  // A longer one would take long to convert, and be of no help.
  constexpr size_t MostDigits = 200;
  std::string Text = E.numeral();
  APInt Magnitude;
  if (!E.isHexadecimal() || Text.size() > MostDigits ||
      StringRef(Text)
          .drop_front(E.Negative)
          .getAsInteger(/*Radix=*/0, Magnitude))
    return Text;
  return (E.Negative ? "-" : "") + toString(Magnitude, 10, /*Signed=*/false);
}

bool hasEffects(const Expr &E) {
  return isa<CallExpr, InputExpr>(E) ||
         any_of(E.Operands, [](const Expr *Part) { return hasEffects(*Part); });
}

/// How well a product or a quotient can stand for the shifts in an expression.
enum class Fidelity : uint8_t { Exact, ForSmallCounts, None };

Fidelity fidelityOf(const Expr &E) {
  constexpr unsigned LargestCount = 62;
  Fidelity Worst = Fidelity::Exact;
  for (const Expr *Operand : E.Operands)
    Worst = std::max(Worst, fidelityOf(*Operand));
  const auto *Shift = dyn_cast<BinaryExpr>(&E);
  if (!Shift || binding(Shift->Op) != Binding::Shift)
    return Worst;
  if (const auto *Count = dyn_cast<IntegerExpr>(&Shift->right())) {
    unsigned Bits = 0;
    return StringRef(decimal(*Count)).getAsInteger(10, Bits) ||
                   Bits > LargestCount
               ? Fidelity::None
               : Worst;
  }
  // The count of `>>` is written twice.
  return Shift->Op == Tok::GreaterGreater && hasEffects(Shift->right())
             ? Fidelity::None
             : std::max(Worst, Fidelity::ForSmallCounts);
}

class StrictForm {
public:
  StrictForm(const SourceFile &File, Diagnostics &Diags)
      : File(File), Diags(Diags) {}

  void check(const Stmt &S) {
    if (const auto *If = dyn_cast<IfStmt>(&S))
      for (const Location Loc : If->ElseIfLocs)
        Diags.report(Loc, diag::StrictForbids, "'else if'")
            .note(diag::NestTheIf);
    const auto *Declare = dyn_cast<DeclareStmt>(&S);
    if (Declare && Declare->value() && !Declare->definesArray()) {
      const Expr &Value = *Declare->value();
      Diags.report(Value.Range, diag::StrictForbids, "an initialiser")
          .note(diag::AssignSeparately, Declare->Var.Name,
                fidelityOf(Value) == Fidelity::Exact ? published(Value)
                                                     : "...");
      return;
    }
    for (const Expr *E : S.Exprs)
      check(*E);
  }

private:
  void check(const Expr &E) {
    const auto *Binary = dyn_cast<BinaryExpr>(&E);
    if (const std::string Addition = additionIn(E); !Addition.empty())
      mend(Diags.report(E.Loc, diag::StrictForbids, Addition), E);
    else if (Binary && Binary->isShortCircuit())
      mend(Diags.report(E.Loc, diag::StrictForbids, describe(Binary->Op)), E)
          .note(diag::BothSidesEvaluated, spelling(Binary->Op).front());
    else if (Binary && !E.Parenthesized)
      mend(Diags.report(E.Range, diag::StrictParentheses), E);
    else
      for (const Expr *Operand : E.Operands)
        check(*Operand);
  }

  Diagnostic &mend(Diagnostic &D, const Expr &E) const {
    const Fidelity Kept = fidelityOf(E);
    if (Kept != Fidelity::None)
      D.fix(E.Range, published(E));
    return Kept == Fidelity::Exact ? D : D.note(diag::ShiftsInLongHand);
  }

  std::string published(const Expr &E) const {
    std::string Text;
    respell(E, Text);
    return Text;
  }

  /// `/` rounds toward zero, so `>>` first drops the bits that it shifts out.
  std::string withoutAddition(const Expr &E) const {
    if (const auto *Integer = dyn_cast<IntegerExpr>(&E))
      return E.Parenthesized ? "(" + decimal(*Integer) + ")"
                             : decimal(*Integer);
    const std::string First = published(*E.Operands.front());
    const auto *Shift = dyn_cast<BinaryExpr>(&E);
    if (!Shift)
      return "(-1 - " + First + ")";
    const std::string Power = "(2 ^ " + published(Shift->right()) + ")";
    if (Shift->Op == Tok::LessLess)
      return "(" + First + " * " + Power + ")";
    return "((" + First + " & -" + Power + ") / " + Power + ")";
  }

  /// Appends the user's own text, with only the changes that are needed.
  void respell(const Expr &E, std::string &Text) const {
    if (!additionIn(E).empty()) {
      Text += withoutAddition(E);
      return;
    }
    uint32_t Copied = E.Range.Begin;
    auto CopyUpTo = [&](Location Skipped) {
      Text += File.text({Copied, Skipped.Begin});
      Copied = Skipped.End;
    };
    const auto *Binary = dyn_cast<BinaryExpr>(&E);
    const bool AddParentheses = Binary && !E.Parenthesized;
    if (AddParentheses)
      Text += '(';
    for (const Expr *Operand : E.Operands) {
      if (Binary && Binary->isShortCircuit() && Operand == &Binary->right())
        CopyUpTo({E.Loc.End - 1, E.Loc.End});
      CopyUpTo(Operand->Range);
      respell(*Operand, Text);
    }
    CopyUpTo({E.Range.End, E.Range.End});
    if (AddParentheses)
      Text += ')';
  }

  const SourceFile &File;
  Diagnostics &Diags;
};

} // namespace

void checkStrictForm(const SourceFile &File, const Program &Tree,
                     Diagnostics &Diags) {
  StrictForm Form(File, Diags);
  for (const Function *F : Tree.Functions)
    walk(*F->Body, [&](const Stmt &S) { Form.check(S); });
}

} // namespace lilac::little
