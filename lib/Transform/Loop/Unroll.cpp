// Fully unrolls a loop with a small constant trip count:
//
//   for (d : 2) { s := s + a[i + d] }   =>   s := s + a[i]; s := s + a[i + 1]
//
// Such loops visit a cell's neighbours or a move's directions. Without them the
// enclosing loop becomes innermost, with affine indexes. Each copy keeps its
// exit tests, which `simplify` then folds, so the meaning does not depend on
// the trip count. One extra copy runs up to the test that ends the loop.

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Analysis/Range/Linear.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Scalar/Simplify.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::Linear;

/// The number of iterations that pass an exit test, if that is a constant.
static std::optional<Wide>
constantTripCount(const analysis::LoopShape &Shape,
                  const analysis::CountedExit &Exit) {
  Linear Gap = Linear::of(Exit.Right) - Linear::of(Exit.Left);
  for (const analysis::InductionVariable &C : Shape.inductionVariables()) {
    Value *Carried = Shape.loop().Carried[C.Slot];
    Wide Factor = Gap.factorOf(Carried);
    Gap.add(Linear::of(Carried), -Factor)
        .add(Linear::of(Shape.loop().operand(C.Slot)), Factor);
  }
  Wide Room = Gap.Constant - (Exit.IsInclusive ? 0 : 1);
  if (!Gap.isConstant() || Room < 0 || Exit.IsSquared)
    return std::nullopt;
  return (Room / Exit.Step) + 1;
}

/// The loop itself stays after the copies, where `simplify` finds it
/// unreachable. So a wrong count would do no harm.
static void unroll(Module &M, Op &Loop, unsigned Iterations) {
  Region Copies;
  Values State = Loop.Operands;
  for (unsigned Iteration = 0; Iteration <= Iterations; ++Iteration) {
    Cloner Copier(M);
    for (auto [Carried, V] : zip(Loop.Carried, State))
      Copier.map(Carried, V);
    append_range(Copies, Copier.clone(Loop.body()));
    State = Copies.back()->Operands;
    Copies.pop_back();
  }
  Loop.Operands = State;
  Op *Rest = detachLoop(M, Loop);
  Rest->NoTransform = false;
  Loop.body().insert(Loop.body().begin(), Copies.begin(), Copies.end());
}

bool unrollLoops(Context &C) {
  unsigned Budget = thresholds::UnrollBudget;
  for (Function *F : C.M.Functions) {
    for (unsigned Level = 0; Level != thresholds::UnrollLevels; ++Level) {
      unsigned BudgetBefore = Budget;
      forEachInnerLoop(C.M, *F, [&](Op &Loop, bool IsRepeated) {
        analysis::LoopShape Shape(Loop);
        if (!IsRepeated || Shape.exits().empty())
          return;
        std::optional<Wide> Iterations =
            constantTripCount(Shape, Shape.exits().front());
        if (!Iterations || *Iterations > thresholds::MostUnrolledIterations)
          return;
        auto Size = static_cast<unsigned>(*Iterations) * sizeOf(Loop.body());
        if (Size > std::min(thresholds::LargestUnrolledLoop, Budget))
          return;
        Budget -= Size;
        C.Remarks.note(Loop,
                       "unrolled: it takes at most " +
                           Twine(static_cast<unsigned>(*Iterations)) +
                           (*Iterations == 1 ? " iteration" : " iterations"));
        unroll(C.M, Loop, static_cast<unsigned>(*Iterations));
      });
      if (Budget == BudgetBefore)
        break;
      simplify(C, *F);
    }
  }
  return true;
}

} // namespace lilac::transform
