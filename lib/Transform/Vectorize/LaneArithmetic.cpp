// Builds the vector code for one chunk: its arithmetic and its checks.
//
// Vector instructions set no overflow flag. A sum overflowed if its sign
// differs from that of both terms. A product has no such test, so its operands
// are required to be small. A reduction's lanes hold partial sums, not the
// running total, so its terms are required to be so small that no total can
// overflow.

#include "VectorChunk.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static constexpr int64_t Half = int64_t(1) << 62;

/// Tells LLVM when a 32 by 32 bit multiply, which is faster, will do.
Value *VectorChunk::product(const Op &O, Element Lane, Range Operands) {
  Element Own = Lane == Element::I64 && laneFor(Operands) != Element::I64
                    ? Element::I32
                    : Lane;
  auto Factor = [&](unsigned Index) {
    return B.convert(lanesOf(O.operand(Index), Own), typeOf(Lane));
  };
  Value *Left = Factor(0);
  return B.wrapping(Opcode::Mul, Left, Factor(1));
}

/// Arithmetic whose result is known to fit its lanes, or is meant to wrap.
Value *VectorChunk::unchecked(const Op &O) {
  Element Lane = Plan.laneOf(O.result());
  if (O.is(Opcode::Neg))
    return B.negate(lanesOf(O.operand(0), Lane), Overflow::Wrap);
  Range Operands = boundOf(O.operand(0)).join(boundOf(O.operand(1)));
  if (O.is(Opcode::Mul))
    return B.convert(product(O, wider(Lane, Element::I16), Operands),
                     typeOf(O.result()));
  bool Divides = O.is(Opcode::Div) || O.is(Opcode::Rem);
  if (Divides && divisionFor(O) == Division::Subtracting) {
    Lane = wider(laneFor(Operands), Lane);
    Value *X = lanesOf(O.operand(0), Lane);
    Value *Less = B.wrapping(Opcode::Sub, X, lanesOf(O.operand(1), Lane));
    return B.convert(B.select(B.test(Opcode::Below, Less, X), Less, X),
                     typeOf(O.result()));
  }
  if (Divides && !isPowerOf2_64(O.operand(1)->Bits))
    Lane = wider(laneFor(Operands), Element::I16);
  else if (Divides)
    Lane = wider(laneFor(Operands), Lane);
  Value *Result = B.wrapping(O.Code, lanesOf(O.operand(0), Lane),
                             lanesOf(O.operand(1), Lane));
  if (Divides) {
    Result->Def->Mode = Overflow::Never;
    // Garbage lanes do no harm, since the divisor is a positive constant.
    Result->Def->OperandRange = O.OperandRange;
  }
  return B.convert(Result, typeOf(O.result()));
}

/// Lanes that are negative where a wrapping sum or difference wrapped.
static Value *overflowSigns(Builder &B, const Op &Sum) {
  Value *Left = Sum.operand(0);
  Value *Changed = B.binary(Opcode::Xor, Left, Sum.result());
  return B.binary(Opcode::And, Changed,
                  B.binary(Opcode::Xor, Sum.operand(1),
                           Sum.is(Opcode::Add) ? Sum.result() : Left));
}

Value *VectorChunk::checkedSum(const Op &O, Mask Active) {
  Value *Left = O.is(Opcode::Neg) ? B.integer(0) : O.operand(0);
  Value *Right = O.Operands.back();
  Value *X = lanesOf(Left, Element::I64);
  Value *Y = lanesOf(Right, Element::I64);
  bool Adds = O.is(Opcode::Add);
  Value *Result = B.wrapping(Adds ? Opcode::Add : Opcode::Sub, X, Y);
  Range Exact =
      Adds ? boundOf(Left) + boundOf(Right) : boundOf(Left) - boundOf(Right);
  Bounds[O.result()] = Exact.meet(Range::word());
  if (Exact.within(Range::word()))
    return Result;
  Range Added = Adds ? boundOf(Right) : -boundOf(Right);
  Value *Signs = nullptr;
  if (Exact.isNatural()) {
    Signs = Result;
  } else if (Added.isNatural() || Added.High <= 0) {
    Signs = Added.isNatural() ? B.binary(Opcode::And, B.invert(X), Result)
                              : B.binary(Opcode::And, X, B.invert(Result));
  } else if (std::min(boundOf(Left).magnitude(), Added.magnitude()) <= Half) {
    // One term is at most 2^62, so a wrapped result is at least 2^62 in size.
    Signs = B.wrapping(Opcode::Add, Result, constant(Element::I64, Half));
  } else {
    Signs = overflowSigns(B, *Result->Def);
  }
  failUnlessFits(Signs, 63, Active);
  return Result;
}

