// Warns where an array is defined in a loop with a size that may change, since
// every later iteration keeps the first size.
//
// A size is steady if it reads no input or element, calls none of the program's
// functions, and reads no variable that varies in the outermost loop. A
// variable varies if that loop assigns it, or initialises it with a value that
// is not steady.

#include "Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {

using VariableSet = DenseSet<const Variable *>;

static bool mayDiffer(const Expr &E, const VariableSet &Varying) {
  if (const auto *Name = dyn_cast<NameExpr>(&E))
    return Name->Var && Varying.contains(Name->Var);
  const auto *Call = dyn_cast<CallExpr>(&E);
  return isa<InputExpr, IndexExpr>(E) ||
         (Call && (!Call->Intrinsic || Call->Operands.empty())) ||
         any_of(E.Operands, [&](const Expr *Operand) {
           return mayDiffer(*Operand, Varying);
         });
}

static VariableSet assignedIn(const Stmt &Loop) {
  VariableSet Assigned;
  walk(Loop, [&](const Stmt &S) {
    if (const auto *For = dyn_cast<ForStmt>(&S))
      Assigned.insert(For->Var);
    else if (const auto *Assign = dyn_cast<AssignStmt>(&S))
      if (const auto *Name = dyn_cast<NameExpr>(&Assign->target()))
        Assigned.insert(Name->Var);
  });
  return Assigned;
}

static void checkLoop(const Stmt &Loop, Diagnostics &Diags) {
  VariableSet Varying = assignedIn(Loop);
  walk(Loop, [&](const Stmt &S) {
    const auto *Declare = dyn_cast<DeclareStmt>(&S);
    if (!Declare || !Declare->value() || !mayDiffer(*Declare->value(), Varying))
      return;
    if (Declare->definesArray())
      Diags
          .report(Declare->value()->Range, diag::SizeMayDiffer,
                  Declare->Var.Name)
          .note(diag::FreshArrayEachPass);
    else
      Varying.insert(&Declare->Var);
  });
}

static void checkOutermostLoops(const Stmt &S, Diagnostics &Diags) {
  if (isa<WhileStmt, ForStmt>(S))
    checkLoop(S, Diags);
  else
    for (const Stmt *Child : S.Children)
      checkOutermostLoops(*Child, Diags);
}

void checkArraySizes(const Program &Tree, Diagnostics &Diags) {
  for (const Function *F : Tree.Functions)
    if (F->canBeChecked())
      checkOutermostLoops(*F->Body, Diags);
}

} // namespace lilac::little
