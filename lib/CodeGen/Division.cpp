// Emits division, and the operations that stand in for it.

#include "Emitter.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Opcode;
using core::Overflow;
using core::Range;
using core::Service;

Value *FunctionEmitter::divide(const Op &O) {
  Value *Left = operand(O, 0);
  Value *Right = operand(O, 1);
  bool IsDiv = O.is(Opcode::Div);
  if (O.OperandRange.isNatural()) {
    Type *Wide = Left->getType();
    bool IsShort = O.OperandRange.within(Range::ofUnsignedBits(32)) &&
                   Wide->isIntegerTy() && !isa<Constant>(Right);
    Type *Used = IsShort ? B.getInt32Ty() : Wide;
    return B.CreateZExt(
        B.CreateBinOp(IsDiv ? Instruction::UDiv : Instruction::URem,
                      B.CreateTrunc(Left, Used), B.CreateTrunc(Right, Used)),
        Wide);
  }
  if (O.Mode != Overflow::Never) {
    // `INT64_MIN / -1` faults in hardware. Dividing by 1 instead gives the
    // wrapped quotient, and the true remainder.
    Value *Faults = B.CreateAnd(B.CreateICmpEQ(Left, B.getInt64(INT64_MIN)),
                                B.CreateICmpEQ(Right, B.getInt64(-1)));
    if (O.mayTrap())
      trapIf(Faults, Service::trapQuotient, O.Loc, {Left, Right});
    else
      Right = B.CreateSelect(Faults, B.getInt64(1), Right);
  }
  return IsDiv ? B.CreateSDiv(Left, Right) : B.CreateSRem(Left, Right);
}

/// Emits one step of a division that is done by multiplying by a reciprocal.
Value *FunctionEmitter::reciprocal(const Op &O) {
  Value *Left = operand(O, 0);
  Value *Right = operand(O, 1);
  Type *Word = Left->getType();
  Type *Wide = B.getInt128Ty();
  if (O.is(Opcode::DivideWide))
    return B.CreateTrunc(B.CreateUDiv(B.CreateShl(B.CreateZExt(Left, Wide), 64),
                                      B.CreateZExt(Right, Wide)),
                         Word);
  Value *Product =
      B.CreateNSWMul(B.CreateSExt(Left, Wide), B.CreateSExt(Right, Wide));
  return B.CreateTrunc(B.CreateLShr(Product, 64), Word);
}

/// The remainder has the sign of the dividend, and is that of the magnitudes.
Value *FunctionEmitter::remainderOfTwoWords(const Op &O) {
  auto Widened = [&](unsigned Index) {
    return B.CreateSExt(operand(O, Index), B.getInt128Ty());
  };
  auto Magnitude = [&](Value *V) {
    return B.CreateBinaryIntrinsic(Intrinsic::abs, V, B.getFalse());
  };
  Value *Dividend =
      B.CreateAdd(B.CreateMul(Widened(0), Widened(1)), Widened(2));
  Value *Modulus = B.CreateZExt(Magnitude(operand(O, 3)), B.getInt128Ty());
  Value *Rest =
      B.CreateTrunc(B.CreateURem(Magnitude(Dividend), Modulus), B.getInt64Ty());
  return B.CreateSelect(B.CreateIsNeg(Dividend), B.CreateNeg(Rest), Rest);
}

/// Where wide arithmetic takes calls, a dividend that fits a word does without.
Value *FunctionEmitter::wideRemainder(const Op &O) {
  if (Shared.options().Target.MultipliesWide)
    return remainderOfTwoWords(O);
  Value *Product = B.CreateBinaryIntrinsic(Intrinsic::smul_with_overflow,
                                           operand(O, 0), operand(O, 1));
  Value *Sum =
      B.CreateBinaryIntrinsic(Intrinsic::sadd_with_overflow,
                              B.CreateExtractValue(Product, 0), operand(O, 2));
  Value *IsWide =
      B.CreateOr({B.CreateExtractValue(Product, 1),
                  B.CreateExtractValue(Sum, 1), B.CreateIsNeg(operand(O, 3))});
  Value *Rest =
      B.CreateSRem(B.CreateExtractValue(Sum, 0),
                   B.CreateSelect(IsWide, B.getInt64(1), operand(O, 3)));
  return unlessRare(IsWide, Rest, [&] { return remainderOfTwoWords(O); });
}

