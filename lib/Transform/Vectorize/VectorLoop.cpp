// Builds the vector loop, whose chunks check before they commit:
//
//   if (<guards>) {
//     while (a whole chunk is left) { load; compute; if (failed) break; store }
//     <further tiers, if the loop is entered often: shorter or masked chunks,
//      and those with exact checks>
//   }
//   <the original loop, for the remaining iterations>
//
// The guards test the bounds, and that no store feeds a load in the same chunk.
// A chunk that fails has had no effect, and the original loop resumes from its
// first iteration: it traps in the right place, or finds nothing wrong.

#include "VectorLoop.h"

#include "VectorChunk.h"

#include "lilac/Transform/Loop/Alternate.h"
#include "lilac/Transform/Utils/Assertions.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Vectorizer {
public:
  Vectorizer(Context &C, const VectorPlan &Plan)
      : Plan(Plan), Shape(Plan.shape()), Guards(C.M, Shape), B(C.M, Fast),
        Audits(C.Opts.Audit) {}

  void install(bool IsRepeated) { Guards.install(Fast, run(IsRepeated)); }
  /// A block that runs vector code if `IsWanted`, as far as that gets.
  Op *attempt(bool IsRepeated, Value *IsWanted) {
    Guards.require(IsWanted);
    return Guards.finish(Fast, run(IsRepeated));
  }

private:
  Values run(bool IsRepeated);
  void guard(const Hazard &H);
  Values chunks(const Tier &T, ArrayRef<Value *> From, Value *IsWanted);
  Values splatReductions(const Tier &T, ArrayRef<Value *> Scalars);
  Values reduceLanes(const Tier &T, ArrayRef<Value *> State,
                     ArrayRef<Value *> Scalars);
  Values carriedValues(Values State);
  Values commit(const Tier &T, VectorChunk &Chunk, ArrayRef<Value *> State,
                ArrayRef<Value *> From);

  const VectorPlan &Plan;
  const analysis::LoopShape &Shape;
  LoopVersioning Guards;
  Region Fast;
  Builder B;
  bool Audits;
};

} // namespace

void Vectorizer::guard(const Hazard &H) {
  Builder &Ahead = Guards.builder();
  Value *Written = Guards.first(H.Store.index());
  Value *Touched = Guards.first(H.Other.index());
  Value *Collide = nullptr;
  if (H.Store.Stride == H.Other.Stride) {
    Value *Distance = H.Store.Stride > 0
                          ? Ahead.wrapping(Opcode::Sub, Written, Touched)
                          : Ahead.wrapping(Opcode::Sub, Touched, Written);
    Collide = Ahead.test(
        Opcode::Below,
        Ahead.wrapping(Opcode::Sub, Distance, Ahead.integer(H.Nearest)),
        Ahead.integer(Plan.lanes() - H.Nearest));
  } else {
    const Access *Up = H.Store.Stride > 0 ? &H.Store : &H.Other;
    const Access *Down = H.Store.Stride > 0 ? &H.Other : &H.Store;
    Value *Start = Ahead.test(Opcode::LessEqual, Guards.first(Up->index()),
                              Guards.first(Down->index()));
    Value *Meet = Ahead.test(Opcode::LessEqual, Guards.last(Down->index()),
                             Guards.last(Up->index()));
    Collide = Ahead.binary(Opcode::And, Start, Meet);
  }
  Value *Store = Guards.first(H.Store.array());
  Value *Other = Guards.first(H.Other.array());
  if (Store != Other)
    Collide = Ahead.binary(Opcode::And, Collide,
                           Ahead.test(Opcode::SameArray, Store, Other));
  Guards.require(Ahead.invert(Collide));
}

/// Whether a reduction must take in its initial value once, not in each lane.
static bool startsFromZero(const Role &R) {
  return R.Combine == Opcode::Add || R.Combine == Opcode::Xor;
}

/// Makes the initial vector of each reduction.
Values Vectorizer::splatReductions(const Tier &T, ArrayRef<Value *> Scalars) {
  Values State(Scalars);
  for (auto [Slot, V] : enumerate(drop_end(State))) {
    if (!T.hasPartials(Slot))
      continue;
    Type Ty = T.partialType(Slot);
    V = startsFromZero(Plan.roleOf(Slot))
            ? B.zero(Ty)
            : B.emit(Opcode::Splat, Ty, V)->result();
  }
  return State;
}

