// Builds the vector code for one chunk of an outer loop: its inner loops.
//
// Each lane carries its own values through an inner loop, so its checks are
// those of the source, in the same order. A uniform loop has a scalar exit. Any
// other carries a mask of the lanes that are still in it, and the results of
// those that have left; it ends when the mask is empty.
//
// The program may trap before it reaches a loop that would never end. So a
// chunk gives up when its loops run for long.

#include "NestChunk.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// What the vector loop carries first: the values `From`, and the work so far.
Values NestChunk::carriedState(const Op &Loop, ArrayRef<Value *> From) {
  bailOnFailures();
  Values State;
  for (auto [Carried, V] : zip(Loop.Carried, From))
    State.push_back(Nest.strideOf(Carried)
                        ? firstLane(V)
                        : B.convert(lanesOf(V), typeOf(Carried)));
  State.append({Work.Iterations, Work.BusyLanes});
  return State;
}

/// Takes those from the vector loop.
void NestChunk::enter(const Op &Loop, Op &Vector) {
  ArrayRef<Value *> State = Vector.Carried;
  for (Value *V : Loop.Carried)
    (Nest.strideOf(V) ? Scalars : Vectors)[V] = State.consume_front();
  Work = {State[0], State[1]};
}

void NestChunk::uniformLoop(const Op &Loop) {
  const analysis::Counter &Own = *Nest.counterOf(Loop);
  auto [Low, High] = Ahead.boundsOf(Own.Variable);
  Builder &Guard = Guards.builder();
  Value *Span = Guard.binary(
      Opcode::Max, Guards.fitting(Opcode::Sub, High, Low), Guard.integer(1));
  SaveAndRestore Outer(Volume, Guards.fitting(Opcode::Mul, Volume, Span));
  Guards.require(Guard.test(
      Opcode::Less, Volume,
      Guard.integer(Plan.HasStridedLoad ? thresholds::LongestStridedRow
                                        : thresholds::MostUniformIterations)));

  Values Start = carriedState(Loop, Loop.Operands);
  Op *Vector = B.loop(Start, [&](Op *Self) {
    SaveAndRestore Visible(Vectors);
    SaveAndRestore Tested(Bounds);
    enter(Loop, *Self);
    for (const Op *O : drop_end(Loop.body())) {
      if (O != Own.Exit->If) {
        operation(*O, nullptr);
        continue;
      }
      bailOnFailures();
      unsigned Arm = analysis::onlyArm(*O).value_or(0);
      Values Results = {Work.Iterations, Work.BusyLanes};
      for (auto [V, Result] : zip(O->Regions[Arm][0]->Operands, Loop.Results))
        Results.push_back(B.convert(lanesOf(V), typeOf(Result)));
      Value *Condition = firstLane(O->operand(0));
      B.leaveIf(Arm == 0 ? Condition : B.invert(Condition), Self, Results);
    }
    B.repeat(Self, carriedState(Loop, Loop.body().back()->Operands));
  });
  Vector->NoTransform = true;
  Work = {Vector->Results[0], Vector->Results[1]};
  for (auto [Result, Own] : zip(Loop.Results, drop_begin(Vector->Results, 2)))
    Vectors[Result] = Own;
}

/// Whether another exit comes after a few steps that touch no memory.
static bool startsWithExit(ArrayRef<Op *> Ops) {
  for (const Op *O : Ops.take_front(thresholds::LongestExitTest)) {
    if (O->is(Opcode::If))
      return all_of(O->Regions, [](const Region &R) { return R.size() == 1; });
    if (!O->is(OpClass::Pure) && !O->is(OpClass::Arithmetic))
      return false;
  }
  return false;
}

