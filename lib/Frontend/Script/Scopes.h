// Which variables each body of code sets, and which it may read before that.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_SCOPES_H
#define LILAC_LIB_FRONTEND_SCRIPT_SCOPES_H

#include "Ast.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

namespace lilac::script {

using Names = llvm::SetVector<llvm::StringRef>;

/// Of a function, or of the top level.
struct Scope {
  Names Sets;
  /// What it may read before it has set it. In a function, that is the global.
  Names ReadsEarly;
  llvm::SetVector<const Function *> Calls;
  /// The globals that its callers pass to it after its arguments.
  Names Passed;
  bool MayGiveNothing = false;
};

/// No function can set a global, so a call may as well be given the globals
/// that it reads. Their kinds then follow the flow of the program, and a
/// function that only reads globals can be seen to be pure. Registers are few,
/// so only the first few globals go that way.
struct Scopes {
  explicit Scopes(const Program &Checked);

  const Scope &of(const Function *F) const { return OfFunction.at(F); }

  Scope Top;
  llvm::DenseMap<const Function *, Scope> OfFunction;
  /// The globals that functions read from memory.
  Names InMemory;
  /// The uses of variables that some path reaches before any setting.
  llvm::DenseSet<const Expr *> EarlyReads;
  llvm::DenseSet<llvm::StringRef> SetAnywhere;
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_SCOPES_H