static Opcode reductionBy(Opcode Combine) {
  switch (Combine) {
  case Opcode::Min:
    return Opcode::ReduceMin;
  case Opcode::Max:
    return Opcode::ReduceMax;
  case Opcode::And:
    return Opcode::ReduceAnd;
  case Opcode::Or:
    return Opcode::ReduceOr;
  case Opcode::Xor:
    return Opcode::ReduceXor;
  default:
    return Opcode::ReduceAdd;
  }
}

/// Reduces the lanes of each reduction to a scalar: undoes `splatReductions`.
Values Vectorizer::reduceLanes(const Tier &T, ArrayRef<Value *> State,
                               ArrayRef<Value *> Scalars) {
  Values Reduced(State);
  for (auto [Slot, V] : enumerate(drop_end(Reduced))) {
    const Role &R = Plan.roleOf(Slot);
    if (!T.hasPartials(Slot))
      continue;
    V = B.emit(reductionBy(R.Combine), Scalars[Slot]->Ty, V)->result();
    if (R.Combine == Opcode::Add)
      V = B.wrapping(Opcode::Add, Scalars[Slot], V);
    else if (startsFromZero(R))
      V = B.binary(R.Combine, Scalars[Slot], V);
    if (R.Modulus)
      V = B.wrapping(Opcode::Rem, V, Guards.first(R.Modulus));
  }
  return Reduced;
}

/// The values with which the original loop resumes, from those of `chunks`.
Values Vectorizer::carriedValues(Values State) {
  Value *Done = State.pop_back_val();
  for (const analysis::InductionVariable &C : Shape.inductionVariables())
    State[C.Slot] = Guards.advanced(B, C, Done);
  return State;
}

/// Commits a chunk, and gives the next state. An audit first runs its
/// iterations as scalar code and rolls them back. It asserts that the chunk
/// then gives the same elements and loop-carried values.
Values Vectorizer::commit(const Tier &T, VectorChunk &Chunk,
                          ArrayRef<Value *> State, ArrayRef<Value *> From) {
  Values Carried;
  Values Elements;
  if (Audits) {
    Values Before = Chunk.snapshot();
    Carried = replay(B, Shape, carriedValues(reduceLanes(T, State, From)),
                     Chunk.iterations());
    Elements = Chunk.snapshot();
    Chunk.restore(Before);
  }
  Values Next = Chunk.commit();
  Next.push_back(B.arithmetic(Opcode::Add, State.back(), Chunk.iterations(),
                              Overflow::Never));
  if (Audits) {
    assertEqual(B, Elements, Chunk.snapshot(),
                "vector code stores what the loop stores");
    assertEqual(B, Carried, carriedValues(reduceLanes(T, Next, From)),
                "vector code computes what the loop computes");
  }
  return Next;
}

/// Runs chunks until too few iterations are left or one fails. It takes and
/// returns the loop-carried values, followed by the number of iterations done.
Values Vectorizer::chunks(const Tier &T, ArrayRef<Value *> From,
                          Value *IsWanted) {
  Op *Whole = B.block([&](Op *Skipped) {
    Value *End = B.wrapping(Opcode::Sub, Guards.iterations(),
                            B.integer(T.IsMasked ? 0 : T.Lanes - 1));
    B.leaveUnless(B.test(Opcode::Less, From.back(), End), Skipped, From);
    B.leaveUnless(IsWanted, Skipped, From);
    Op *Premise = B.leaveUnless(B.boolean(true), Skipped, From);
    Op *Loop = B.loop(splatReductions(T, From), [&](Op *Self) {
      Value *Iteration = Self->Carried.back();
      Iteration->Name = "iteration";
      B.leaveUnless(B.test(Opcode::Less, Iteration, End), Self, Self->Carried);
      VectorChunk Chunk(T, Guards, B, Iteration,
                        ArrayRef(Self->Carried).drop_back());
      if (T.IsMasked)
        Chunk.limitTo(B.wrapping(Opcode::Sub, End, Iteration));
      auto BailIf = [&](Value *Failed) {
        B.leaveIf(Failed, Self, Self->Carried)->IsRare = true;
      };
      Value *Failed = Chunk.compute(BailIf);
      Premise->Operands[0] = Chunk.premise();
      if (Failed && Plan.commitsPartly())
        B.ifThen(Failed, [&] {
          VectorChunk Part = Chunk;
          Part.limitTo(Part.iterationsPassed());
          B.leave(Self, commit(T, Part, Self->Carried, From));
        });
      else if (Failed)
        BailIf(Failed);
      B.repeat(Self, commit(T, Chunk, Self->Carried, From));
    });
    Loop->NoTransform = true;
    B.leave(Skipped, reduceLanes(T, Loop->Results, From));
  });
  return Values(Whole->Results.begin(), Whole->Results.end());
}

