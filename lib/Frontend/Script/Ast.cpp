// Spellings of the tree's parts.

#include "Ast.h"

namespace lilac::script {

llvm::StringRef spelling(Operator Which) {
  static constexpr llvm::StringRef Spellings[] = {
      "+",  "-", "*",  "/",   "%",  "==", "!=", "<",
      "<=", ">", ">=", "and", "or", "-",  "+",  "not"};
  return Spellings[static_cast<unsigned>(Which)];
}

void walk(Block Body, llvm::function_ref<void(const Stmt &)> Visit) {
  for (const Stmt *S : Body) {
    Visit(*S);
    for (const Branch &Arm : S->Branches)
      walk(Arm.Body, Visit);
    walk(S->Body, Visit);
    walk(S->Handler, Visit);
  }
}

static void forEachPart(const Expr &E,
                        llvm::function_ref<void(const Expr &)> Visit) {
  Visit(E);
  for (const Expr *Operand : E.Operands)
    forEachPart(*Operand, Visit);
}

void forEachExpr(const Stmt &S, llvm::function_ref<void(const Expr &)> Visit) {
  for (const Expr *Value : S.Values)
    forEachPart(*Value, Visit);
  for (const Branch &Arm : S.Branches)
    forEachPart(*Arm.Condition, Visit);
}

} // namespace lilac::script
