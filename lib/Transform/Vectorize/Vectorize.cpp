// Vectorises counted innermost loops, keeping their checks:
//
//   for (i : n) { c[i] := a[i] + b[i] }
//     =>   if (<in bounds, no overlap>)
//            for (each chunk of 8) { t := a[i..] + b[i..]
//                                    if (any lane overflowed) break
//                                    c[i..] := t }
//          <the original loop, for the remaining iterations>
//
// A chunk stores only after all its checks have passed, and vector code never
// traps: the original loop does, in the right iteration. VectorPlan decides
// legality, VectorLoop builds the guards and the loops, and VectorChunk their
// bodies.

#include "lilac/Transform/Vectorize/Vectorize.h"

#include "RareArms.h"
#include "VectorLoop.h"

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Transform/Loop/InnerLoops.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopShape;

/// Plans vector code, and passes on a plan that has no obstacle. Otherwise it
/// gives the obstacle.
static std::string plan(const Context &C, const LoopShape &Shape,
                        function_ref<void(const VectorPlan &)> Use) {
  VectorPlan Plan(Shape, C.Opts.Target.Vector);
  if (!Plan.seldomChanged().empty())
    return plan(C, LoopShape(Shape.loop(), Plan.seldomChanged()), Use);
  if (Shape.exits().empty())
    return "no induction variable with a constant step ends it";
  if (Plan.obstacle().empty())
    Use(Plan);
  return Plan.obstacle().str();
}

bool isVectorizable(const Context &C, Op &Loop, bool MaySpeculate) {
  bool IsTaken = false;
  LoopShape Shape(Loop);
  if (C.allows(PassId::vectorizeLoops))
    plan(C, Shape, [&](const VectorPlan &Plan) {
      IsTaken = MaySpeculate || &Plan.shape() == &Shape;
    });
  return IsTaken;
}

static void noteVectors(RemarkEmitter &Remarks, const VectorPlan &Plan,
                        bool SkipsArms) {
  const LoopShape &Shape = Plan.shape();
  Remarks.note(
      Shape.loop(),
      "vectorised, " + Twine(Plan.lanes()) + " iterations at a time" +
          (SkipsArms ? ", between the iterations that take a rare branch"
           : Plan.isInterrupted()
               ? ", between the iterations that leave it or replace a value"
               : ""));
  for (Op *Outer : Shape.loop().body())
    walk(Outer, [&](Op &O) {
      if (!RemarkEmitter::isCheck(O))
        return;
      bool IsAhead = O.is(OpClass::Arithmetic)
                         ? Shape.isInvariantOrAffine(O.result())
                         : &O == Outer && O.is(OpClass::Check) &&
                               Shape.isInvariantOrAffine(O.operand(0));
      Remarks.note(O, IsAhead ? HoistedRemark
                              : "vectorised: one test covers many iterations");
    });
}

/// `Planned` is `Loop`, or a copy without its rare arms. Gives the obstacle, if
/// there is one.
static std::string tryVectors(Context &C, Op &Loop, Op &Planned,
                              bool IsRepeated) {
  return plan(C, LoopShape(Planned), [&](const VectorPlan &Plan) {
    if (C.Remarks.isKept())
      noteVectors(C.Remarks, Plan, &Planned != &Loop);
    buildVectorLoop(C, Loop, Plan, IsRepeated);
  });
}

/// Gives the size of what it has vectorised, or 0.
static unsigned tryWithoutRareArms(Context &C, Op &Loop, bool IsRepeated) {
  Op *Search = withoutRareArms(C.M, LoopShape(Loop));
  unsigned Size = Search ? sizeOf(Search->body()) : 0;
  return Search && Size <= thresholds::LargestSearch &&
                 tryVectors(C, Loop, *Search, IsRepeated).empty()
             ? Size
             : 0;
}

bool vectorizeLoops(Context &C) {
  double Budget = thresholds::SearchBudget * analysis::budgetScale(C.M);
  forEachOuterLoop(C.M, [&](Op &Loop, Function &, bool IsRepeated) {
    unsigned Size = Budget > 0 ? tryWithoutRareArms(C, Loop, IsRepeated) : 0;
    Budget -= Size ? Size + thresholds::LoopOverhead : 0;
    return Size != 0;
  });
  for (Function *F : C.M.Functions)
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool IsRepeated) {
      std::string Obstacle = tryVectors(C, Loop, Loop, IsRepeated);
      if (!Obstacle.empty() && !tryWithoutRareArms(C, Loop, IsRepeated))
        C.Remarks.note(Loop, "not vectorised: " + Obstacle);
    });
  return true;
}

} // namespace lilac::transform
