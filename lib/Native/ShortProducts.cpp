// Helps the code generator to cheap products of 64-bit lanes.
//
// With AVX2 such a product takes eight instructions, or one if both factors are
// extended from 32 bits. The code generator sees one block at a time, and LLVM
// has moved the extension of an invariant factor out of its loop. So it is
// repeated just ahead of the product, where it then costs nothing. A constant
// factor with two bits, such as 10, becomes two shifts and a sum.

#include "ShortProducts.h"

#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PatternMatch.h"

using namespace llvm;

namespace lilac::native {

static void shorten(Instruction &Product, const DataLayout &Layout) {
  IRBuilder<> B(&Product);
  auto IsShort = [&](Value *V) { return ComputeNumSignBits(V, Layout) > 32; };
  const APInt *Factor = nullptr;
  if (all_of(Product.operands(), IsShort)) {
    for (Use &U : Product.operands())
      if (!isa<Constant>(U))
        U.set(B.CreateAShr(B.CreateShl(U, 32), 32));
  } else if (PatternMatch::match(Product.getOperand(1),
                                 PatternMatch::m_APInt(Factor)) &&
             Factor->popcount() == 2) {
    Value *Low = B.CreateShl(Product.getOperand(0), Factor->countr_zero());
    Value *High = B.CreateShl(Product.getOperand(0), Factor->logBase2());
    Product.replaceAllUsesWith(B.CreateAdd(Low, High));
    Product.eraseFromParent();
  }
}

void shortenProducts(Function &F) {
  for (Instruction &I : make_early_inc_range(instructions(F)))
    if (I.getOpcode() == Instruction::Mul && I.getType()->isVectorTy() &&
        I.getType()->getScalarSizeInBits() == 64)
      shorten(I, F.getDataLayout());
}

} // namespace lilac::native
