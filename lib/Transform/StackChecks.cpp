// Makes recursion trap before it runs out of stack.
//
// Only a recursion can use stack without bound, so only a call within one is
// checked; the runtime leaves room below the limit for all other calls. One
// check stands for all the calls that it comes before, since a frame does not
// grow. Which calls are tail calls is settled on the program as written, so
// that optimisation cannot turn an endless recursion into an endless loop.

#include "Passes.h"

#include "lilac/Analysis/CallGraph.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static void insertChecks(Module &M, Region &R,
                         function_ref<bool(Op &)> Recurses) {
  for (auto It = R.begin(); It != R.end(); ++It) {
    if (Recurses(**It)) {
      R.insert(It, M.makeOp(Opcode::CheckStack, (*It)->Loc));
      return;
    }
    for (Region &Inner : (*It)->Regions)
      insertChecks(M, Inner, Recurses);
  }
}

void checkStack(Module &M) {
  analysis::CallGraph Calls(M);
  for (Function *F : Calls.bottomUp())
    if (Calls.isRecursive(F))
      insertChecks(M, F->Body, [&](Op &O) {
        return O.Callee && Calls.inOneRecursion(F, O.Callee);
      });
}

} // namespace lilac::transform