/// Builds the guards and the tiers. Gives the loop-carried values after them.
Values Vectorizer::run(bool IsRepeated) {
  // Further tiers pay only in a loop that is entered many times.
  const unsigned Lanes = Plan.lanes();
  const bool IsInterrupted = Plan.isInterrupted();
  Tier Tail{Plan, std::max(4U, Lanes / 4), IsRepeated && Plan.masksTail(),
            !IsInterrupted && Plan.hasInexactChecks()};
  if (Tail.IsMasked)
    Tail.Lanes = Plan.commitsPartly() ? Lanes : std::max(4U, Lanes / 2);
  Guards.countIterations(Tail.IsMasked ? thresholds::LeastMaskedIterations
                         : IsRepeated  ? Tail.Lanes
                                       : Lanes);
  for (const Hazard &H : Plan.hazards())
    guard(H);

  B.at(Shape.loop().Loc);
  Values State(Shape.loop().Operands);
  State.push_back(B.integer(0));
  Value *Always = B.boolean(true);
  if (!IsRepeated)
    return carriedValues(chunks({Plan, Lanes}, State, Always));
  // If narrow lanes turn out too narrow, the tail takes all the rest.
  std::optional<VectorPlan> Narrowed = Plan.narrowed();
  if (Tail.Lanes == Lanes && Tail.IsMasked && !Narrowed)
    return carriedValues(chunks(Tail, State, Always));
  State = chunks({Narrowed ? *Narrowed : Plan, Lanes}, State, Always);
  // After a chunk has failed, a shorter one would most likely fail too.
  Value *Left = B.wrapping(Opcode::Sub, Guards.iterations(), State.back());
  State = chunks(Tail, State,
                 Narrowed || Tail.IsExact
                     ? Always
                     : B.test(Opcode::Less, Left, B.integer(Lanes)));
  // This comes last: the tiers with partial sums bound them from the start.
  Tier Scan{Plan, thresholds::ScannedLanes, false, true};
  if (!IsInterrupted && Scan.Lanes <= Lanes &&
      any_of(seq(Shape.loop().Carried.size()),
             [&](unsigned Slot) { return Scan.scans(Slot); }))
    State = chunks(Scan, State, Always);
  return carriedValues(State);
}

/// Whether an attempt took fewer than `Least` iterations.
static Value *isStuck(Builder &B, const analysis::LoopShape &Shape,
                      ArrayRef<Value *> Before, ArrayRef<Value *> After,
                      int64_t Least) {
  for (auto [Carried, From, To] : zip(Shape.loop().Carried, Before, After)) {
    int64_t Stride = Shape.strideOf(Carried).value_or(0);
    if (Stride == 0)
      continue;
    Value *Way = Stride > 0 ? B.wrapping(Opcode::Sub, To, From)
                            : B.wrapping(Opcode::Sub, From, To);
    return B.test(Opcode::Below, Way, B.integer(Least * std::abs(Stride)));
  }
  llvm_unreachable("a counted exit has an induction variable");
}

void buildVectorLoop(Context &C, Op &Loop, const VectorPlan &Plan,
                     bool IsRepeated) {
  Op &Planned = Plan.shape().loop();
  if (!Plan.isInterrupted() && !Plan.hasEagerAccess() && &Planned == &Loop) {
    Vectorizer(C, Plan).install(IsRepeated);
    return;
  }
  // A loop with an early exit may be very short, so the original goes first.
  // But a search finds its exit in one chunk, and spares a mispredicted branch.
  bool Waits =
      Plan.shape().hasEarlyExit(/*CountsRare=*/false) && !Plan.commitsPartly();
  alternate(C.M, Loop, Waits ? 0 : 1, [&](Builder &B, Value *Pause) {
    Values Start = Planned.Operands = Loop.Operands;
    Op *Fast = Vectorizer(C, Plan).attempt(
        IsRepeated, B.test(Opcode::NotEqual, Pause, B.integer(0)));
    B.append(Fast);
    Value *IsStuck =
        isStuck(B, Plan.shape(), Start, Fast->Results,
                Plan.commitsPartly() ? thresholds::LeastPayingIterations : 1);
    return Attempt{
        Values(Fast->Results.begin(), Fast->Results.end()),
        B.select(IsStuck, backOff(B, Pause, thresholds::FirstScalarIterations),
                 B.integer(Plan.commitsPartly() ? 1 : Plan.lanes() / 2))};
  });
}

} // namespace lilac::transform
