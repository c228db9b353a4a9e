// Builds the vector code for one chunk of an outer loop: all but its inner
// loops.
//
// A value that has a stride is computed in scalar code, for the first lane.
// Such code ignores masks, and the chunk may run iterations that the program
// never reaches. So it relies on no fact: each index and each step that may
// fail is tested, among the guards if it is a polynomial, and otherwise on the
// spot.

#include "NestChunk.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

NestChunk::NestChunk(const NestPlan &Plan, const target::Vectors &Unit,
                     LoopVersioning &Guards, NestGuards &Ahead, Builder &B,
                     Value *Iteration, BailOut BailIf)
    : LaneEmitter(Plan.Nest.root(), Unit, B, Plan.Lanes), Plan(Plan),
      Nest(Plan.Nest), Guards(Guards), Ahead(Ahead), Iteration(Iteration),
      BailIf(BailIf), Volume(B.integer(1)) {}

Value *NestChunk::firstLane(Value *V) {
  return Shape.isInvariant(V) ? Guards.first(V) : Scalars.at(V);
}

/// The first lane and the last. `scalar` has shown that those between them fit.
Values NestChunk::endLanes(Value *V) {
  Values Ends = {firstLane(V)};
  if (Nest.strideOf(V) != 0)
    Ends.push_back(
        B.wrapping(Opcode::Add, Ends.front(),
                   B.wrapping(Opcode::Mul, stepOf(V), B.integer(Lanes - 1))));
  return Ends;
}

Value *NestChunk::uniformOf(Value *V) {
  return Nest.strideOf(V) == 0 ? firstLane(V) : nullptr;
}

/// How much a value that has a scalar grows from one lane to the next.
Value *NestChunk::stepOf(Value *V) {
  if (std::optional<int64_t> Stride = Nest.strideOf(V))
    return B.integer(*Stride);
  if (const analysis::InductionVariable *C = Shape.inductionVariableOf(V))
    return B.wrapping(C->Step->Code, B.integer(0), Guards.first(C->Amount));
  const Op &O = *V->Def;
  if (O.is(Opcode::Neg))
    return B.negate(stepOf(O.operand(0)), Overflow::Wrap);
  Values In;
  for (Value *Operand : O.Operands)
    In.push_back(O.is(Opcode::Mul) && Nest.strideOf(Operand) == 0
                     ? firstLane(Operand)
                     : stepOf(Operand));
  return B.wrapping(O.Code, In[0], In[1]);
}

Value *NestChunk::makeLanes(Value *V) {
  Type Ty = typeOf(V);
  Value *Numbers = B.emit(Opcode::LaneNumbers, Ty, {})->result();
  Value *Steps = B.wrapping(Opcode::Mul, Numbers, splat(stepOf(V), Ty));
  return B.wrapping(Opcode::Add, splat(firstLane(V), Ty), Steps);
}

/// Whether scalar code computes its first lane, from which the others follow.
bool NestChunk::hasScalar(const Value *V) const {
  return Nest.strideOf(V) || (Nest.isAffine(V) && isGuarded(V));
}

/// In a loop that lanes leave, scalar code may run past a counter's limit.
bool NestChunk::isGuarded(const Value *V) const {
  return InDivergentLoop ? Shape.isInvariantOrAffine(V) : Nest.isPolynomial(V);
}

bool NestChunk::requireWithin(Value *V, Range Allowed) {
  if (isGuarded(V))
    Ahead.requireWithin(V, Allowed);
  else if (Nest.strideOf(V))
    for (Value *End : endLanes(V))
      BailIf(B.invert(isWithin(B, End, Allowed)));
  else
    return false;
  return true;
}

/// `Index` has a scalar, and `Length` is one.
void NestChunk::requireBelow(Value *Index, Value *Length, bool IsInvariant) {
  if (IsInvariant && isGuarded(Index))
    Ahead.requireBelow(Index, Length);
  else
    for (Value *End : endLanes(Index))
      BailIf(B.invert(B.test(Opcode::Below, End, Length)));
}

