// Warns of legal code that is almost surely a mistake; see docs/lints.md.

#include "Passes.h"

#include "llvm/ADT/SmallPtrSet.h"

using namespace llvm;

namespace lilac::little {
namespace {

bool anyPart(const Expr &E, function_ref<bool(const Expr &)> Holds) {
  return Holds(E) || any_of(E.Operands, [&](const Expr *Part) {
           return anyPart(*Part, Holds);
         });
}

const Variable *variableOf(const Expr &E) {
  const auto *Name = dyn_cast<NameExpr>(&E);
  return Name ? Name->Var : nullptr;
}

bool areOnePlace(const Expr &A, const Expr &B) {
  if (isa<IndexExpr>(A) && isa<IndexExpr>(B))
    return equal(A.Operands, B.Operands, [](const Expr *X, const Expr *Y) {
      return areOnePlace(*X, *Y);
    });
  return variableOf(A) && variableOf(A) == variableOf(B);
}

class Linter {
public:
  Linter(const SourceFile &File, Diagnostics &Diags)
      : File(File), Diags(Diags) {}

  void statement(const Stmt &S, bool IsWhole) {
    for (const Expr *E : S.Exprs)
      anyPart(*E, [&](const Expr &Part) {
        power(Part);
        return false;
      });
    if (const auto *Evaluate = dyn_cast<EvaluateStmt>(&S))
      droppedValue(*Evaluate);
    if (const auto *Assign = dyn_cast<AssignStmt>(&S);
        Assign && areOnePlace(Assign->target(), Assign->value()))
      Diags.report(S.Loc, diag::SelfAssignment,
                   File.text(Assign->target().Range));
    if (const auto *For = dyn_cast<ForStmt>(&S))
      if (const auto *Count = dyn_cast<IntegerExpr>(&For->range());
          Count && Count->Negative)
        Diags.report(Count->Range, diag::EmptyRange, "its count is negative")
            .note(diag::ForSpelling);
    if (const auto *While = dyn_cast<WhileStmt>(&S); While && IsWhole)
      endlessLoop(*While);
  }

private:
  /// A call or `input()` may stand alone for what it does.
  void droppedValue(const EvaluateStmt &S) {
    const Expr &E = S.value();
    auto Acts = [](const Expr &Part) {
      const auto *Call = dyn_cast<CallExpr>(&Part);
      return isa<InputExpr>(Part) ||
             (Call && (!Call->Intrinsic || Call->calls(Builtin::AtEnd) ||
                       Call->calls(Builtin::ReadByte) ||
                       Call->calls(Builtin::PrintByte)));
    };
    if (S.Jump != LoopJump::None || E.Ty == Type::Invalid)
      return;
    const auto *Binary = dyn_cast<BinaryExpr>(&E);
    if (File.text(E.Range).starts_with("-"))
      Diags.report(E.Range, diag::DroppedContinuation).note(diag::ContinueLine);
    else if (Binary && Binary->Op == Tok::EqualEqual &&
             isa<NameExpr, IndexExpr>(Binary->left()))
      Diags.report(E.Range, diag::UnusedValue).fix(E.Loc, ":=");
    else if (!anyPart(E, Acts))
      Diags.report(E.Range, diag::UnusedValue);
  }

  /// `h ^ (h >> 7)`, `x ^ x` and `x ^ 0xFF` are idioms of C.
  void power(const Expr &E) {
    const auto *Power = dyn_cast<BinaryExpr>(&E);
    if (!Power || Power->Op != Tok::Caret)
      return;
    auto Shifts = [](const Expr &Side, const Expr &Other) {
      const auto *Shift = dyn_cast<BinaryExpr>(&Side);
      return Shift && binding(Shift->Op) == Binding::Shift &&
             variableOf(Other) &&
             variableOf(Shift->left()) == variableOf(Other);
    };
    const auto *Exponent = dyn_cast<IntegerExpr>(&Power->right());
    if (Shifts(Power->left(), Power->right()) ||
        Shifts(Power->right(), Power->left()) ||
        (Exponent && Exponent->isHexadecimal() &&
         !isa<IntegerExpr>(Power->left())))
      Diags.report(E.Loc, diag::PowerAsXor)
          .fix(Power->left().Range.through(Power->right().Range),
               ("xor(" + File.text(Power->left().Range) + ", " +
                File.text(Power->right().Range) + ")")
                   .str());
  }

  /// A condition that is one name is taken as a way to say `true`.
  void endlessLoop(const WhileStmt &Loop) {
    SmallPtrSet<const Variable *, 4> Tested;
    const Expr *First = nullptr;
    const bool MayChange = anyPart(Loop.condition(), [&](const Expr &Part) {
      if (Tested.insert(variableOf(Part)).second && variableOf(Part) && !First)
        First = &Part;
      return isa<IndexExpr, CallExpr, InputExpr>(Part) ||
             Part.Ty == Type::Invalid;
    });
    if (MayChange || !First || isa<NameExpr>(Loop.condition()) ||
        holdsJump(Loop.body(), LoopJump::Break))
      return;
    Tested.erase(nullptr);
    bool MayEnd = false;
    walk(Loop.body(), [&](const Stmt &S) {
      MayEnd |=
          isa<ReturnStmt, AbortStmt>(S) ||
          (isa<AssignStmt>(S) && Tested.contains(variableOf(*S.Exprs[0]))) ||
          (isa<ForStmt>(S) && Tested.contains(cast<ForStmt>(S).Var));
    });
    if (!MayEnd)
      Diags.report(Loop.condition().Range, diag::EndlessLoop,
                   File.text(First->Loc));
  }

  const SourceFile &File;
  Diagnostics &Diags;
};

} // namespace

void lint(const SourceFile &File, const Program &Tree, Diagnostics &Diags) {
  Linter Lints(File, Diags);
  for (const Function *F : Tree.Functions)
    if (F->canBeChecked())
      walk(*F->Body, [&](const Stmt &S) {
        Lints.statement(S, /*IsWhole=*/F->Damaged == Damage::None);
      });
}

} // namespace lilac::little
