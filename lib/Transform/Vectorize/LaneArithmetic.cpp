// Builds vector code: its arithmetic and its checks.
//
// Vector instructions set no overflow flag. A sum overflowed if its sign
// differs from that of both terms. A product has no such test, so its factors
// are required to be small.

#include "LaneEmitter.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static constexpr int64_t Half = int64_t(1) << 62;

/// Tells LLVM when a 32 by 32 bit multiply, which is faster, will do.
Value *LaneEmitter::product(const Op &O, Element Lane, Range Operands) {
  bool IsShort = Lane == Element::I64 && laneFor(Operands) != Element::I64;
  auto Factor = [&](unsigned Index) {
    Value *V = lanesOf(O.operand(Index), Lane);
    if (!IsShort)
      return V;
    if (Operands.isNatural())
      return B.binary(Opcode::And, V, constant(Lane, UINT32_MAX));
    return B.convert(B.convert(V, typeOf(Element::I32)), V->Ty);
  };
  Value *Left = Factor(0);
  return B.wrapping(Opcode::Mul, Left, Factor(1));
}

/// A sum, difference or product that fits its lanes, or is meant to wrap.
Value *LaneEmitter::unchecked(const Op &O) {
  Element Lane = laneOf(O.result());
  if (O.is(Opcode::Neg))
    return B.negate(lanesOf(O.operand(0), Lane), Overflow::Wrap);
  if (O.is(Opcode::Mul)) {
    Range Operands = boundOf(O.operand(0)).join(boundOf(O.operand(1)));
    return B.convert(product(O, wider(Lane, Element::I16), Operands),
                     typeOf(O.result()));
  }
  Value *Left = lanesOf(O.operand(0), Lane);
  return B.wrapping(O.Code, Left, lanesOf(O.operand(1), Lane));
}

Value *LaneEmitter::overflowSigns(const Op &Sum) {
  Value *Left = Sum.operand(0);
  Value *Changed = B.binary(Opcode::Xor, Left, Sum.result());
  return B.binary(Opcode::And, Changed,
                  B.binary(Opcode::Xor, Sum.operand(1),
                           Sum.is(Opcode::Add) ? Sum.result() : Left));
}

Value *LaneEmitter::checkedSum(const Op &O, Mask Active) {
  Value *Left = O.is(Opcode::Neg) ? B.integer(0) : O.operand(0);
  Value *Right = O.Operands.back();
  Value *X = lanesOf(Left, Element::I64);
  Value *Y = lanesOf(Right, Element::I64);
  bool Adds = O.is(Opcode::Add);
  Value *Result = B.wrapping(Adds ? Opcode::Add : Opcode::Sub, X, Y);
  auto Sum = [&](Range Of, Range With) { return Adds ? Of + With : Of - With; };
  Range Exact = Sum(boundOf(Left), boundOf(Right));
  if (ConfinesTerms && !Exact.isNatural() && !Exact.within(Range::word())) {
    auto Confined = [&](Value *Term) {
      return boundOf(Term).within(Range::small())
                 ? boundOf(Term)
                 : confine(Term,
                           Range::ofSignedBits(thresholds::ConfinedTermBits),
                           Active);
    };
    Range First = Confined(Left);
    Exact = Sum(First, Confined(Right));
  }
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
  } else if (!HasExactChecks &&
             std::min(boundOf(Left).magnitude(), Added.magnitude()) <= Half) {
    // One term is at most 2^62, so a wrapped result is at least 2^62 in size.
    Signs = B.wrapping(Opcode::Add, Result, constant(Element::I64, Half));
    Bounds[O.result()] = Exact.meet(Range::small());
  } else {
    Signs = overflowSigns(*Result->Def);
  }
  failUnlessFits(Signs, 63, Active);
  return Result;
}

/// Requires `V` to be in a range of 2^k ints, and gives what then holds of it.
Range LaneEmitter::confine(Value *V, Range Allowed, Mask Active) {
  Range Bound = boundOf(V);
  if (Active == Present && !Bound.meet(Allowed).isEmpty())
    Bounds[V] = Bound.meet(Allowed);
  if (Bound.within(Allowed) || requireWithin(V, Allowed))
    return Bound.meet(Allowed);
  if (Bound.isNatural() && Allowed.Low == -Allowed.High - 1)
    Allowed.Low = 0;
  failUnlessFits(
      B.wrapping(Opcode::Sub, lanesOf(V, Element::I64),
                 constant(Element::I64, static_cast<int64_t>(Allowed.Low))),
      bit_width(static_cast<uint64_t>(Allowed.High - Allowed.Low)), Active);
  return Bound.meet(Allowed);
}

