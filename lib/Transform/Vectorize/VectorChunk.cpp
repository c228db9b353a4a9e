// Builds the vector code for one chunk: its values and its control flow.
//
// Branches are if-converted: both arms run, each under a mask of the lanes that
// take it.
//
//   if (a[i] > 0) b[i] := x   =>   m := a[i..] > 0; b[i..] := x where m
//
// A lane that would trap, or leave the loop, fails the whole chunk before
// anything is stored. Lanes outside a mask, and those after a failed one, hold
// garbage; the first lane to fail has true operands, so no failure is missed.

#include "VectorChunk.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

VectorChunk::VectorChunk(const VectorPlan &Plan, LoopVersioning &Guards,
                         Builder &B, unsigned Lanes, Value *Iteration,
                         ArrayRef<Value *> State)
    : Plan(Plan), Shape(Plan.shape()), Guards(Guards), B(B), Lanes(Lanes),
      Iteration(Iteration), State(State) {}

Type VectorChunk::partialType(const VectorPlan &Plan, unsigned Slot,
                              unsigned Lanes) {
  Value *Carried = Plan.shape().loop().Carried[Slot];
  Type Lane = Carried->Ty;
  if (Lane.is(TypeKind::Int))
    Lane.Of = Plan.laneOf(Carried);
  return Lane.withLanes(Lanes);
}

Type VectorChunk::typeOf(const Value *V) const {
  return V->Ty.is(TypeKind::Bool) ? V->Ty.withLanes(Lanes)
                                  : typeOf(Plan.laneOf(V));
}

Value *VectorChunk::constant(Element Lane, int64_t N) {
  return B.module().constant(typeOf(Lane), SignExtend64(N, bitsOf(Lane)));
}

Value *VectorChunk::splat(Value *Scalar, Type Ty) {
  if (Scalar->IsConstant && Ty.is(TypeKind::Int))
    return constant(Ty.Of, Scalar->Bits);
  return B.emit(Opcode::Splat, Ty, Scalar)->result();
}

Value *VectorChunk::inIterationOrder(Value *V) {
  return Plan.isReversed() ? B.emit(Opcode::Reverse, V->Ty, V)->result() : V;
}

Value *VectorChunk::iterationOffsets(Element Lane) {
  return inIterationOrder(
      B.emit(Opcode::LaneNumbers, typeOf(Lane), {})->result());
}

void VectorChunk::limitTo(Value *Limit) {
  Count = B.binary(Opcode::Min, Limit, B.integer(Lanes));
  Element Lane = Lanes <= 16 ? Element::I32 : Element::I8;
  Present =
      B.test(Opcode::Less, iterationOffsets(Lane), splat(Count, typeOf(Lane)));
}

Value *VectorChunk::affineLanes(Value *V) {
  Type Ty = typeOf(V);
  if (Shape.isInvariant(V))
    return splat(Guards.first(V), Ty);
  const analysis::InductionVariable *C = Shape.inductionVariableOf(V);
  if (!C)
    return unchecked(*V->Def);
  Value *Steps = B.wrapping(Opcode::Mul, iterationOffsets(Ty.Of),
                            splat(Guards.first(C->Amount), Ty));
  return B.wrapping(C->Step->Code, splat(Guards.advanced(B, *C, Iteration), Ty),
                    Steps);
}

Value *VectorChunk::recurrenceLanes(unsigned Slot) {
  Type Ty = typeOf(Shape.loop().Carried[Slot]);
  Value *Next = inIterationOrder(B.convert(lanesOf(Shape.next(Slot)), Ty));
  return inIterationOrder(
      B.binary(Opcode::ShiftLanes, splat(State[Slot], Ty), Next));
}

Value *VectorChunk::lanesOf(Value *V) {
  if (Value *Known = Vectors.lookup(V))
    return Known;
  Value *Made = nullptr;
  if (Shape.isInvariantOrAffine(V)) {
    Made = affineLanes(V);
  } else {
    unsigned Slot = Shape.slotOf(V);
    Made = Plan.roleOf(Slot).Is == Role::Reduction ? State[Slot]
                                                   : recurrenceLanes(Slot);
  }
  return Vectors[V] = Made;
}

Value *VectorChunk::lanesOf(Value *V, Element Lane) {
  if (V->Ty.is(TypeKind::Bool))
    return lanesOf(V);
  if (Shape.isInvariant(V))
    return splat(Guards.first(V), typeOf(Lane));
  return B.convert(lanesOf(V), typeOf(Lane));
}

VectorChunk::Mask VectorChunk::both(Mask A, Mask Other) {
  if (!A || !Other)
    return A ? A : Other;
  return B.binary(Opcode::And, A, Other);
}

void VectorChunk::failWhere(Mask Failed, Mask Active) {
  Failed = both(Failed, Active);
  if (!Failed)
    Failed = B.module().constant(Type::boolean().withLanes(Lanes), 1);
  Failures = Failures ? B.binary(Opcode::Or, Failures, Failed) : Failed;
}

/// Fails where 64-bit lanes, taken without sign, need more than `Bits` bits.
void VectorChunk::failUnlessFits(Value *V, unsigned Bits, Mask Active) {
  if (Active)
    V = B.select(Active, V, B.zero(V->Ty));
  Value *&Combined = Magnitudes[Bits];
  Combined = Combined ? B.binary(Opcode::Or, Combined, V) : V;
}

