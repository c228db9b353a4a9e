// Rewrites the operations on 128-bit vectors that LLVM would do lane by lane,
// or that engines do slowly. NEON needs only the first.
//
//   a product of short words  a widening product of their lower halves
//   unsigned order of words   signed order, with both sign bits flipped
//   a long extension          one doubling at a time
//   a constant divisor        shifts, or a product with its reciprocal

#include "LaneForms.h"

#include "Fence.h"

#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Support/DivisionByConstantInfo.h"
#include "llvm/Support/KnownBits.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace lilac::native {

constexpr unsigned VectorBits = 128;

static unsigned laneBits(const Value *V) {
  return V->getType()->getScalarSizeInBits();
}

static bool hasPlainLanes(const Value *V) {
  return is_contained({8U, 16U, 32U, 64U}, laneBits(V));
}

static Value *compareUnsigned(IRBuilder<> &B, CmpInst::Predicate How, Value *X,
                              Value *Y) {
  auto Flipped = [&](Value *V) {
    return fence(B, B.CreateXor(V, uint64_t{1} << 63));
  };
  Value *Left = Flipped(X);
  return B.CreateICmp(ICmpInst::getSignedPredicate(How), Left, Flipped(Y));
}

/// An instruction extends a half of a full vector.
static Value *extend(IRBuilder<> &B, Value *V, unsigned Bits, bool IsSigned) {
  while (laneBits(V) < Bits) {
    if (V->getType()->getPrimitiveSizeInBits() % VectorBits == 0)
      V = fence(B, V);
    V = B.CreateIntCast(V, V->getType()->getWithNewBitWidth(2 * laneBits(V)),
                        IsSigned);
  }
  return V;
}

/// `V` is known to fit the lower half of its lanes.
static Value *asExtendedHalf(IRBuilder<> &B, Value *V, bool IsSigned) {
  const unsigned Half = laneBits(V) / 2;
  Value *Narrow = nullptr;
  if (match(V, m_ZExtOrSExt(m_Value(Narrow))) && hasPlainLanes(Narrow))
    Narrow = extend(B, Narrow, Half, isa<SExtInst>(V));
  else
    Narrow = B.CreateTrunc(V, V->getType()->getWithNewBitWidth(Half));
  return extend(B, Narrow, 2 * Half, IsSigned);
}

static Value *multiply(IRBuilder<> &B, Instruction &Product) {
  const DataLayout &Layout = Product.getDataLayout();
  const bool IsSigned = all_of(Product.operands(), [&](Value *V) {
    return ComputeNumSignBits(V, Layout) > 32;
  });
  if (!IsSigned && any_of(Product.operands(), [&](Value *V) {
        return computeKnownBits(V, Layout).countMinLeadingZeros() < 32;
      }))
    return nullptr;
  Value *X = Product.getOperand(0);
  Value *Y = Product.getOperand(1);
  Value *Left = asExtendedHalf(B, X, IsSigned);
  return B.CreateMul(Left, X == Y ? Left : asExtendedHalf(B, Y, IsSigned));
}

static Value *upperHalfOfProduct(IRBuilder<> &B, Value *X, const APInt &Factor,
                                 bool IsSigned) {
  const unsigned Bits = laneBits(X);
  Value *Wide = extend(B, X, 2 * Bits, IsSigned);
  Value *Other =
      extend(B, ConstantInt::get(X->getType(), Factor), 2 * Bits, IsSigned);
  return B.CreateTrunc(B.CreateLShr(B.CreateMul(Wide, Other), Bits),
                       X->getType());
}

static Value *signedQuotient(IRBuilder<> &B, Value *X, const APInt &Divisor) {
  if (Divisor.isPowerOf2()) {
    Value *Bias =
        B.CreateAnd(B.CreateSExt(B.CreateIsNeg(X), X->getType()), Divisor - 1);
    return B.CreateAShr(B.CreateAdd(X, Bias), Divisor.logBase2());
  }
  const auto Magic = SignedDivisionByConstantInfo::get(Divisor);
  Value *Scaled = upperHalfOfProduct(B, X, Magic.Magic, /*IsSigned=*/true);
  if (Magic.Magic.isNegative())
    Scaled = B.CreateAdd(Scaled, X);
  return B.CreateAdd(B.CreateAShr(Scaled, Magic.ShiftAmount),
                     B.CreateLShr(X, laneBits(X) - 1));
}

