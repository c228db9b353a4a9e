// Emits shifts and the other functions of an int's bits, for words and lanes.

#include "Emitter.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Opcode;

/// LLVM's shifts are undefined for a count past the width.
Value *FunctionEmitter::shift(const Op &O) {
  Value *Shifted = operand(O, 0);
  Value *Count = operand(O, 1);
  Type *Ty = Shifted->getType();
  const unsigned Last = Ty->getScalarSizeInBits() - 1;
  const bool IsWithin = O.operand(1)->Known.within({0, Last});
  if (O.is(Opcode::ShiftRight))
    return B.CreateAShr(Shifted, IsWithin ? Count
                                          : B.CreateBinaryIntrinsic(
                                                Intrinsic::umin, Count,
                                                ConstantInt::get(Ty, Last)));
  Value *Result = B.CreateShl(Shifted, Count);
  if (IsWithin)
    return Result;
  return B.CreateSelect(B.CreateICmpULE(Count, ConstantInt::get(Ty, Last)),
                        Result, Constant::getNullValue(Ty));
}

Value *FunctionEmitter::signExtend(const Op &O) {
  Value *N = operand(O, 0);
  Type *Ty = N->getType();
  const auto Bits = static_cast<unsigned>(O.operand(1)->Bits);
  if (Bits >= Ty->getScalarSizeInBits())
    return N;
  return B.CreateSExt(B.CreateTrunc(N, Ty->getWithNewBitWidth(Bits)), Ty);
}

/// Rounding a word to a real changes its root by less than half of that root's
/// last place. So the real root is never below the int that it should reach,
/// though it may be rounded up to the next.
Value *FunctionEmitter::root(Value *N) {
  Type *Ty = N->getType();
  N = B.CreateBinaryIntrinsic(Intrinsic::smax, N, Constant::getNullValue(Ty));
  Value *Real = B.CreateSIToFP(N, Ty->getWithNewType(B.getDoubleTy()));
  Value *Near =
      B.CreateFPToSI(B.CreateUnaryIntrinsic(Intrinsic::sqrt, Real), Ty);
  Value *IsOver = B.CreateICmpUGT(B.CreateMul(Near, Near), N);
  return B.CreateSub(Near, B.CreateZExt(IsOver, Ty));
}

} // namespace lilac::codegen