Value *VectorChunk::anyFailure() {
  Value *Failed = nullptr;
  auto Add = [&](Mask Where) {
    Value *Any = B.emit(Opcode::ReduceOr, Type::boolean(), Where)->result();
    Failed = Failed ? B.binary(Opcode::Or, Failed, Any) : Any;
  };
  Value *Excess = nullptr;
  for (auto [Bits, Combined] : Magnitudes) {
    while (Combined->Ty.Lanes * 64 > Plan.unit().Bits)
      Combined =
          B.emit(Opcode::OrHalves,
                 Combined->Ty.withLanes(Combined->Ty.Lanes / 2), Combined)
              ->result();
    Value *High = B.binary(
        Opcode::And, Combined,
        B.module().constant(Combined->Ty, static_cast<int64_t>(~0ULL << Bits)));
    Excess = Excess ? B.binary(Opcode::Or, Excess, High) : High;
  }
  if (Excess)
    Add(B.test(Opcode::NotEqual, Excess, B.zero(Excess->Ty)));
  if (Failures)
    Add(Failures);
  return Failed;
}

/// If `If` leaves the loop unless some word is small, returns that word.
Value *VectorChunk::mustBeSmall(const Op &If) const {
  Op *Not = If.operand(0)->definedBy(Opcode::Not);
  Op *Test = Not ? Not->operand(0)->definedBy(Opcode::IsSmall) : nullptr;
  return Test && !Test->takesBig() && analysis::onlyArm(If) == 0U &&
                 Shape.escapes(If.Regions[0])
             ? Test->operand(0)
             : nullptr;
}

/// Gives the lanes that go on after the structure.
VectorChunk::Mask VectorChunk::structure(const Op &O, Mask Active) {
  if (O.is(Opcode::Block)) {
    region(O.body(), Active);
  } else if (Value *V = mustBeSmall(O)) {
    confine(V, Range::small().signedBits(), Active);
    region(O.Regions[1], Active);
  } else {
    Value *Taken[] = {lanesOf(O.operand(0)), B.invert(lanesOf(O.operand(0)))};
    for (unsigned Arm : {0, 1})
      if (Shape.escapes(O.Regions[Arm]))
        failWhere(Taken[Arm], Active);
      else if (Shape.escapes(O.Regions[1 - Arm]))
        region(O.Regions[Arm], Active);
      else
        region(O.Regions[Arm], both(Active, Taken[Arm]));
  }

  SmallVector<Arrival, 2> Arrived = Arrivals.lookup(&O);
  for (auto [Index, Result] : enumerate(O.Results)) {
    Value *Merged = nullptr;
    for (const Arrival &A : reverse(Arrived)) {
      Value *Given = lanesOf(A.Given[Index], Plan.laneOf(Result));
      Merged = Merged && A.Lanes ? B.select(A.Lanes, Given, Merged) : Given;
    }
    Vectors[Result] = Merged ? Merged : B.zero(typeOf(Result));
  }
  Arrivals.erase(&O);
  // Lanes may be on their way to the end of an outer structure.
  if (Arrivals.empty())
    return Active;
  Mask GoOn = B.zero(Type::boolean().withLanes(Lanes));
  for (const Arrival &A : Arrived)
    GoOn = GoOn && A.Lanes ? B.binary(Opcode::Or, GoOn, A.Lanes) : nullptr;
  return GoOn;
}

void VectorChunk::operation(const Op &O, Mask Active) {
  if (O.is(OpClass::Check)) {
    check(O, Active);
  } else if (O.is(Opcode::Store)) {
    store(O, Active);
  } else if (Shape.isInvariantOrAffine(O.result())) {
    Guards.requireSafe(O);
  } else {
    Value *Made = O.is(Opcode::Load)    ? load(O, Active)
                  : O.is(OpClass::Pure) ? pure(O)
                                        : arithmetic(O, Active);
    Vectors[O.result()] = Made;
  }
}

void VectorChunk::region(const Region &R, Mask Active) {
  for (const Op *O : drop_end(R)) {
    if (Plan.omits(*O))
      continue;
    if (O->is(OpClass::Structure))
      Active = structure(*O, Active);
    else
      operation(*O, Active);
  }
  const Op &Jump = *R.back();
  if (Jump.is(Opcode::Repeat))
    return;
  if (Shape.escapes({R.back()}))
    failWhere(nullptr, Active);
  else
    Arrivals[Jump.Target].push_back({Active, Jump.Operands});
}

Value *VectorChunk::compute() {
  region(Shape.loop().body(), Present);
  for (const Hazard &H : Plan.fixedLoads())
    guardFixedLoad(H);
  for (auto [Slot, Carried] : enumerate(Shape.loop().Carried)) {
    if (Plan.roleOf(Slot).Is != Role::AssumedInvariant)
      continue;
    Value *Next = Shape.next(Slot);
    Element Lane = wider(Plan.laneOf(Next), Plan.laneOf(Carried));
    Value *Before = lanesOf(Carried, Lane);
    failWhere(B.test(Opcode::NotEqual, Before, lanesOf(Next, Lane)), Present);
  }
  return anyFailure();
}

Values VectorChunk::commit() {
  writeAll();
  Values Next = State;
  for (auto [Slot, V] : enumerate(Next)) {
    Role::Kind Is = Plan.roleOf(Slot).Is;
    if (Is == Role::Reduction) {
      Value *Combined = lanesOf(Shape.next(Slot), V->Ty.Of);
      V = Present ? B.select(Present, Combined, V) : Combined;
    } else if (Is == Role::Recurrence) {
      Value *Last = B.wrapping(Opcode::Sub, iterations(), B.integer(1));
      V = B.emit(Opcode::Lane, V->Ty,
                 {inIterationOrder(lanesOf(Shape.next(Slot))), Last})
              ->result();
    }
  }
  return Next;
}

} // namespace lilac::transform
