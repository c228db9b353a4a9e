// Spellings of the tree's parts.

#include "Ast.h"

namespace lilac::script {

llvm::StringRef spelling(Operator Which) {
  static constexpr llvm::StringRef Spellings[] = {
      "+",  "-", "*",  "/",   "%",  "==", "!=", "<",
      "<=", ">", ">=", "and", "or", "-",  "+",  "not"};
  return Spellings[static_cast<unsigned>(Which)];
}

} // namespace lilac::script
