// Outer-loop vectorisation: each lane runs the inner loops of one iteration.
//
//   for (j : n) { s := 0; for (k : m) { s := s + a[k] * b[k*n + j] }
//                 c[j] := s }
//     =>   for (each strip of 256 j)
//            if (<the nest's guards>)
//              for (each chunk of 16 j) {
//                s := 0; for (k : m) { s := s + a[k] * b[k*n + j..] }
//                buffer[j..] := s
//              }
//            for (each j that has been buffered) { c[j] := buffer[j] }
//            <the original loop, for a while, if that was not the whole strip>
//
// For a matrix product that is distribution, interchange and register blocking
// in one step. It also serves an inner `while` whose iterations depend on each
// other.
//
// Vector code writes only the buffers, and gives up where a lane might trap.
// All that the program can see is still done by scalar code in the source's
// order. Slice and Distribution split the loop, and NestChunk builds the vector
// code.

#include "Distribution.h"
#include "NestChunk.h"

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Analysis/CallGraph.h"
#include "lilac/Transform/Loop/Alternate.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Vectorize/Vectorize.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopNest;
using analysis::LoopShape;

/// The last strip takes in a remainder that is too short for one of its own.
static constexpr int64_t BufferLength =
    thresholds::StripIterations + thresholds::LeastSlowNestIterations;
static_assert(thresholds::LeastSlowNestIterations >=
                  thresholds::MostNestLanes &&
              thresholds::LeastSlowNestIterations >=
                  thresholds::MostStridedLanes);

/// Whether a loop only adds up polynomials, unchecked. LLVM then needs no loop.
static bool mayHaveClosedForm(const LoopShape &Shape) {
  bool IsPlain = !Shape.exits().empty();
  walk(Shape.loop().body(), [&](Op &O) {
    if (O.is(Opcode::Loop) || all_of(O.Results, [&](Value *V) {
          return V->Ty == Type::boolean() || Shape.isInvariantOrAffine(V);
        }))
      return;
    IsPlain &= !O.mayTrap() && is_contained({Opcode::Add, Opcode::Sub,
                                             Opcode::Mul, Opcode::Neg},
                                            O.Code);
  });
  return IsPlain;
}

/// Whether `O` can run in vector code, and gains there.
static bool admit(const Context &C, NestPlan &Plan, Op &O) {
  const LoopNest &Nest = Plan.Nest;
  for (Value *V : concat<Value *>(O.Results, O.Carried))
    if (!Nest.strideOf(V) && V->Ty == Type::integer())
      Plan.CommonLane = wider(Plan.CommonLane, laneFor(V->Known));
  if (O.is(Opcode::Loop) &&
      (mayHaveClosedForm(Nest.shapeOf(O)) || dividesMostlyInBranches(O)))
    return false;
  if (O.is(Opcode::Loop) && !Nest.isUniform(O)) {
    // Lanes wait for the slowest, so a loop that has vectors of its own keeps
    // them. Loops within loops diverge too far.
    bool HoldsLoop = false;
    walk(O.body(), [&](Op &Inner) { HoldsLoop |= Inner.is(Opcode::Loop); });
    Plan.Diverges = true;
    return !HoldsLoop &&
           Nest.shapeOf(O).mostIterations() >
               thresholds::LongestUnrolledSearch &&
           !isVectorizable(C, O, /*MaySpeculate=*/true);
  }
  if (O.is(OpClass::Structure) || O.is(OpClass::Jump) || O.is(Opcode::Store) ||
      (O.Results.size() == 1 && Nest.root().isInvariant(O.result())))
    return true;
  if (O.is(Opcode::Load)) {
    bool IsStrided = std::abs(Nest.strideOf(O.operand(1)).value_or(2)) > 1;
    Plan.HasStridedLoad |= IsStrided;
    return !IsStrided || Nest.isAffine(O.operand(1));
  }
  return hasVectorForm(O) && all_of(O.Operands, hasLanes) &&
         O.Mode != Overflow::Tested;
}

/// The plan has no lanes if vector code is impossible, or would not pay.
static NestPlan planNest(const Context &C, const LoopNest &Nest) {
  NestPlan Plan{Nest};
  bool IsPossible = !Nest.root().exits().empty();
  unsigned Yields = 0;
  walk(Nest.root().loop().body(), [&](Op &O) {
    IsPossible &= admit(C, Plan, O);
    Yields += O.is(Opcode::Store);
  });
  unsigned PerVector = C.Opts.Target.Vector.Bits / bitsOf(Plan.CommonLane);
  unsigned Lanes = std::min(
      thresholds::MostNestLanes,
      PerVector * (Plan.Diverges ? thresholds::VectorsPerChunk
                                 : thresholds::VectorsPerUniformChunk));
  if (Plan.HasStridedLoad)
    Lanes = Plan.Diverges ? 0 : thresholds::MostStridedLanes;
  while (Lanes > Nest.root().mostIterations() && Lanes != 0)
    Lanes /= 2;
  Plan.LeastIterations = Plan.Diverges || Plan.HasStridedLoad
                             ? thresholds::LeastSlowNestIterations
                             : Lanes;
  if (IsPossible && Lanes >= 4 &&
      Plan.LeastIterations <= Nest.root().mostIterations() &&
      Yields <= thresholds::MostBuffers)
    Plan.Lanes = Lanes;
  return Plan;
}

static unsigned lanesFor(const Context &C, const Slice &Sliced) {
  if (!Sliced.isValid())
    return 0;
  Op *Producer = Distribution(C.M, Sliced, BufferLength).producer();
  return Producer ? planNest(C, LoopNest(LoopShape(*Producer))).Lanes : 0;
}

