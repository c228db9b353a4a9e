// Builds the vector code for one chunk of an innermost loop's iterations.
//
// What is invariant or affine is computed and checked ahead of the loop, among
// its guards. LaneEmitter does the rest, but for loop-carried values and
// memory.

#include "VectorChunk.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

Type Tier::partialType(unsigned Slot) const {
  Value *Carried = Plan.shape().loop().Carried[Slot];
  Type Lane = Carried->Ty;
  if (Lane.is(TypeKind::Int))
    Lane.Of = Plan.laneOf(Carried);
  return Lane.withLanes(Lanes);
}

VectorChunk::VectorChunk(const Tier &Own, LoopVersioning &Guards, Builder &B,
                         Value *Iteration, ArrayRef<Value *> State)
    : LaneEmitter(Own.Plan.shape(), Own.Plan.unit(), B, Own.Lanes), Own(Own),
      Plan(Own.Plan), Guards(Guards), Iteration(Iteration), State(State),
      Premise(B.boolean(true)) {
  HasExactChecks = Own.IsExact;
  ConfinesTerms = !Own.IsExact && Plan.confinesTerms();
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
  Element Lane = Plan.commonLane();
  Present =
      B.test(Opcode::Less, iterationOffsets(Lane), splat(Count, typeOf(Lane)));
}

Value *VectorChunk::uniformOf(Value *V) {
  return Shape.isInvariant(V) ? Guards.first(V) : nullptr;
}

Value *VectorChunk::recurrenceLanes(unsigned Slot) {
  Type Ty = typeOf(Shape.loop().Carried[Slot]);
  Value *Next = inIterationOrder(B.convert(lanesOf(Shape.next(Slot)), Ty));
  return inIterationOrder(
      B.binary(Opcode::ShiftLanes, splat(State[Slot], Ty), Next));
}

Value *VectorChunk::makeLanes(Value *V) {
  if (const analysis::InductionVariable *C = Shape.inductionVariableOf(V)) {
    Type Ty = typeOf(V);
    Value *Steps = B.wrapping(Opcode::Mul, iterationOffsets(Ty.Of),
                              splat(Guards.first(C->Amount), Ty));
    return B.wrapping(C->Step->Code,
                      splat(Guards.advanced(B, *C, Iteration), Ty), Steps);
  }
  if (Shape.isInvariantOrAffine(V))
    return unchecked(*V->Def);
  unsigned Slot = Shape.slotOf(V);
  if (Own.scans(Slot))
    return B.zero(Own.partialType(Slot));
  return Own.hasPartials(Slot) ? State[Slot] : recurrenceLanes(Slot);
}

/// `Condition` is computed among the guards.
void VectorChunk::assume(Value *Condition) {
  Premise = Guards.builder().binary(Opcode::And, Premise, Condition);
}

bool VectorChunk::requireWithin(Value *V, Range Allowed) {
  if (!Shape.isInvariantOrAffine(V))
    return false;
  for (Value *End : {Guards.first(V), Guards.last(V)})
    assume(isWithin(Guards.builder(), End, Allowed));
  return true;
}

Value *VectorChunk::computed(const Op &O, Mask Active) {
  if (O.is(Opcode::Load))
    return load(O, Active);
  if (O.is(OpClass::Pure))
    return pure(O);
  if (std::optional<unsigned> Slot = Plan.reductionOf(O.result()))
    return partialSum(O, *Slot, Active);
  if (!Plan.isNarrowed(O.result()))
    return arithmetic(O, Active);
  Value *Sum = unchecked(O);
  failWhere(B.test(Opcode::Less, overflowSigns(*Sum->Def), B.zero(Sum->Ty)),
            Active);
  return Sum;
}

/// Whether scalar code stands for a check, among the guards or in the chunk.
bool VectorChunk::isGuarded(const Op &Check, Mask Active) {
  if (!all_of(Check.Operands,
              [&](Value *V) { return Shape.isInvariantOrAffine(V); }))
    return false;
  if (Active == Present || Shape.isInvariant(Check.operand(0)))
    return Guards.requireSafe(Check);
  return Check.is(Opcode::CheckIndex) &&
         any_of(Plan.accesses(), [&](const Access &A) {
           return A.IsEager && A.index() == Check.operand(0) &&
                  analysis::isLengthOf(Check.operand(1), A.array());
         });
}

LaneEmitter::Mask VectorChunk::operation(const Op &O, Mask Active) {
  if (Plan.omits(O))
    return Active;
  if (O.is(OpClass::Structure))
    return structure(O, Active);
  if (O.is(OpClass::Check)) {
    if (!isGuarded(O, Active))
      check(O, Active);
  } else if (O.is(Opcode::Store)) {
    store(O, Active);
  } else if (Shape.isInvariantOrAffine(O.result())) {
    Guards.requireSafe(O);
  } else {
    Value *Made = computed(O, Active);
    Vectors[O.result()] = Made;
  }
  return Active;
}

Value *VectorChunk::compute(BailOut BailIf) {
  testSpans(BailIf);
  region(Shape.loop().body(), Present);
  for (const Hazard &H : Plan.fixedLoads())
    guardFixedLoad(H);
  for (auto [Slot, Carried] : enumerate(Shape.loop().Carried)) {
    if (Own.scans(Slot))
      State[Slot] = scan(Slot, BailIf);
    if (Plan.roleOf(Slot).Is != Role::AssumedInvariant)
      continue;
    Value *Next = Shape.next(Slot);
    Element Lane = wider(Plan.laneOf(Next), Plan.laneOf(Carried));
    Value *Before = lanesOf(Carried, Lane);
    failWhere(B.test(Opcode::NotEqual, Before, lanesOf(Next, Lane)), Present);
  }
  return anyFailure();
}

Value *VectorChunk::iterationsPassed() {
  Value *Zero = B.integer(0);
  if (!Failures)
    return Zero;
  Value *First =
      B.emit(Opcode::FirstLane, Zero->Ty, inIterationOrder(Failures))->result();
  Value *TooLarge = anyTooLarge();
  return TooLarge ? B.select(TooLarge, Zero, First) : First;
}

Values VectorChunk::commit() {
  writeAll();
  Values Next = State;
  for (auto [Slot, V] : enumerate(Next)) {
    if (Own.hasPartials(Slot)) {
      Value *Combined = lanesOf(Shape.next(Slot), V->Ty.Of);
      V = Present ? B.select(Present, Combined, V) : Combined;
    } else if (Plan.roleOf(Slot).Is == Role::Recurrence) {
      Value *Last = B.wrapping(Opcode::Sub, iterations(), B.integer(1));
      V = B.emit(Opcode::Lane, V->Ty,
                 {inIterationOrder(lanesOf(Shape.next(Slot))), Last})
              ->result();
    }
  }
  return Next;
}

} // namespace lilac::transform
