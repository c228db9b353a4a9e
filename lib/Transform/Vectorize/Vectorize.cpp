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

#include "VectorLoop.h"

#include "lilac/Transform/Loop/InnerLoops.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopShape;

bool isVectorizable(const Context &C, Op &Loop) {
  LoopShape Shape(Loop);
  return C.allows(PassId::vectorizeLoops) && !Shape.exits().empty() &&
         VectorPlan(Shape, C.Opts.Target.Vector).obstacle().empty();
}

static void noteVectors(RemarkEmitter &Remarks, const VectorPlan &Plan) {
  const LoopShape &Shape = Plan.shape();
  Remarks.note(
      Shape.loop(),
      "vectorised, " + Twine(Plan.lanes()) + " iterations at a time" +
          (Plan.isInterrupted()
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

/// Gives the obstacle, if there is one.
static std::string tryVectors(Context &C, const LoopShape &Shape,
                              bool IsRepeated) {
  if (Shape.exits().empty())
    return "no induction variable with a constant step ends it";
  VectorPlan Plan(Shape, C.Opts.Target.Vector);
  if (!Plan.obstacle().empty()) {
    if (Plan.seldomChanged().empty())
      return Plan.obstacle().str();
    return tryVectors(C, LoopShape(Shape.loop(), Plan.seldomChanged()),
                      IsRepeated);
  }
  if (C.Remarks.isKept())
    noteVectors(C.Remarks, Plan);
  buildVectorLoop(C, Plan, IsRepeated);
  return "";
}

bool vectorizeLoops(Context &C) {
  for (Function *F : C.M.Functions)
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool IsRepeated) {
      std::string Obstacle = tryVectors(C, LoopShape(Loop), IsRepeated);
      if (!Obstacle.empty())
        C.Remarks.note(Loop, "not vectorised: " + Obstacle);
    });
  return true;
}

} // namespace lilac::transform
