// WebAssembly has no upper word of a product, so LLVM would test each one for
// overflow with a call of `__multi3`. Instead:
//
//   a * c, for a constant   overflows unless a is in a range
//   a * b                   fits if both fit 32 bits; else reals decide
//
// Let p be the wrapped product. If it is the true one, then a * b - p in reals
// is only an error of rounding, below 2^13. If not, the true product is at
// least 2^64 and half its own size away from p, and rounding changes little.

#include "CheckedProducts.h"

#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace lilac::native {

static Value *leavesRange(IRBuilder<> &B, Value *X, const APInt &Factor) {
  CmpInst::Predicate How{};
  APInt Bound;
  APInt Offset;
  ConstantRange::makeExactNoWrapRegion(Instruction::Mul, Factor,
                                       OverflowingBinaryOperator::NoSignedWrap)
      .inverse()
      .getEquivalentICmp(How, Bound, Offset);
  return B.CreateICmp(How, B.CreateAdd(X, B.getInt(Offset)), B.getInt(Bound));
}

static Value *differsInReals(IRBuilder<> &B, Value *X, Value *Y,
                             Value *Product) {
  auto Real = [&](Value *N) { return B.CreateSIToFP(N, B.getDoubleTy()); };
  Value *Error = B.CreateFSub(B.CreateFMul(Real(X), Real(Y)), Real(Product));
  return B.CreateFCmpOGT(B.CreateUnaryIntrinsic(Intrinsic::fabs, Error),
                         ConstantFP::get(B.getDoubleTy(), 0x1p62));
}

static Value *overflows(CallInst &Call, Value *X, Value *Y, Value *Product) {
  IRBuilder<> B(&Call);
  if (const auto *Factor = dyn_cast<ConstantInt>(Y))
    return leavesRange(B, X, Factor->getValue());
  Value *Half = B.getInt64(uint64_t{1} << 31);
  Value *IsLong =
      B.CreateICmpUGT(B.CreateOr(B.CreateAdd(X, Half), B.CreateAdd(Y, Half)),
                      B.getInt64(UINT32_MAX));
  BasicBlock *Short = Call.getParent();
  Instruction *Long = SplitBlockAndInsertIfThen(
      IsLong, Call.getIterator(), /*Unreachable=*/false,
      MDBuilder(B.getContext()).createUnlikelyBranchWeights());
  B.SetInsertPoint(Long);
  Value *Differs = differsInReals(B, X, Y, Product);
  B.SetInsertPoint(&Call);
  PHINode *Result = B.CreatePHI(B.getInt1Ty(), 2);
  Result->addIncoming(B.getFalse(), Short);
  Result->addIncoming(Differs, Long->getParent());
  return Result;
}

/// Moves a branch on overflow into the long case, if it follows at once, and
/// its way out has no phis.
static void skipIfShort(BranchInst &Branch, PHINode &Failed) {
  BasicBlock *Joined = Branch.getParent();
  BasicBlock *Out = Branch.getSuccessor(0);
  BasicBlock *On = Branch.getSuccessor(1);
  if (Failed.getNextNode() != &Branch || Out == On || !Out->phis().empty())
    return;
  BasicBlock *Long = Failed.getIncomingBlock(1);
  ReplaceInstWithInst(
      Long->getTerminator(),
      BranchInst::Create(Out, Joined, Failed.getIncomingValue(1)));
  ReplaceInstWithInst(&Branch, BranchInst::Create(On));
  Failed.eraseFromParent();
}

static void expand(CallInst &Call) {
  IRBuilder<> B(&Call);
  // The call may be speculated, and a branch on poison may not.
  auto Operand = [&](unsigned Index) {
    Value *V = Call.getArgOperand(Index);
    return isa<ConstantInt>(V) ? V : B.CreateFreeze(V);
  };
  Value *X = Operand(0);
  Value *Y = Operand(1);
  Value *Product = B.CreateMul(X, Y);
  Value *Parts[] = {Product, overflows(Call, X, Y, Product)};
  for (User *Each : make_early_inc_range(Call.users()))
    if (auto *Part = dyn_cast<ExtractValueInst>(Each)) {
      Part->replaceAllUsesWith(Parts[Part->getIndices().front()]);
      Part->eraseFromParent();
    }
  if (!Call.use_empty()) {
    B.SetInsertPoint(&Call);
    Value *Both = PoisonValue::get(Call.getType());
    for (auto [Index, Part] : enumerate(Parts))
      Both = B.CreateInsertValue(Both, Part, Index);
    Call.replaceAllUsesWith(Both);
  }
  BasicBlock *After = Call.getParent();
  Call.eraseFromParent();
  // The short case then goes straight past the branch to the trap.
  auto *Failed = dyn_cast<PHINode>(Parts[1]);
  if (auto *Branch = dyn_cast<BranchInst>(After->getTerminator());
      Failed && Failed->hasOneUse() && Branch && Failed->user_back() == Branch)
    skipIfShort(*Branch, *Failed);
}

void expandCheckedProducts(Module &Module) {
  Function *Checked =
      Intrinsic::getDeclarationIfExists(&Module, Intrinsic::smul_with_overflow,
                                        Type::getInt64Ty(Module.getContext()));
  if (Checked)
    for (User *Call : to_vector(Checked->users()))
      expand(*cast<CallInst>(Call));
}

} // namespace lilac::native
