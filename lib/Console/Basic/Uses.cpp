// Checks a piece of the program against the newest definitions.
//
// The checker notes in the tree what each name means. So code is checked anew
// each time that it is about to run, and nothing has to track who names whom.

#include "Uses.h"

using namespace llvm;

namespace lilac::console {

using basic::Checker;

void Uses::check(function_ref<void(Checker &)> Run) {
  const StringSet<> NoDoubts;
  Checker Fresh(Whole.Std, Whole.scope(), NoDoubts, Diags);
  Run(Fresh);
  for (const basic::Symbol *Sym : Fresh.used())
    if (Definition *D = Whole.find(Sym->Name))
      Found.insert(D);
}

void Uses::addStatement(basic::Stmt &S) {
  check([&](Checker &C) { C.statement(S); });
}

void Uses::addInitialiser(const basic::Stmt &Declaration) {
  check([&](Checker &C) { C.initialiser(Declaration); });
}

bool Uses::addLeniently(const basic::Function &F) {
  check([&](Checker &C) { C.allowUnknownNames().function(F); });
  return Diags.errorCount() == ErrorsBefore;
}

bool Uses::close() {
  // The set grows meanwhile.
  for (size_t Next = 0; Next != Found.size();)
    if (const basic::Function *F = Found[Next++]->Func)
      check([&](Checker &C) { C.function(*F); });
  return Diags.errorCount() == ErrorsBefore;
}

} // namespace lilac::console
