// Builds vector code: its values, its control flow and its failures.
//
// Branches are if-converted: both arms run, each under a mask of the lanes that
// take it.
//
//   if (a[i] > 0) b[i] := x   =>   m := a[i..] > 0; b[i..] := x where m
//
// A lane that would trap, or leave the loop, fails the whole chunk before
// anything is stored. Lanes outside a mask, and those after a failed one, hold
// garbage; the first lane to fail has true operands, so no failure is missed.

#include "LaneEmitter.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

Element laneFor(Range R) {
  for (Element E : {Element::I8, Element::I16, Element::I32})
    if (R.within(Range::of(E)))
      return E;
  return Element::I64;
}

Element wider(Element A, Element B) { return bitsOf(A) < bitsOf(B) ? B : A; }

bool hasLanes(const Value *V) {
  return V->Ty == Type::integer() || V->Ty == Type::boolean();
}

bool hasVectorForm(const Op &O) {
  if (!O.is(OpClass::Pure))
    return O.speculation() != Speculation::InPlace;
  return O.speculation() == Speculation::Anywhere &&
         !is_contained({Opcode::BitWidth, Opcode::MulHigh, Opcode::AddOverflows,
                        Opcode::SubOverflows, Opcode::MulOverflows,
                        Opcode::DivideApproximately, Opcode::DivideSmall,
                        Opcode::RemainderSmall},
                       O.Code);
}

Type LaneEmitter::typeOf(const Value *V) const {
  return V->Ty.is(TypeKind::Bool) ? V->Ty.withLanes(Lanes) : typeOf(laneOf(V));
}

Value *LaneEmitter::constant(Element Lane, int64_t N) {
  return B.module().constant(typeOf(Lane), SignExtend64(N, bitsOf(Lane)));
}

Value *LaneEmitter::splat(Value *Scalar, Type Ty) {
  if (Scalar->IsConstant && Ty.is(TypeKind::Int))
    return constant(Ty.Of, Scalar->Bits);
  return B.emit(Opcode::Splat, Ty, Scalar)->result();
}

Value *LaneEmitter::lanesOf(Value *V) {
  if (Value *Known = Vectors.lookup(V))
    return Known;
  Value *Scalar = uniformOf(V);
  Value *Made = Scalar ? splat(Scalar, typeOf(V)) : makeLanes(V);
  return Vectors[V] = Made;
}

Value *LaneEmitter::lanesOf(Value *V, Element Lane) {
  if (V->Ty.is(TypeKind::Bool))
    return lanesOf(V);
  if (Value *Scalar = uniformOf(V))
    return splat(Scalar, typeOf(Lane));
  return B.convert(lanesOf(V), typeOf(Lane));
}

LaneEmitter::Mask LaneEmitter::both(Mask A, Mask Other) {
  if (!A || !Other)
    return A ? A : Other;
  return B.binary(Opcode::And, A, Other);
}

LaneEmitter::Mask LaneEmitter::either(Mask A, Mask Other) {
  return A && Other ? B.binary(Opcode::Or, A, Other) : nullptr;
}

Value *LaneEmitter::any(Mask Where) {
  return Where ? B.emit(Opcode::ReduceOr, Type::boolean(), Where)->result()
               : B.boolean(true);
}

void LaneEmitter::failWhere(Mask Failed, Mask Active) {
  Failed = both(Failed, Active);
  if (!Failed)
    Failed = B.module().constant(Type::boolean().withLanes(Lanes), 1);
  Failures = Failures ? B.binary(Opcode::Or, Failures, Failed) : Failed;
}

/// Fails where 64-bit lanes, taken without sign, need more than `Bits` bits.
void LaneEmitter::failUnlessFits(Value *V, unsigned Bits, Mask Active) {
  Value *&Combined = Magnitudes[{Bits, Active}];
  Combined = Combined ? B.binary(Opcode::Or, Combined, V) : V;
}

