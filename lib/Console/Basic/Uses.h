// Checks a piece of the program against the newest definitions.

#ifndef LILAC_LIB_CONSOLE_BASIC_USES_H
#define LILAC_LIB_CONSOLE_BASIC_USES_H

#include "Program.h"

namespace lilac::console {

/// Gathers the definitions that some code needs, itself or through its calls.
class Uses {
public:
  Uses(Program &Whole, Diagnostics &Diags)
      : Whole(Whole), Diags(Diags), ErrorsBefore(Diags.errorCount()) {}

  void addStatement(basic::Stmt &S);
  void addInitialiser(const basic::Stmt &Declaration);
  void add(Definition &D) { Found.insert(&D); }
  /// Checks the functions that were found, and those that they call. Tells
  /// whether everything was free of errors.
  bool close();
  llvm::ArrayRef<Definition *> all() const { return Found.getArrayRef(); }

  /// Checks a function as it is defined, when it may name what is not. Its
  /// calls are not followed.
  bool addLeniently(const basic::Function &F);

private:
  void check(llvm::function_ref<void(basic::Checker &)> Run);

  Program &Whole;
  Diagnostics &Diags;
  unsigned ErrorsBefore;
  llvm::SetVector<Definition *> Found;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_BASIC_USES_H