/// Requires `V` to fit a signed number of `Bits` bits, and gives its range.
Range VectorChunk::confine(Value *V, unsigned Bits, Mask Active) {
  Range Allowed = Range::ofSignedBits(Bits);
  if (boundOf(V).within(Allowed))
    return boundOf(V);
  auto Bias = static_cast<int64_t>(-Allowed.Low);
  if (Shape.isInvariantOrAffine(V)) {
    Builder &Ahead = Guards.builder();
    for (Value *End : {Guards.first(V), Guards.last(V)})
      Guards.require(Ahead.test(
          Opcode::Below, Ahead.wrapping(Opcode::Add, End, Ahead.integer(Bias)),
          Ahead.integer(static_cast<int64_t>(uint64_t(Bias) << 1))));
  } else if (boundOf(V).isNatural()) {
    failUnlessFits(lanesOf(V, Element::I64), Bits - 1, Active);
  } else {
    failUnlessFits(B.wrapping(Opcode::Add, lanesOf(V, Element::I64),
                              constant(Element::I64, Bias)),
                   Bits, Active);
  }
  return boundOf(V).meet(Allowed);
}

Value *VectorChunk::checkedProduct(const Op &O, Mask Active) {
  Value *Small = O.operand(0);
  Value *Large = O.operand(1);
  if (boundOf(Small).signedBits() > boundOf(Large).signedBits())
    std::swap(Small, Large);
  Range SmallRange = boundOf(Small);
  Range LargeRange = boundOf(Large);
  if (!(SmallRange * LargeRange).within(Range::word())) {
    // The bits of the two must add up to 64. Half each suits the quick 32-bit
    // multiply; AVX-512 has a full one too.
    unsigned Bits = SmallRange.signedBits();
    if (Bits > 32 && !Small->IsConstant)
      SmallRange = confine(Small, Bits = 32, Active);
    unsigned Left = std::max(1U, 64 - Bits);
    LargeRange =
        confine(Large, Plan.unit().MultipliesWords ? Left : std::min(32U, Left),
                Active);
  }
  Range Exact = SmallRange * LargeRange;
  if (!Exact.within(Range::word()))
    failWhere(nullptr, Active);
  Bounds[O.result()] = Exact.meet(Range::word());
  return product(O, Element::I64, SmallRange.join(LargeRange));
}

/// Guards that a sum reduction cannot overflow. Half of a word's range is
/// allowed for its initial value, and half is shared among all its terms.
void VectorChunk::guardTerm(Value *Term, Range Bound, unsigned Slot,
                            Mask Active) {
  Builder &Ahead = Guards.builder();
  Value *First = Shape.loop().operand(Slot);
  Guards.require(Ahead.test(Opcode::Less, Ahead.integer(-Half), First));
  Guards.require(Ahead.test(Opcode::Less, First, Ahead.integer(Half)));

  int64_t Share = Half / Plan.roleOf(Slot).Terms;
  if (Wide Size = Bound.magnitude(); Size <= Wide(1) << 32) {
    Guards.require(Ahead.test(
        Opcode::Less, Guards.iterations(),
        Ahead.integer(Share /
                      std::max<int64_t>(1, static_cast<int64_t>(Size)))));
    return;
  }
  Value *TripCountBits =
      Ahead.emit(Opcode::BitWidth, Type::integer(), Guards.iterations())
          ->result();
  Value *Limit =
      Ahead.binary(Opcode::ShiftRight, Ahead.integer(Share), TripCountBits);
  Type Words = typeOf(Element::I64);
  Value *Biased = B.wrapping(Opcode::Add, Term, splat(Limit, Words));
  Value *Span = Ahead.wrapping(Opcode::Add, Limit, Limit);
  failWhere(B.test(Opcode::Below, splat(Span, Words), Biased), Active);
}

Value *VectorChunk::divided(Opcode Code, Value *Dividend, Value *Divisor,
                            Mask Active) {
  constexpr int64_t ExactBits = 50;
  Builder &Ahead = Guards.builder();
  Value *Scalar = Guards.first(Divisor);
  Guards.require(Ahead.test(Opcode::Less, Ahead.integer(0), Scalar));
  Guards.require(Ahead.test(Opcode::Less, Scalar, Ahead.integer(Half / 2)));
  Value *D = lanesOf(Divisor, Element::I64);
  Value *X = lanesOf(Dividend, Element::I64);
  Value *Zero = B.zero(X->Ty);
  Value *IsNegative =
      boundOf(Dividend).isNatural() ? nullptr : B.test(Opcode::Less, X, Zero);
  auto WithSign = [&](Value *V) {
    return IsNegative ? B.select(IsNegative, B.negate(V, Overflow::Wrap), V)
                      : V;
  };
  X = WithSign(X);
  Wide Most = boundOf(Dividend).magnitude();
  if (Most >> ExactBits >= std::max<Wide>(1, Divisor->Known.Low) ||
      !Range::word().contains(Most)) {
    Value *High =
        B.binary(Opcode::ShiftRight, X, constant(Element::I64, ExactBits));
    failWhere(B.invert(B.test(Opcode::Below, High, D)), Active);
  }
  Value *Quotient = B.binary(Opcode::DivideApproximately, X, D);
  Value *Rest =
      B.wrapping(Opcode::Sub, X, B.wrapping(Opcode::Mul, Quotient, D));
  Value *Result = Code == Opcode::Rem ? Rest : Quotient;
  Value *Step = Code == Opcode::Rem ? D : constant(Element::I64, -1);
  Value *Raised = B.select(B.test(Opcode::Less, Rest, Zero),
                           B.wrapping(Opcode::Add, Result, Step), Result);
  return WithSign(B.select(B.test(Opcode::LessEqual, D, Rest),
                           B.wrapping(Opcode::Sub, Result, Step), Raised));
}

