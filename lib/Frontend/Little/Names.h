// The functions of a program and the variables in scope, with the errors of
// declaring and of looking up.

#ifndef LILAC_LIB_FRONTEND_LITTLE_NAMES_H
#define LILAC_LIB_FRONTEND_LITTLE_NAMES_H

#include "Ast.h"

#include "llvm/ADT/DenseMap.h"

namespace lilac::little {

LoopJump jumpNamed(llvm::StringRef Name);

class Names {
public:
  /// Declares all functions, since one may be called before it is defined.
  Names(const Program &Tree, Diagnostics &Diags);

  void enterFunction(const Function &F);
  /// Runs `Contents`, and then forgets the variables that it declared.
  void inScope(llvm::function_ref<void()> Contents);
  void declare(const Variable &Var);

  /// These three give null if there is none.
  const Variable *findVariable(llvm::StringRef Name) const {
    return Variables.lookup(Name).Var;
  }
  const Function *findFunction(llvm::StringRef Name) const {
    return Functions.lookup(Name);
  }
  /// The program's own function hides a built-in one.
  const BuiltinInfo *findBuiltin(llvm::StringRef Name) const;

  /// These two also report that there is none: once for each name in a
  /// function, and not if a syntax error may hide the declaration.
  const Variable *resolve(const NameExpr &Use);
  const Function *resolve(const CallExpr &Call);

private:
  struct Visible {
    const Variable *Var = nullptr;
    unsigned Depth = 0;
  };

  bool isNews(llvm::StringRef Missing);

  const Program &Tree;
  Diagnostics &Diags;
  const Function *Current = nullptr;
  llvm::DenseMap<llvm::StringRef, const Function *> Functions;
  llvm::DenseMap<llvm::StringRef, Visible> Variables;
  /// For each declaration in scope, what its name meant before.
  std::vector<std::pair<llvm::StringRef, Visible>> Hidden;
  llvm::DenseSet<std::pair<const Function *, llvm::StringRef>> Reported;
  unsigned Depth = 0;
};

} // namespace lilac::little

#endif // LILAC_LIB_FRONTEND_LITTLE_NAMES_H