/// In each lane, either factor may be the one that fits 32 bits. The other is
/// split as `High * 2^32 + Low`, with a signed `Low`. The small factor times
/// `Low` is at most 2^62 in size, so the sum fits if its product with `High`
/// fits 31 bits.
Value *LaneEmitter::exactProduct(const Op &O, Mask Active) {
  Type Words = typeOf(Element::I64);
  auto Number = [&](int64_t N) { return constant(Element::I64, N); };
  auto LowOf = [&](Value *V) {
    return B.convert(B.convert(V, typeOf(Element::I32)), Words);
  };
  auto HighOf = [&](Value *V) {
    return LowOf(B.binary(Opcode::ShiftRight,
                          B.wrapping(Opcode::Add, V, Number(1LL << 31)),
                          Number(32)));
  };
  Value *X = lanesOf(O.operand(0), Element::I64);
  Value *Y = lanesOf(O.operand(1), Element::I64);
  Value *IsFirst = B.test(Opcode::Equal, HighOf(X), Number(0));
  Value *Small = B.select(IsFirst, X, Y);
  Value *Large = B.select(IsFirst, Y, X);
  Value *Upper = B.wrapping(Opcode::Mul, LowOf(Small), HighOf(Large));
  failUnlessFits(B.wrapping(Opcode::Add, Small, Number(1LL << 31)), 32, Active);
  failUnlessFits(B.wrapping(Opcode::Add, Upper, Number((1LL << 30) - 1)), 31,
                 Active);
  return B.wrapping(Opcode::Add, B.binary(Opcode::ShiftLeft, Upper, Number(32)),
                    B.wrapping(Opcode::Mul, LowOf(Small), LowOf(Large)));
}

Value *LaneEmitter::checkedProduct(const Op &O, Mask Active) {
  Value *Small = O.operand(0);
  Value *Large = O.operand(1);
  if (boundOf(Small).signedBits() > boundOf(Large).signedBits())
    std::swap(Small, Large);
  Range SmallRange = boundOf(Small);
  Range LargeRange = boundOf(Large);
  if (!(SmallRange * LargeRange).within(Range::word())) {
    if (HasExactChecks && !Small->IsConstant)
      return exactProduct(O, Active);
    // The bits of the two must add up to 64. Half each suits the quick 32-bit
    // multiply, unless there is a full one, or shifts and sums will do.
    unsigned Bits = SmallRange.signedBits();
    if (Bits > 32 && !Small->IsConstant)
      SmallRange = confine(Small, Range::ofSignedBits(Bits = 32), Active);
    unsigned Left = std::max(1U, 64 - Bits);
    if (!Unit.MultipliesWords && !HasExactChecks &&
        !(Small->IsConstant && popcount<uint64_t>(Small->Bits) <= 2))
      Left = std::min(32U, Left);
    LargeRange = Small == Large
                     ? SmallRange
                     : confine(Large, Range::ofSignedBits(Left), Active);
  }
  Range Exact = SmallRange * LargeRange;
  if (!Exact.within(Range::word()))
    failWhere(nullptr, Active);
  Bounds[O.result()] = Exact.meet(O.result()->Known);
  return product(O, Element::I64, SmallRange.join(LargeRange));
}

Value *LaneEmitter::arithmetic(const Op &O, Mask Active) {
  if (O.is(Opcode::Div) || O.is(Opcode::Rem))
    return B.convert(division(O, Active), typeOf(O.result()));
  if (!O.mayOverflow())
    return unchecked(O);
  return B.convert(O.is(Opcode::Mul) ? checkedProduct(O, Active)
                                     : checkedSum(O, Active),
                   typeOf(O.result()));
}

Value *LaneEmitter::pure(const Op &O) {
  if (O.is(Opcode::IsSmall)) {
    Value *Biased = B.wrapping(Opcode::Add, lanesOf(O.operand(0), Element::I64),
                               constant(Element::I64, Half));
    return B.test(Opcode::LessEqual, B.zero(Biased->Ty), Biased);
  }
  Element Lane = laneOf(O.result());
  // A select may truncate its unselected operand.
  if (!O.is(Opcode::Select))
    for (Value *V : O.Operands)
      Lane = wider(Lane, laneOf(V));
  Values In;
  for (Value *V : O.Operands)
    In.push_back(lanesOf(V, Lane));
  Type Result = typeOf(O.result());
  Type Computed = Result.is(TypeKind::Int) ? typeOf(Lane) : Result;
  return B.convert(B.emit(O.Code, Computed, In)->result(), Result);
}

void LaneEmitter::check(const Op &O, Mask Active) {
  // The division that follows requires a positive divisor anyway.
  if (O.is(Opcode::CheckDivisor) && requireWithin(O.operand(0), {1, INT64_MAX}))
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