/// One step of a reduction. For `s := (s + x) % m`, the remainder is taken of
/// each term instead, and of the total after the loop.
Value *VectorChunk::partialSum(const Op &O, unsigned Slot, Mask Active) {
  if (O.is(Opcode::Rem))
    return lanesOf(O.operand(0));
  unsigned Side = Plan.reductionOf(O.operand(0)) ? 1 : 0;
  Value *Term = O.operand(Side);
  Range Bound = boundOf(Term);
  Value *Modulus = Plan.roleOf(Slot).Modulus;
  if (!Modulus) {
    // A step that is proven to fit needs the guard too: it adds to the total
    // that the checked steps see.
    if (Plan.roleOf(Slot).MayOverflow)
      guardTerm(lanesOf(Term, Element::I64), Bound, Slot, Active);
    return unchecked(O);
  }
  Builder &Ahead = Guards.builder();
  Guards.require(Ahead.test(Opcode::LessEqual, Ahead.integer(0),
                            Shape.loop().operand(Slot)));
  Guards.require(Ahead.test(Opcode::Less, Shape.loop().operand(Slot),
                            Guards.first(Modulus)));
  Value *Added = lanesOf(Term, Element::I64);
  if (!Bound.within(Range::ofUnsignedBits(32))) {
    Added = divided(Opcode::Rem, Term, Modulus, Active);
    Bound = Bound % Modulus->Known;
  }
  guardTerm(Added, Bound, Slot, Active);
  return B.wrapping(Opcode::Add, lanesOf(O.operand(1 - Side)), Added);
}

Value *VectorChunk::arithmetic(const Op &O, Mask Active) {
  if (std::optional<unsigned> Slot = Plan.reductionOf(O.result()))
    return partialSum(O, *Slot, Active);
  if ((O.is(Opcode::Div) || O.is(Opcode::Rem)) &&
      divisionFor(O) == Division::Approximately)
    return B.convert(divided(O.Code, O.operand(0), O.operand(1), Active),
                     typeOf(O.result()));
  if (Plan.isNarrowed(O.result())) {
    Value *Sum = unchecked(O);
    failWhere(
        B.test(Opcode::Less, overflowSigns(B, *Sum->Def), B.zero(Sum->Ty)),
        Active);
    return Sum;
  }
  if (!O.mayOverflow() || O.is(Opcode::Div))
    return unchecked(O);
  return B.convert(O.is(Opcode::Mul) ? checkedProduct(O, Active)
                                     : checkedSum(O, Active),
                   typeOf(O.result()));
}

Value *VectorChunk::pure(const Op &O) {
  if (O.is(Opcode::IsSmall)) {
    Value *Biased = B.wrapping(Opcode::Add, lanesOf(O.operand(0), Element::I64),
                               constant(Element::I64, Half));
    return B.test(Opcode::LessEqual, B.zero(Biased->Ty), Biased);
  }
  Element Lane = Plan.laneOf(O.result());
  // A select may truncate its unselected operand.
  if (!O.is(Opcode::Select))
    for (Value *V : O.Operands)
      Lane = wider(Lane, Plan.laneOf(V));
  Values In;
  for (Value *V : O.Operands)
    In.push_back(lanesOf(V, Lane));
  Type Result = typeOf(O.result());
  Type Computed = Result.is(TypeKind::Int) ? typeOf(Lane) : Result;
  return B.convert(B.emit(O.Code, Computed, In)->result(), Result);
}

void VectorChunk::check(const Op &O, Mask Active) {
  bool IsInvariantOrAffine = all_of(
      O.Operands, [&](Value *V) { return Shape.isInvariantOrAffine(V); });
  bool IsUnconditional = Active == Present || Shape.isInvariant(O.operand(0));
  if (IsInvariantOrAffine && IsUnconditional && Guards.requireSafe(O))
    return;
  Value *Checked = lanesOf(O.operand(0), Element::I64);
  if (O.is(Opcode::CheckDivisor))
    failWhere(B.test(Opcode::Equal, Checked, B.zero(Checked->Ty)), Active);
  else
    failWhere(B.invert(B.test(Opcode::Below, Checked,
                              lanesOf(O.operand(1), Element::I64))),
              Active);
}

} // namespace lilac::transform
