// Keeps LLVM's code generator from folding a value into its uses.

#ifndef LILAC_NATIVE_FENCE_H
#define LILAC_NATIVE_FENCE_H

#include "llvm/IR/IRBuilder.h"

namespace lilac::native {

/// Takes a vector of ints that has a multiple of 32 bits. It costs nothing, and
/// leaves a constant in sight.
inline llvm::Value *fence(llvm::IRBuilder<> &B, llvm::Value *Lanes) {
  if (llvm::isa<llvm::Constant>(Lanes))
    return Lanes;
  llvm::Type *Ints = Lanes->getType();
  llvm::Type *Real =
      Ints->getScalarSizeInBits() == 64 ? B.getDoubleTy() : B.getFloatTy();
  llvm::Type *Reals = llvm::FixedVectorType::get(
      Real, Ints->getPrimitiveSizeInBits() / Real->getScalarSizeInBits());
  return B.CreateBitCast(
      B.CreateArithmeticFence(B.CreateBitCast(Lanes, Reals), Reals), Ints);
}

} // namespace lilac::native

#endif // LILAC_NATIVE_FENCE_H