/// Whether any lane fails `failUnlessFits`, or null.
Value *LaneEmitter::anyTooLarge() {
  SmallMapVector<unsigned, Value *, 2> ByBits;
  for (auto [Key, V] : Magnitudes) {
    auto [Bits, Active] = Key;
    if (Active)
      V = B.select(Active, V, B.zero(V->Ty));
    Value *&Combined = ByBits[Bits];
    Combined = Combined ? B.binary(Opcode::Or, Combined, V) : V;
  }
  Value *Excess = nullptr;
  for (auto [Bits, Combined] : ByBits) {
    while (Combined->Ty.Lanes * 64 > Unit.Bits)
      Combined =
          B.emit(Opcode::OrHalves,
                 Combined->Ty.withLanes(Combined->Ty.Lanes / 2), Combined)
              ->result();
    Value *High = B.binary(
        Opcode::And, Combined,
        B.module().constant(Combined->Ty, static_cast<int64_t>(~0ULL << Bits)));
    Excess = Excess ? B.binary(Opcode::Or, Excess, High) : High;
  }
  return Excess ? any(B.test(Opcode::NotEqual, Excess, B.zero(Excess->Ty)))
                : nullptr;
}

Value *LaneEmitter::anyFailure() {
  Value *TooLarge = anyTooLarge();
  if (!Failures)
    return TooLarge;
  return TooLarge ? B.binary(Opcode::Or, TooLarge, any(Failures))
                  : any(Failures);
}

/// If `If` leaves the loop unless some word is small, returns that word.
Value *LaneEmitter::mustBeSmall(const Op &If) const {
  Op *Not = If.operand(0)->definedBy(Opcode::Not);
  Op *Test = Not ? Not->operand(0)->definedBy(Opcode::IsSmall) : nullptr;
  return Test && !Test->takesBig() && analysis::onlyArm(If) == 0U &&
                 Shape.escapes(If.Regions[0])
             ? Test->operand(0)
             : nullptr;
}

LaneEmitter::Mask LaneEmitter::structure(const Op &O, Mask Active) {
  if (O.is(Opcode::Block)) {
    region(O.body(), Active);
  } else if (Value *V = mustBeSmall(O)) {
    confine(V, Range::small(), Active);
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
  return join(O, Active);
}

LaneEmitter::Arrival LaneEmitter::merge(ArrayRef<Arrival> Arrived) {
  Arrival Merged = Arrived.back();
  for (const Arrival &A : reverse(Arrived.drop_back())) {
    for (auto [Own, Given] : zip(Merged.Given, A.Given))
      Own = A.Lanes && Own != Given ? B.select(A.Lanes, Given, Own) : Given;
    Merged.Lanes = either(Merged.Lanes, A.Lanes);
  }
  return Merged;
}

LaneEmitter::Mask LaneEmitter::join(const Op &O, Mask Active) {
  Arrival Merged{B.zero(Type::boolean().withLanes(Lanes)), {}};
  if (auto *Found = Arrivals.find(&O); Found != Arrivals.end()) {
    Merged = merge(Found->second);
    Arrivals.erase(Found);
  }
  for (auto [Index, Result] : enumerate(O.Results))
    Vectors[Result] =
        Merged.Given.empty() ? B.zero(typeOf(Result)) : Merged.Given[Index];
  // Lanes may be on their way to the end of an outer structure.
  return Arrivals.empty() ? Active : Merged.Lanes;
}

void LaneEmitter::region(const Region &R, Mask Active) {
  for (const Op *O : drop_end(R))
    Active = operation(*O, Active);
  const Op &Jump = *R.back();
  if (Jump.is(Opcode::Repeat))
    return;
  if (Shape.escapes({R.back()})) {
    failWhere(nullptr, Active);
    return;
  }
  Values Given;
  for (auto [V, Result] : zip(Jump.Operands, Jump.Target->Results))
    Given.push_back(B.convert(lanesOf(V), typeOf(Result)));
  Arrivals[Jump.Target].push_back({Active, Given});
}

} // namespace lilac::transform
