// Limits how many loops the later passes, and LLVM's, may copy, so that compile
// time stays in proportion to the program's length:
//
//   for (i) { A }; for (j) { for (k) { B } }
//     =>   with room for only one, the loop of A gets `NoTransform`
//
// The most deeply nested loops are likely the hottest, so they come first, and
// those of the fallback copy last. The flag only turns optimisations off.

#include "lilac/Transform/Loop/LoopBudget.h"

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Analysis/CallGraph.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

namespace {

/// An innermost loop, and how many loops and recursions surround it.
struct NestedLoop {
  Op *Loop;
  unsigned Depth;
  size_t Order; ///< Breaks ties.
};

/// Finds the innermost loops of functions, which must come callers first.
struct LoopDepths {
  /// Tells whether the region holds a loop.
  bool region(Region &R, unsigned Depth) {
    bool HasLoop = false;
    for (Op *O : R) {
      if (O->Callee)
        OfCalls[O->Callee] = std::max(OfCalls.lookup(O->Callee), Depth);
      bool IsLoop = O->is(Opcode::Loop);
      bool HasInnerLoop = false;
      for (Region &Inner : O->Regions)
        HasInnerLoop |= region(Inner, Depth + IsLoop);
      if (IsLoop && !HasInnerLoop && !O->NoTransform)
        Loops.push_back({O, Depth, Loops.size()});
      HasLoop |= IsLoop || HasInnerLoop;
    }
    return HasLoop;
  }

  DenseMap<const Function *, unsigned> OfCalls;
  std::vector<NestedLoop> Loops;
};

} // namespace

DenseSet<Op *> findLoopsOverBudget(Module &M, double Budget,
                                   function_ref<unsigned(Op &)> ExtraCost) {
  analysis::CallGraph Calls(M);
  LoopDepths Depths;
  for (Function *F : reverse(Calls.bottomUp()))
    Depths.region(F->Body, Depths.OfCalls.lookup(F) + Calls.isRecursive(F));
  sort(Depths.Loops, [](NestedLoop A, NestedLoop B) {
    return std::tuple(A.Loop->InFallbackCopy, B.Depth, A.Order) <
           std::tuple(B.Loop->InFallbackCopy, A.Depth, B.Order);
  });

  DenseSet<Op *> Over;
  double Left = Budget * analysis::budgetScale(M);
  for (auto [Loop, Depth, Order] : Depths.Loops) {
    unsigned Size = sizeOf(Loop->body());
    if (Size > thresholds::LargestLoop)
      continue;
    unsigned Cost = Size + thresholds::LoopOverhead + ExtraCost(*Loop);
    if (Cost <= Left)
      Left -= Cost;
    else
      Over.insert(Loop);
  }
  return Over;
}

bool excludeLoopsOverBudget(Context &C) {
  DenseSet<Op *> Over =
      findLoopsOverBudget(C.M, thresholds::LoopBudget, [](Op &) { return 0; });
  for (Function *F : C.M.Functions)
    walk(F->Body, [&](Op &Loop) {
      if (!Over.contains(&Loop))
        return;
      Loop.NoTransform = true;
      C.Remarks.note(Loop,
                     "not vectorised: the budget for copying loops went to "
                     "others, the most deeply nested first");
      walk(Loop.body(), [&](Op &O) {
        if (RemarkEmitter::isCheck(O))
          C.Remarks.note(O, "kept: its loop is over the budget");
      });
    });
  return !Over.empty();
}

} // namespace lilac::transform
