// Inlines a small function into itself, a few levels deep:
//
//   f(n - 1)   =>   if (n - 1 < 2) n - 1 else f(n - 2) + f(n - 3)
//
// Most calls of a recursion hit its base case, and inlined, those cost only a
// test. This is ordinary inlining, of a copy of the original body. A function
// with a loop soon runs out of registers, so it gets one level at most.

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Interprocedural/Inline.h"
#include "lilac/Transform/Pass.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

bool inlineRecursion(Context &C) {
  double Budget = thresholds::RecursionBudget * analysis::budgetScale(C.M);
  for (Function *F : C.M.Functions) {
    Function Original = *F;
    unsigned Size = sizeOf(F->Body);
    bool Loops = false;
    walk(F->Body, [&](Op &O) {
      // The loop that tail calls became is part of the recursion.
      Loops |= O.is(Opcode::Loop) && !O.IsFromTailCalls;
    });
    if (Size > (Loops ? thresholds::LargestLoopingRecursion
                      : thresholds::LargestInlinedRecursion / 2))
      continue;
    Original.Body = Cloner(C.M).clone(F->Body);
    for (unsigned Level = 0;
         Level != (Loops ? 1 : thresholds::MostRecursionLevels); ++Level) {
      SmallVector<Op *> Calls;
      walk(F->Body, [&](Op &O) {
        if (O.Callee == F)
          Calls.push_back(&O);
      });
      unsigned Growth = Calls.size() * Size;
      if (sizeOf(F->Body) + Growth > thresholds::LargestInlinedRecursion ||
          Growth > Budget)
        break;
      Budget -= Growth;
      for (Op *Call : Calls)
        inlineCall(C.M, *Call, Original);
    }
  }
  return true;
}

} // namespace lilac::transform
