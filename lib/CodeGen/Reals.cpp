// Emits arithmetic on reals. No instruction has a fast-math flag, and each is
// rounded exactly, so LLVM may fold it and every CPU gives the same bits.

#include "Emitter.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Opcode;

/// A saturating conversion costs more than a well-predicted branch.
Value *FunctionEmitter::truncate(Value *X) {
  Type *Word = B.getInt64Ty();
  Value *Size = B.CreateUnaryIntrinsic(Intrinsic::fabs, X);
  Value *Fits = B.CreateFCmpOLT(Size, ConstantFP::get(X->getType(), 0x1p63));
  return unlessRare(B.CreateNot(Fits), B.CreateFPToSI(X, Word), [&] {
    return B.CreateIntrinsic(Word, Intrinsic::fptosi_sat, X);
  });
}

Value *FunctionEmitter::real(const Op &O) {
  Value *X = operand(O, 0);
  Value *Y = parts(O.Operands.back()).front();
  switch (O.Code) {
  case Opcode::RealAdd:
    return B.CreateFAdd(X, Y);
  case Opcode::RealSub:
    return B.CreateFSub(X, Y);
  case Opcode::RealMul:
    return B.CreateFMul(X, Y);
  case Opcode::RealDiv:
    return B.CreateFDiv(X, Y);
  case Opcode::RealNeg:
    return B.CreateFNeg(X);
  case Opcode::RealAbs:
    return B.CreateUnaryIntrinsic(Intrinsic::fabs, X);
  case Opcode::RealRoot:
    return B.CreateUnaryIntrinsic(Intrinsic::sqrt, X);
  case Opcode::RealFloor:
    return B.CreateUnaryIntrinsic(Intrinsic::floor, X);
  case Opcode::RealCeil:
    return B.CreateUnaryIntrinsic(Intrinsic::ceil, X);
  case Opcode::RealRound:
    return B.CreateUnaryIntrinsic(Intrinsic::round, X);
  case Opcode::RealEqual:
    return B.CreateFCmpOEQ(X, Y);
  case Opcode::RealLess:
    return B.CreateFCmpOLT(X, Y);
  case Opcode::RealLessEqual:
    return B.CreateFCmpOLE(X, Y);
  case Opcode::ToReal:
    return B.CreateSIToFP(convert(X, B.getInt64Ty()), B.getDoubleTy());
  case Opcode::Reinterpret:
    return B.CreateBitCast(X, typeOf(O.result()));
  case Opcode::Truncate:
    return truncate(X);
  default:
    llvm_unreachable("not an operation on reals");
  }
}

} // namespace lilac::codegen