namespace {

/// Converts lanes between ints and reals without instructions for that. The
/// reals from 2^52 to 2^53 are the whole numbers, so their low bits are an int.
struct Converter {
  /// `N` is a natural number below 2^52. `Plus` is 0 or a half.
  Value *smallToReal(Value *N, double Plus = 0) const {
    return B.CreateFSub(B.CreateBitCast(B.CreateOr(N, bitsOf(Unit)), Reals),
                        real(Unit - Plus));
  }
  /// Any natural number, rounded once.
  Value *toReal(Value *N) const {
    constexpr double UpperUnit = 0x1p84;
    Value *Upper = B.CreateOr(B.CreateLShr(N, 32), bitsOf(UpperUnit));
    Value *Lower = B.CreateOr(B.CreateAnd(N, UINT32_MAX), bitsOf(Unit));
    return B.CreateFAdd(
        B.CreateFSub(B.CreateBitCast(Upper, Reals), real(UpperUnit + Unit)),
        B.CreateBitCast(Lower, Reals));
  }
  /// The nearest int to a real from 0 to 2^51.
  Value *toInt(Value *X) const {
    return B.CreateXor(B.CreateBitCast(B.CreateFAdd(X, real(Unit)), Ints),
                       bitsOf(Unit));
  }
  Value *real(double X) const { return ConstantFP::get(Reals, X); }
  Value *bitsOf(double X) const {
    return ConstantInt::get(Ints, bit_cast<uint64_t>(X));
  }

  static constexpr double Unit = 0x1p52;
  IRBuilder<> &B;
  Type *Ints;
  Type *Reals = Ints->getWithNewType(B.getDoubleTy());
};

} // namespace

/// For a small x, (x + 1/2) / d is at least 1/(2d) from a whole number. Its two
/// roundings are off by less than 2^-51 of it, which is less than that. So it
/// has the floor of x / d. The approximate quotient has four roundings, which
/// are off by less than a half in all, and is taken to the nearest int.
Value *FunctionEmitter::divideThroughReals(const Op &O) {
  Value *Left = operand(O, 0);
  Value *Right = operand(O, 1);
  Converter To{B, Left->getType()};
  if (O.is(Opcode::DivideApproximately)) {
    auto Real = [&](Value *N) {
      return Shared.options().Target.Vector.ConvertsWords
                 ? B.CreateUIToFP(N, To.Reals)
                 : To.toReal(N);
    };
    return To.toInt(
        B.CreateFMul(Real(Left), B.CreateFDiv(To.real(1), Real(Right))));
  }
  Value *Dividend = To.smallToReal(Left, 0.5);
  Value *Divisor = To.smallToReal(Right);
  // The reciprocal of a divisor that all lanes share is most often invariant.
  bool IsShared =
      isa<Constant>(Right) || O.operand(1)->definedBy(Opcode::Splat);
  Value *Quotient = B.CreateUnaryIntrinsic(
      Intrinsic::floor,
      IsShared ? B.CreateFMul(Dividend, B.CreateFDiv(To.real(1), Divisor))
               : B.CreateFDiv(Dividend, Divisor));
  if (O.is(Opcode::DivideSmall))
    return To.toInt(Quotient);
  // Each step is exact, fused or not. The sum leaves the remainder in the bits.
  Value *Biased =
      B.CreateBitCast(B.CreateOr(Left, To.bitsOf(Converter::Unit)), To.Reals);
  Value *Rest = B.CreateIntrinsic(Intrinsic::fmuladd, To.Reals,
                                  {B.CreateFNeg(Quotient), Divisor, Biased});
  return B.CreateXor(B.CreateBitCast(Rest, To.Ints),
                     To.bitsOf(Converter::Unit));
}

} // namespace lilac::codegen
