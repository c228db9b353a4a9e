// Builds the vector loop, whose chunks check before they commit:
//
//   if (<guards>) {
//     while (a whole chunk is left) { load; compute; if (failed) break; store }
//     <shorter or masked chunks, if the loop is entered often>
//   }
//   <the original loop, for the remaining iterations>
//
// The guards test the bounds, and that no store feeds a load in the same chunk.
// A chunk that fails has had no effect, and the original loop resumes from its
// first iteration: it traps in the right place, or finds nothing wrong.

#include "VectorLoop.h"

#include "VectorChunk.h"

#include "lilac/Transform/Thresholds.h"
#include "lilac/Transform/Utils/Assertions.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Vectorizer {
public:
  Vectorizer(Context &C, const VectorPlan &Plan)
      : Plan(Plan), Shape(Plan.shape()), Guards(C.M, Shape), B(C.M, Fast),
        Audits(C.Opts.Audit) {}
  /// Gives the original loop's new operation.
  Op *run(bool IsRepeated, Value *IsWanted = nullptr);

private:
  void guard(const Hazard &H);
  Values chunks(const VectorPlan &Used, ArrayRef<Value *> From, unsigned Lanes,
                bool IsMasked);
  Values splatReductions(const VectorPlan &Used, ArrayRef<Value *> Scalars,
                         unsigned Lanes);
  Values reduceLanes(ArrayRef<Value *> State, ArrayRef<Value *> Scalars);
  Values carriedValues(Values State);
  Values commitAudited(VectorChunk &Chunk, ArrayRef<Value *> State,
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

/// Makes the initial vector of each reduction. A sum's lanes start at 0.
Values Vectorizer::splatReductions(const VectorPlan &Used,
                                   ArrayRef<Value *> Scalars, unsigned Lanes) {
  Values State(Scalars);
  for (auto [Slot, V] : enumerate(drop_end(State))) {
    const Role &R = Plan.roleOf(Slot);
    if (R.Is != Role::Reduction)
      continue;
    Type Ty = VectorChunk::partialType(Used, Slot, Lanes);
    V = R.Combine == Opcode::Add ? B.zero(Ty)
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
  default:
    return Opcode::ReduceAdd;
  }
}

/// Reduces the lanes of each reduction to a scalar: undoes `splatReductions`.
Values Vectorizer::reduceLanes(ArrayRef<Value *> State,
                               ArrayRef<Value *> Scalars) {
  Values Reduced(State);
  for (auto [Slot, V] : enumerate(drop_end(Reduced))) {
    const Role &R = Plan.roleOf(Slot);
    if (R.Is != Role::Reduction)
      continue;
    V = B.emit(reductionBy(R.Combine), Scalars[Slot]->Ty, V)->result();
    if (R.Combine == Opcode::Add)
      V = B.wrapping(Opcode::Add, Scalars[Slot], V);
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

/// Runs the chunk's iterations as scalar code and rolls them back. Asserts that
/// the chunk then gives the same elements and loop-carried values.
Values Vectorizer::commitAudited(VectorChunk &Chunk, ArrayRef<Value *> State,
                                 ArrayRef<Value *> From) {
  Values Before = Chunk.snapshot();
  Values Carried = replay(B, Shape, carriedValues(reduceLanes(State, From)),
                          Chunk.iterations());
  Values Elements = Chunk.snapshot();
  Chunk.restore(Before);
  Values Next = Chunk.commit();
  assertEqual(B, Elements, Chunk.snapshot(),
              "vector code stores what the loop stores");
  Values After = Next;
  After.push_back(B.wrapping(Opcode::Add, State.back(), Chunk.iterations()));
  assertEqual(B, Carried, carriedValues(reduceLanes(After, From)),
              "vector code computes what the loop computes");
  return Next;
}

/// Runs chunks until too few iterations are left or one fails. It takes and
/// returns the loop-carried values, followed by the number of iterations done.
Values Vectorizer::chunks(const VectorPlan &Used, ArrayRef<Value *> From,
                          unsigned Lanes, bool IsMasked) {
  Value *End = B.wrapping(Opcode::Sub, Guards.iterations(),
                          B.integer(IsMasked ? 0 : Lanes - 1));
  Op *Loop = B.loop(splatReductions(Used, From, Lanes), [&](Op *Self) {
    Value *Iteration = Self->Carried.back();
    Iteration->Name = "iteration";
    B.leaveUnless(B.test(Opcode::Less, Iteration, End), Self, Self->Carried);
    VectorChunk Chunk(Used, Guards, B, Lanes, Iteration,
                      ArrayRef(Self->Carried).drop_back());
    if (IsMasked)
      Chunk.limitTo(B.wrapping(Opcode::Sub, End, Iteration));
    if (Value *Failed = Chunk.compute())
      B.leaveIf(Failed, Self, Self->Carried)->IsRare = true;
    Values Next =
        Audits ? commitAudited(Chunk, Self->Carried, From) : Chunk.commit();
    Next.push_back(B.arithmetic(Opcode::Add, Iteration, B.integer(Lanes),
                                Overflow::Never));
    B.repeat(Self, Next);
  });
  Loop->NoTransform = true;
  Values Reached = reduceLanes(Loop->Results, From);
  if (IsMasked)
    Reached.back() = B.binary(Opcode::Min, Reached.back(), End);
  return Reached;
}

Op *Vectorizer::run(bool IsRepeated, Value *IsWanted) {
  // A vector epilogue pays only in a loop that is entered many times.
  unsigned Lanes = Plan.lanes();
  bool MasksTail = IsRepeated && Plan.unit().HasMasks && !Plan.hasStridedLoad();
  unsigned TailLanes = MasksTail ? Lanes / 2 : std::max(4U, Lanes / 4);
  if (IsWanted)
    Guards.require(IsWanted);
  Guards.countIterations(MasksTail    ? thresholds::LeastMaskedIterations
                         : IsRepeated ? TailLanes
                                      : Lanes);
  for (const Hazard &H : Plan.hazards())
    guard(H);

  B.at(Shape.loop().Loc);
  Values State(Shape.loop().Operands);
  State.push_back(B.integer(0));
  // If narrow lanes turn out too narrow, the second loop takes all the rest.
  std::optional<VectorPlan> Narrowed =
      IsRepeated ? Plan.narrowed() : std::nullopt;
  State = chunks(Narrowed ? *Narrowed : Plan, State, Lanes, false);
  if (IsRepeated) {
    // After a chunk has failed, a shorter one would most likely fail too.
    Value *Left = B.wrapping(Opcode::Sub, Guards.iterations(), State.back());
    Value *IsWorthIt = Narrowed ? B.boolean(true)
                                : B.test(Opcode::Less, Left, B.integer(Lanes));
    Op *Tail = B.block([&](Op *Self) {
      B.leaveUnless(IsWorthIt, Self, State);
      B.leave(Self, chunks(Plan, State, TailLanes, MasksTail));
    });
    State.assign(Tail->Results.begin(), Tail->Results.end());
  }
  State = carriedValues(State);
  return Guards.install(Fast, State);
}

/// Makes a loop exit after `Iterations` iterations, with its loop-carried
/// values as results.
static void limitIterations(Module &M, Op &Loop, Value *Iterations) {
  Region Body;
  Builder B(M, Body);
  Value *Left = M.makeValue(Type::integer(), &Loop, "left");
  B.at(Loop.Loc).leaveIf(B.test(Opcode::Equal, Left, B.integer(0)), &Loop,
                         Loop.Carried);
  Loop.body().back()->Operands.push_back(
      B.wrapping(Opcode::Sub, Left, B.integer(1)));
  Loop.Operands.push_back(Iterations);
  Loop.Carried.push_back(Left);
  Loop.body().insert(Loop.body().begin(), Body.begin(), Body.end());
}

/// Alternates between vector code and the original loop, with exponential
/// backoff: the latter runs twice as long whenever the vector code made no
/// progress. A loop with an early exit may be very short, so there the original
/// loop goes first.
static void alternate(Context &C, const VectorPlan &Plan, bool IsRepeated) {
  Module &M = C.M;
  Op &Whole = Plan.shape().loop();
  Region Outer;
  Builder B(M, Outer);
  Values Start = Whole.Operands;
  Start.push_back(B.integer(Plan.shape().hasEarlyExit(/*CountsRare=*/false)
                                ? 0
                                : thresholds::FirstScalarIterations));
  B.at(Whole.Loc)
      .loop(Start,
            [&](Op *Self) {
              Value *Pause = Self->Carried.back();
              Whole.Operands.assign(Self->Carried.begin(),
                                    Self->Carried.end() - 1);
              unsigned Slot = Plan.shape().inductionVariables().front().Slot;
              Value *IsWanted = B.test(Opcode::NotEqual, Pause, B.integer(0));
              Op *Rest = Vectorizer(C, Plan).run(IsRepeated, IsWanted);
              B.append(Whole.body().front());
              Value *IsStuck = B.test(Opcode::Equal, Rest->operand(Slot),
                                      Self->Carried[Slot]);
              Value *Longer =
                  B.binary(Opcode::Max, B.wrapping(Opcode::Add, Pause, Pause),
                           B.integer(thresholds::FirstScalarIterations));
              Pause = B.select(IsStuck, Longer, B.integer(Plan.lanes() / 2));
              limitIterations(M, *Rest, Pause);
              B.append(Rest);
              Values Next(Rest->Results.begin(), Rest->Results.end());
              Next.push_back(Pause);
              B.repeat(Self, Next);
            })
      ->NoTransform = true;
  Whole.body() = std::move(Outer);
}

void buildVectorLoop(Context &C, const VectorPlan &Plan, bool IsRepeated) {
  if (Plan.isInterrupted())
    alternate(C, Plan, IsRepeated);
  else
    Vectorizer(C, Plan).run(IsRepeated);
}

} // namespace lilac::transform