/// Guards that none of the loop's stores reaches what the producer loads.
static void guardDependences(const Distribution &Split, LoopVersioning &Guards,
                             NestGuards &Ahead) {
  for (const Distribution::Footprint &Store : Split.footprints()) {
    if (Store.IsMoved)
      Ahead.requireBelow(Store.Index, Guards.builder().length(Store.Array));
    walk(Split.producer()->body(), [&](Op &O) {
      if (O.is(Opcode::Load) && &O != Store.OwnLoad &&
          mayAlias(O.operand(0), Store.Array))
        Ahead.requireApart(O.operand(0), O.operand(1), Store.Array,
                           Store.Index);
    });
  }
}

/// Fills the buffers for one strip, as far as it can, and gives the count. The
/// last chunk overlaps the one before it.
static Value *fillBuffers(Context &C, Builder &Outer,
                          const Distribution &Split) {
  LoopShape Shape(*Split.producer());
  LoopNest Nest(Shape);
  NestPlan Plan = planNest(C, Nest);
  Value *Zero = C.M.integer(0);
  LoopVersioning Guards(C.M, Shape, Zero);
  Value *Count =
      Guards.countIterations(Plan.LeastIterations, thresholds::StripIterations);
  NestGuards Ahead(Nest, Guards);
  guardDependences(Split, Guards, Ahead);

  Region Fast;
  Builder B(C.M, Fast);
  Value *Lanes = B.integer(Plan.Lanes);
  Value *Last = B.at(Shape.loop().Loc).wrapping(Opcode::Sub, Count, Lanes);
  Values Start = {Zero, Zero, B.integer(thresholds::FirstBusyLanes)};
  Op *Chunks = B.loop(Start, [&](Op *Self) {
    Value *Filled = Self->Carried[0];
    B.leaveUnless(B.test(Opcode::Less, Filled, Count), Self, Filled);
    auto BailIf = [&](Value *Failed) {
      B.leaveIf(Failed, Self, Filled)->IsRare = true;
    };
    Value *Iteration = B.binary(Opcode::Min, Filled, Last);
    Utilization Work = NestChunk(Plan, C.Opts.Target.Vector, Guards, Ahead, B,
                                 Iteration, BailIf)
                           .run({Self->Carried[1], Self->Carried[2]});
    Value *Next = B.wrapping(Opcode::Add, Iteration, Lanes);
    if (Plan.Diverges) {
      Value *Needed =
          B.wrapping(Opcode::Mul, Work.Iterations,
                     B.integer(Plan.Lanes / thresholds::LanesPerBusyLane));
      B.leaveIf(B.test(Opcode::Less, Work.BusyLanes, Needed), Self, Next);
    }
    B.repeat(Self, {Next, Work.Iterations, Work.BusyLanes});
  });
  Chunks->NoTransform = true;
  Op *Guarded = Guards.finish(Fast, Chunks->result());
  Guarded->result()->Known = {0, BufferLength};
  Outer.append(Guarded);
  return Guarded->result();
}

static void note(RemarkEmitter &Remarks, const Slice &Sliced, unsigned Lanes) {
  Remarks.note(Sliced.shape().loop(),
               "vectorised, " + Twine(Lanes) +
                   " iterations at a time, each with its own inner loops");
  walk(Sliced.kernels(), [&](Op &O) {
    if (O.is(Opcode::Loop))
      Remarks.note(O, "runs in each lane of the loop around it");
    else if (RemarkEmitter::isCheck(O))
      Remarks.note(O, "vectorised: one test covers many iterations");
  });
}

static bool vectorizeNest(Context &C, Op &Loop) {
  LoopShape Shape(Loop);
  if (Shape.exits().empty() || Shape.hasEarlyExit())
    return false;
  SmallVector<Op *> Found = findKernels(Shape);
  SmallVector<Op *> Kernels;
  unsigned Lanes = 0;
  for (Op *Kernel : ArrayRef(Found).take_front(thresholds::MostBuffers)) {
    Kernels.push_back(Kernel);
    if (unsigned Own = lanesFor(C, Slice(Shape, Kernels)))
      Lanes = Own;
    else
      Kernels.pop_back();
  }
  if (Kernels.empty())
    return false;
  Slice Sliced(Shape, Kernels);
  note(C.Remarks, Sliced, Lanes);
  alternate(C.M, Loop, 0, [&](Builder &B, Value *Pause) {
    Distribution Split(C.M, Sliced, BufferLength);
    for (Op *O : Split.buffers())
      B.append(O);
    Value *Filled = fillBuffers(C, B, Split);
    Op *Consumer = Split.consumer(B, Filled, C.Opts.Audit);
    Value *IsWhole =
        B.test(Opcode::Equal, Filled, B.integer(thresholds::StripIterations));
    return Attempt{
        Values(Consumer->Results.begin(), Consumer->Results.end()),
        B.select(IsWhole, B.integer(0),
                 backOff(B, Pause, thresholds::LeastSlowNestIterations))};
  });
  return true;
}

bool vectorizeNests(Context &C) {
  if (!C.Opts.Target.Vector.CanCheck)
    return false;
  analysis::CallGraph Calls(C.M);
  double Budget = thresholds::NestBudget * analysis::budgetScale(C.M);
  bool Changed = false;
  forEachOuterLoop(C.M, [&](Op &Loop, Function &F, bool) {
    // Buffers would make the frames of a recursion many times larger.
    unsigned Cost = sizeOf(Loop.body()) + thresholds::NestOverhead;
    if (Calls.isRecursive(&F) || Cost > Budget || !vectorizeNest(C, Loop))
      return false;
    Budget -= Cost;
    return Changed = true;
  });
  return Changed;
}

} // namespace lilac::transform
