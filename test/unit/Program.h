// A fixture that compiles a few lines of source to Core, and finds its parts.

#ifndef LILAC_TEST_UNIT_PROGRAM_H
#define LILAC_TEST_UNIT_PROGRAM_H

#include "lilac/Core/IR.h"
#include "lilac/Frontend/Basic/Basic.h"
#include "lilac/Frontend/Little/Little.h"
#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/LanguageOptions.h"
#include "lilac/Source/Sources.h"

#include "lilac/Transform/Interprocedural/DeadFunctions.h"
#include "lilac/Transform/Utils/Annotate.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

#include <gtest/gtest.h>

namespace lilac::core {

inline std::ostream &operator<<(std::ostream &OS, Range R) {
  return OS << R.spelling();
}

class Program : public testing::Test {
protected:
  void little(llvm::StringRef Text) { compile(little::compile, Text); }
  void basic(llvm::StringRef Text) { compile(basic::compile, Text); }

  Function *function(llvm::StringRef Name) const {
    return first(M->Functions, [&](Function *F) { return F->Name == Name; });
  }
  Variable *global(llvm::StringRef Name) const {
    return first(M->Globals,
                 [&](Variable *V) { return V->Held->Name == Name; });
  }
  /// The first operation with this opcode whose source is on a line, from 1.
  Op *onLine(unsigned Line, Opcode Code) const {
    return first(operations(), [&](Op *O) {
      return O->is(Code) && Files.position(O->Loc).Line == Line;
    });
  }
  /// The first result that the source gives this name.
  Value *value(llvm::StringRef Name) const {
    auto Gives = [&](Op *O) {
      return O->Results.size() == 1 && O->result()->Name == Name;
    };
    return first(operations(), Gives)->result();
  }

  /// Records the effects and the alias classes in the module.
  void annotate() const {
    transform::removeDeadFunctions(*M);
    transform::annotate(*M, analysis::Effects(*M));
    transform::annotate(*M, analysis::findAliasClasses(*M));
  }

  std::unique_ptr<Module> M;
  LanguageOptions Dialect;

private:
  void compile(decltype(little::compile) &FrontEnd, llvm::StringRef Text) {
    Diagnostics Diags(Files);
    M = FrontEnd(Files.add("snippet", Text), Dialect, Diags);
    if (M)
      return;
    Diags.print(llvm::errs());
    llvm::reportFatalUsageError("the snippet does not compile");
  }

  std::vector<Op *> operations() const {
    std::vector<Op *> All;
    for (const Function *F : M->Functions)
      walk(F->Body, [&](Op &O) { All.push_back(&O); });
    return All;
  }

  template <typename T, typename Test>
  static T *first(const std::vector<T *> &All, Test IsWanted) {
    auto Found = llvm::find_if(All, IsWanted);
    if (Found == All.end())
      llvm::reportFatalUsageError("the snippet has no such part");
    return *Found;
  }

  Sources Files;
};

} // namespace lilac::core

#endif // LILAC_TEST_UNIT_PROGRAM_H