/// An operation other than a load, whose result has a scalar.
void NestChunk::scalar(const Op &O) {
  Values In(map_range(O.Operands, [&](Value *V) { return firstLane(V); }));
  Value *First = nullptr;
  int64_t Stride = Nest.strideOf(O.result()).value_or(0);
  if (isGuarded(O.result())) {
    Ahead.boundsOf(O.result());
    First = speculate(B, O, In, /*MayWrap=*/true, BailIf);
  } else {
    bool IsUniform =
        all_of(O.Operands, [&](Value *V) { return Nest.strideOf(V) == 0; });
    First = speculate(B, O, In, IsUniform && O.Mode == Overflow::Wrap, BailIf);
    if (Stride != 0)
      BailIf(
          B.test(Opcode::AddOverflows, First, B.integer(Stride * (Lanes - 1))));
  }
  Scalars[O.result()] = First;
}

/// Gives a scalar if all lanes load the same element.
Value *NestChunk::load(const Op &O) {
  Value *Array = O.operand(0);
  Value *Index = O.operand(1);
  requireBelow(Index, Guards.builder().length(Array), true);
  int64_t Stride = Nest.strideOf(Index).value_or(2);
  if (std::abs(Stride) > 1)
    return B
        .emit(Opcode::LoadStrided, typeOf(O.result()),
              {Array, firstLane(Index), stepOf(Index)})
        ->result();
  if (Stride == 0)
    return B.emit(Opcode::Load, Type::integer(), {Array, firstLane(Index)})
        ->result();
  Value *Lowest = Stride > 0 ? firstLane(Index) : endLanes(Index).back();
  Value *Loaded =
      B.emit(Opcode::LoadLanes, typeOf(O.result()), {Array, Lowest})->result();
  return Stride > 0 ? Loaded : B.unary(Opcode::Reverse, Loaded);
}

LaneEmitter::Mask NestChunk::operation(const Op &O, Mask Active) {
  if (Shape.isCountedExit(O))
    return Active;
  if (O.is(Opcode::Loop) && !Nest.isUniform(O))
    return divergentLoop(O, Active);
  if (O.is(Opcode::Loop)) {
    uniformLoop(O);
  } else if (O.is(OpClass::Structure)) {
    return structure(O, Active);
  } else if (O.is(Opcode::CheckIndex) && hasScalar(O.operand(0)) &&
             Nest.strideOf(O.operand(1)) == 0) {
    requireBelow(O.operand(0), firstLane(O.operand(1)),
                 Shape.isInvariant(O.operand(1)));
  } else if (O.is(OpClass::Check)) {
    check(O, Active);
  } else if (O.is(Opcode::Store)) {
    // The consumer loads no lane that is masked off, or of a chunk that failed.
    B.emit(Opcode::StoreLanes, {},
           {O.operand(0), Iteration, lanesOf(O.operand(2))});
  } else if (Shape.isInvariant(O.result())) {
    Guards.requireSafe(O);
  } else if (O.is(Opcode::Load)) {
    Value *Loaded = load(O);
    (Loaded->Ty.isVector() ? Vectors : Scalars)[O.result()] = Loaded;
  } else if (hasScalar(O.result())) {
    scalar(O);
  } else {
    Value *Made = O.is(OpClass::Pure) ? pure(O) : arithmetic(O, Active);
    Vectors[O.result()] = Made;
  }
  return Active;
}

void NestChunk::bailOnFailures() {
  if (Value *Failed = anyFailure())
    BailIf(Failed);
  Failures = nullptr;
  Magnitudes.clear();
}

Utilization NestChunk::run(Utilization Before) {
  Work = Before;
  for (const analysis::InductionVariable &C : Shape.inductionVariables()) {
    Value *V = Shape.loop().Carried[C.Slot];
    Guards.last(V);
    Scalars[V] = Guards.advanced(B, C, Iteration);
  }
  region(Shape.loop().body(), nullptr);
  bailOnFailures();
  return Work;
}

} // namespace lilac::transform
