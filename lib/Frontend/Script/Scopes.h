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
  /// The functions that it calls outside any `try`, and inside one.
  llvm::SetVector<const Function *> Calls, GuardedCalls;
  /// The globals that its callers pass to it after its arguments.
  Names Passed;
  bool MayGiveNothing = false;
};

/// No function can set a global, so a call may as well be given the globals
/// that it reads. Their kinds then follow the flow of the program, and a
/// function that only reads globals can be seen to be pure. Registers are few,
/// so only the first few globals go that way.
struct Scopes {
  /// The variables in `Earlier` may have values before the program starts.
  Scopes(const Program &Checked, const Names &Earlier);

  const Scope &of(const Function *F) const { return OfFunction.at(F); }

  Scope Top;
  llvm::DenseMap<const Function *, Scope> OfFunction;
  /// The globals that functions read from memory.
  Names InMemory;
  /// The uses of variables that some path reaches before any setting.
  llvm::DenseSet<const Expr *> EarlyReads;
  llvm::DenseSet<llvm::StringRef> SetAnywhere;
  /// The loops that have a `continue`.
  llvm::DenseSet<const Stmt *> Continued;
  /// The functions that may run outside any `try`, and inside one. One that
  /// nothing calls counts as the first.
  llvm::DenseSet<const Function *> Unguarded, Guarded;
  /// Whether it has values other than numbers and strings, or a `try`.
  bool NeedsAllKinds = false;
  bool ReadsClock = false;
  bool AsksKinds = false;

private:
  void passGlobals(const Program &Checked, const Names &Earlier);
  void findGuarded(const Program &Checked);
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_SCOPES_H
