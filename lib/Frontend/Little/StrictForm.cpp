// Checks for `--strict` that a program keeps to the published form, and shows
// the spelling that does. An expression gets one error, whose fix mends all of
// it.

#include "Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {
namespace {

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
      Diags
          .report(Declare->value()->Range, diag::StrictForbids,
                  "an initialiser")
          .note(diag::AssignSeparately, Declare->Var.Name,
                published(*Declare->value()));
      return;
    }
    for (const Expr *E : S.Exprs)
      check(*E);
  }

private:
  void check(const Expr &E) {
    const auto *Binary = dyn_cast<BinaryExpr>(&E);
    if (Binary && Binary->isShortCircuit())
      Diags.report(E.Loc, diag::StrictForbids, describe(Binary->Op))
          .fix(E.Range, published(E))
          .note(diag::BothSidesEvaluated, spelling(Binary->Op).front());
    else if (Binary && !E.Parenthesized)
      Diags.report(E.Range, diag::StrictParentheses).fix(E.Range, published(E));
    else
      for (const Expr *Operand : E.Operands)
        check(*Operand);
  }

  std::string published(const Expr &E) const {
    std::string Text;
    respell(E, Text);
    return Text;
  }

  /// Appends the user's own text, with only the changes that are needed.
  void respell(const Expr &E, std::string &Text) const {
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
