// Chooses a transform for each innermost loop.

#include "../Vectorize/VectorPlan.h"
#include "lilac/Transform/Pass.h"

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Analysis/CallGraph.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopShape;
namespace {

/// No larger loop is transformed, since each transform copies its body.
constexpr unsigned LargestBody = 500;
/// What the guards and the set-up of a loop's fast copy add, in operations.
constexpr unsigned LoopOverhead = 25;
/// The operations in the loops that a short program may have transformed. The
/// largest benchmark kernel just fits.
constexpr unsigned ShortProgramBudget = 1550;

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

struct InnerLoops {
  /// Tells whether the region holds a loop.
  bool region(Region &R, bool IsRepeated) {
    bool HasLoop = false;
    for (Op *O : R) {
      bool IsLoop = O->is(Opcode::Loop);
      bool HasInnerLoop = false;
      for (Region &Inner : O->Regions)
        HasInnerLoop |= region(Inner, IsRepeated || IsLoop);
      if (IsLoop && !HasInnerLoop && !O->NoTransform)
        visit(*O, IsRepeated);
      HasLoop |= IsLoop || HasInnerLoop;
    }
    return HasLoop;
  }

  void visit(Op &Loop, bool IsRepeated) {
    unsigned Size = sizeOf(Loop.body());
    if (Size > std::min(LargestBody, Budget) ||
        !Loop.body().back()->is(Opcode::Repeat))
      return;
    Budget -= Size;
    Visit(Loop, IsRepeated);
  }

  function_ref<void(Op &, bool)> Visit;
  /// How many more of the function's operations may be copied.
  unsigned Budget = 1500;
};

} // namespace

void forEachInnerLoop(Module &M, Function &F,
                      function_ref<void(Op &, bool)> Visit) {
  InnerLoops{Visit}.region(F.Body, &F != M.Entry);
}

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
    if (Size > LargestBody)
      continue;
    unsigned Cost = Size + LoopOverhead + ExtraCost(*Loop);
    if (Cost <= Left)
      Left -= Cost;
    else
      Over.insert(Loop);
  }
  return Over;
}

void excludeLoopsOverBudget(Context &C) {
  DenseSet<Op *> Over =
      findLoopsOverBudget(C.M, ShortProgramBudget, [](Op &) { return 0; });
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
}

Op *detachLoop(Module &M, Op &Loop) {
  Op *Rest = M.makeOp(Opcode::Loop, Loop.Loc, Loop.Operands);
  Rest->NoTransform = true;
  Rest->InFallbackCopy = Loop.InFallbackCopy;
  std::swap(Rest->Carried, Loop.Carried);
  std::swap(Rest->Regions, Loop.Regions);
  for (Value *V : Rest->Carried)
    V->Def = Rest;
  Rest->body().back()->Target = Rest;

  Loop.Code = Opcode::Block;
  Loop.Operands.clear();
  Loop.Regions.push_back({Rest, M.makeOp(Opcode::Unreachable, Loop.Loc)});
  return Rest;
}

bool isVectorizable(const Context &C, Op &Loop) {
  LoopShape Shape(Loop);
  return C.runs(Transform::Vectorize) && !Shape.exits().empty() &&
         VectorPlan(Shape, C.Opts.VectorBits).obstacle().empty();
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
static StringRef tryVectors(Context &C, const LoopShape &Shape,
                            bool IsRepeated) {
  if (!C.runs(Transform::Vectorize))
    return "that needs -O2 or more, and must not be disabled";
  VectorPlan Plan(Shape, C.Opts.VectorBits);
  if (!Plan.obstacle().empty()) {
    if (Plan.seldomChanged().empty())
      return Plan.obstacle();
    return tryVectors(C, LoopShape(Shape.loop(), Plan.seldomChanged()),
                      IsRepeated);
  }
  if (C.Remarks.isKept())
    noteVectors(C.Remarks, Plan);
  vectorize(C, Plan, IsRepeated);
  return "";
}

static void tune(Context &C, Op &Loop, bool IsRepeated) {
  LoopShape Shape(Loop);
  if (Shape.exits().empty()) {
    C.Remarks.note(Loop,
                   "not vectorised: no counter with a constant step ends it");
    return;
  }
  StringRef Obstacle = tryVectors(C, Shape, IsRepeated);
  if (Obstacle.empty())
    return;
  C.Remarks.note(Loop, "not vectorised: " + Obstacle);
  if (C.runs(Transform::Hoist))
    hoistChecks(C, Shape);
}

void tuneLoops(Context &C) {
  for (Function *F : C.M.Functions) {
    forEachInnerLoop(
        C.M, *F, [&](Op &Loop, bool IsRepeated) { tune(C, Loop, IsRepeated); });
  }
}

} // namespace lilac::transform