static Value *unsignedQuotient(IRBuilder<> &B, Value *X, const APInt &Divisor) {
  if (Divisor.isPowerOf2())
    return B.CreateLShr(X, Divisor.logBase2());
  const auto Magic = UnsignedDivisionByConstantInfo::get(Divisor);
  Value *Scaled =
      upperHalfOfProduct(B, B.CreateLShr(X, Magic.PreShift), Magic.Magic,
                         /*IsSigned=*/false);
  if (Magic.IsAdd)
    Scaled = B.CreateAdd(B.CreateLShr(B.CreateSub(X, Scaled), 1), Scaled);
  return B.CreateLShr(Scaled, Magic.PostShift);
}

static Value *divide(IRBuilder<> &B, Instruction &I) {
  const APInt *Divisor = nullptr;
  if (!match(I.getOperand(1), m_APInt(Divisor)) || Divisor->sle(1) ||
      (laneBits(&I) == 64 && !Divisor->isPowerOf2()))
    return nullptr;
  const unsigned Code = I.getOpcode();
  Value *X = B.CreateFreeze(I.getOperand(0));
  Value *Quotient = Code == Instruction::SDiv || Code == Instruction::SRem
                        ? signedQuotient(B, X, *Divisor)
                        : unsignedQuotient(B, X, *Divisor);
  if (Code == Instruction::SDiv || Code == Instruction::UDiv)
    return Quotient;
  return B.CreateSub(X, B.CreateMul(Quotient, I.getOperand(1)));
}

/// Gives what takes the place of `I`, or null.
static Value *rewrite(Instruction &I) {
  IRBuilder<> B(&I);
  if (I.getOpcode() == Instruction::Mul && laneBits(&I) == 64)
    return multiply(B, I);
  if (!I.getModule()->getTargetTriple().isWasm())
    return nullptr;
  if (I.isIntDivRem() && hasPlainLanes(&I))
    return divide(B, I);
  if (isa<SExtInst, ZExtInst>(I) && hasPlainLanes(I.getOperand(0)) &&
      hasPlainLanes(&I) && laneBits(&I) > 2 * laneBits(I.getOperand(0)))
    return extend(B, I.getOperand(0), laneBits(&I), isa<SExtInst>(I));
  if (auto *Test = dyn_cast<ICmpInst>(&I);
      Test && Test->isUnsigned() && laneBits(I.getOperand(0)) == 64)
    return compareUnsigned(B, Test->getPredicate(), I.getOperand(0),
                           I.getOperand(1));
  if (auto *Bound = dyn_cast<MinMaxIntrinsic>(&I);
      Bound && !Bound->isSigned() && laneBits(&I) == 64)
    return B.CreateSelect(compareUnsigned(B, Bound->getPredicate(),
                                          Bound->getLHS(), Bound->getRHS()),
                          Bound->getLHS(), Bound->getRHS());
  return nullptr;
}

/// Uses come first, since a fence would hide what is known of their operands.
void chooseLaneForms(Function &F) {
  SmallVector<Instruction *> Vectors;
  for (Instruction &I : instructions(F))
    if (I.getType()->isVectorTy() && I.getType()->isIntOrIntVectorTy() &&
        has_single_bit(cast<FixedVectorType>(I.getType())->getNumElements()))
      Vectors.push_back(&I);
  for (Instruction *I : reverse(Vectors))
    if (Value *Better = I->use_empty() ? nullptr : rewrite(*I)) {
      I->replaceAllUsesWith(Better);
      I->eraseFromParent();
    }
}

} // namespace lilac::native