/// After the state, the vector loop carries its mask and then an arrival for
/// each target. Its results are the work and those arrivals.
void NestChunk::divergentBody(const Op &Loop, Op &Vector,
                              ArrayRef<const Op *> Targets) {
  enter(Loop, Vector);
  ArrayRef<Value *> Rest =
      ArrayRef(Vector.Carried).drop_front(Loop.Carried.size() + 2);
  Mask Active = Rest.consume_front();
  SmallVector<Arrival, 2> Gone;
  for (const Op *Target : Targets) {
    Gone.push_back({Rest.consume_front(), {}});
    Gone.back().Given.assign(Rest.take_front(Target->Results.size()));
    Rest = Rest.drop_front(Target->Results.size());
  }
  auto AppendGone = [&](Values To) {
    for (const Arrival &A : Gone) {
      To.push_back(A.Lanes);
      append_range(To, A.Given);
    }
    return To;
  };
  auto Count = [&](Mask Where) {
    return B
        .emit(Opcode::ReduceAdd, Type::integer(),
              B.convert(Where, typeOf(Element::I8)))
        ->result();
  };
  Value *Busy = nullptr;
  auto LeaveIfEmpty = [&] {
    for (auto [Target, Own] : zip(Targets, Gone))
      if (auto *Found = Arrivals.find(Target); Found != Arrivals.end())
        Own = merge({merge(Found->second), Own});
    Arrivals.clear();
    Busy = Count(Active);
    B.ifThen(B.test(Opcode::Equal, Busy, B.integer(0)), [&] {
      SaveAndRestore Pending(Failures);
      SaveAndRestore PendingMagnitudes(Magnitudes);
      bailOnFailures();
      B.leave(&Vector, AppendGone({Work.Iterations, Work.BusyLanes}));
    });
  };
  ArrayRef<Op *> Ops = ArrayRef(Loop.body()).drop_back();
  while (!Ops.empty()) {
    Active = operation(*Ops.consume_front(), Active);
    if (!Arrivals.empty() && !startsWithExit(Ops))
      LeaveIfEmpty();
  }
  if (!Busy)
    LeaveIfEmpty();
  Work = {B.wrapping(Opcode::Add, Work.Iterations, B.integer(1)),
          B.wrapping(Opcode::Add, Work.BusyLanes, Busy)};
  BailIf(B.test(Opcode::Less, B.integer(thresholds::MostDivergentIterations),
                Work.Iterations));
  Values Next = carriedState(Loop, Loop.body().back()->Operands);
  Next.push_back(Active);
  B.repeat(&Vector, AppendGone(Next));
}

/// The structures that a loop's exits leave.
static SmallSetVector<const Op *, 2> targetsOf(const Op &Loop) {
  SmallPtrSet<const Op *, 8> Inside;
  SmallSetVector<const Op *, 2> Targets;
  walk(Loop.body(), [&](Op &O) {
    Inside.insert(&O);
    if (O.is(Opcode::Leave) && !Inside.contains(O.Target))
      Targets.insert(O.Target);
  });
  return Targets;
}

LaneEmitter::Mask NestChunk::divergentLoop(const Op &Loop, Mask Active) {
  Type MaskType = Type::boolean().withLanes(Lanes);
  SmallSetVector<const Op *, 2> Targets = targetsOf(Loop);
  Values Start = carriedState(Loop, Loop.Operands);
  Start.push_back(Active ? Active : B.module().constant(MaskType, 1));
  for (const Op *Target : Targets) {
    Start.push_back(B.zero(MaskType));
    for (const Value *Result : Target->Results)
      Start.push_back(B.zero(typeOf(Result)));
  }
  Op *Vector = B.loop(Start, [&](Op *Self) {
    SaveAndRestore Visible(Vectors);
    SaveAndRestore Outside(Arrivals, ArrivalMap());
    SaveAndRestore Diverged(InDivergentLoop, true);
    divergentBody(Loop, *Self, Targets.getArrayRef());
  });
  Vector->NoTransform = true;
  ArrayRef<Value *> Results = Vector->Results;
  Work = {Results[0], Results[1]};
  Results = Results.drop_front(2);
  for (const Op *Target : Targets) {
    size_t Count = Target->Results.size();
    Arrivals[Target].push_back({Results[0], Values(Results.slice(1, Count))});
    Results = Results.drop_front(1 + Count);
  }
  return join(Loop, Active);
}

} // namespace lilac::transform
