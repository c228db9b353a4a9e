// Builds vector code: its divisions, for which vectors have no instruction.
//
//   x % m, with x < 2*m      a subtraction
//   x / 8, or 32-bit x / 7   shifts or a multiplication, which LLVM chooses
//   x / d, both below 2^50   a division of reals, which is exact
//   a*b % m                  a quotient of reals, and then a correction
//
// The last two divide the magnitude of the dividend. A lane fails unless its
// divisor is positive and its operands are in their domain.

#include "LaneEmitter.h"

#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// The domains of `DivideSmall` and `DivideApproximately`; see Opcodes.def.
static constexpr unsigned SmallBits = 50;
static constexpr unsigned QuotientBits = 49;

bool isSlowDivision(const Op &O) {
  return (O.is(Opcode::Div) || O.is(Opcode::Rem)) &&
         !(O.operand(1)->IsConstant && isPowerOf2_64(O.operand(1)->Bits));
}

bool dividesMostlyInBranches(const Op &Loop) {
  unsigned Always = 0;
  unsigned InBranches = 0;
  auto Count = [&](auto &Self, const Region &R, unsigned &Into) -> void {
    for (const Op *O : R) {
      Into += isSlowDivision(*O);
      if (!O->is(Opcode::Loop))
        for (const Region &Inner : O->Regions)
          Self(Self, Inner, O->is(Opcode::If) ? InBranches : Into);
    }
  };
  Count(Count, Loop.body(), Always);
  return InBranches > std::max(1U, Always);
}

/// Whether `V` is a product, or a sum with one, and so likely to be large.
static bool holdsProduct(const Value *V) {
  auto IsProduct = [](const Value *Term) {
    return Term->definedBy(Opcode::Mul);
  };
  Op *Def = V->Def;
  return IsProduct(V) ||
         (Def && (Def->is(Opcode::Add) || Def->is(Opcode::Sub)) &&
          any_of(Def->Operands, IsProduct));
}

Value *LaneEmitter::divideThroughReals(Opcode Code, Value *Dividend,
                                       Value *Divisor, Mask Active) {
  Wide Most = boundOf(Dividend).magnitude();
  bool IsSmall =
      Most >> SmallBits == 0 || !(Unit.ConvertsWords || holdsProduct(Dividend));
  Value *X = lanesOf(Dividend, Element::I64);
  Value *Zero = B.zero(X->Ty);
  Value *IsNegative =
      boundOf(Dividend).isNatural() ? nullptr : B.test(Opcode::Less, X, Zero);
  auto WithSign = [&](Value *V) {
    return IsNegative ? B.select(IsNegative, B.negate(V, Overflow::Wrap), V)
                      : V;
  };
  X = WithSign(X);
  Range Divisors =
      confine(Divisor, {1, Wide(1) << (IsSmall ? SmallBits - 1 : 61)}, Active);
  Value *D = lanesOf(Divisor, Element::I64);
  if (IsSmall) {
    if (Most >> SmallBits != 0 &&
        (IsNegative ||
         !requireWithin(Dividend, Range::ofUnsignedBits(SmallBits))))
      failUnlessFits(X, SmallBits, Active);
    return WithSign(B.binary(Code == Opcode::Rem ? Opcode::RemainderSmall
                                                 : Opcode::DivideSmall,
                             X, D));
  }
  if (Most >> QuotientBits >= Divisors.Low || !Range::word().contains(Most)) {
    // The magnitude of the least int is negative.
    Value *High =
        B.binary(Opcode::ShiftRight, X, constant(Element::I64, QuotientBits));
    High = B.binary(Opcode::And, High,
                    constant(Element::I64, (1 << (64 - QuotientBits)) - 1));
    failUnlessFits(
        B.binary(Opcode::Or, X, B.wrapping(Opcode::Add, D, B.invert(High))), 63,
        Active);
  }
  Value *Quotient = B.binary(Opcode::DivideApproximately, X, D);
  Value *Rest =
      B.wrapping(Opcode::Sub, X, B.wrapping(Opcode::Mul, Quotient, D));
  Value *Result = Code == Opcode::Rem ? Rest : Quotient;
  Value *Step = Code == Opcode::Rem ? D : constant(Element::I64, -1);
  return WithSign(B.select(B.test(Opcode::Less, Rest, Zero),
                           B.wrapping(Opcode::Add, Result, Step), Result));
}

Value *LaneEmitter::division(const Op &O, Mask Active) {
  Value *Dividend = O.operand(0);
  Value *Divisor = O.operand(1);
  int64_t By = Divisor->IsConstant ? Divisor->Bits : 0;
  Range Operands = boundOf(Dividend).join(Divisor->Known);
  Range Here = boundOf(Dividend).meet(O.OperandRange);
  Element Lane = wider(laneFor(Operands), laneOf(O.result()));
  if (By > 0 && O.is(Opcode::Rem) && Here.within({0, (2 * Wide(By)) - 1})) {
    Value *X = lanesOf(Dividend, Lane);
    Value *Less = B.wrapping(Opcode::Sub, X, lanesOf(Divisor, Lane));
    return B.select(B.test(Opcode::Below, Less, X), Less, X);
  }
  if (By <= 0 || (!isPowerOf2_64(By) && Operands.signedBits() > 32))
    return divideThroughReals(O.Code, Dividend, Divisor, Active);
  if (!isPowerOf2_64(By))
    Lane = wider(laneFor(Operands), Element::I16);
  Value *X = lanesOf(Dividend, Lane);
  Value *Result = B.wrapping(O.Code, X, lanesOf(Divisor, Lane));
  Result->Def->Mode = Overflow::Never;
  // Garbage lanes do no harm, since the divisor is a positive constant.
  Result->Def->OperandRange = O.OperandRange;
  return Result;
}

} // namespace lilac::transform
