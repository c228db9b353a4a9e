// Hides from LLVM's code generator what would lead it to a bad masked store.

#include "MaskedStores.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InlineAsm.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/Target/TargetMachine.h"

namespace lilac::native {
namespace {

/// LLVM 22 miscompiles a masked store that also narrows its lanes, if it sees
/// that the mask has one lane: it stores the wide lane, over the next elements.
/// A store may be split in halves first, so it must see no constant mask.
void hideConstantMasks(llvm::Module &Module) {
  for (llvm::Function &F : Module) {
    if (F.getIntrinsicID() != llvm::Intrinsic::masked_store)
      continue;
    for (llvm::User *User : F.users()) {
      auto *Store = llvm::cast<llvm::IntrinsicInst>(User);
      llvm::Use &Mask = Store->getArgOperandUse(Store->arg_size() - 1);
      if (!llvm::isa<llvm::Constant>(Mask))
        continue;
      llvm::IRBuilder<> B(Store);
      llvm::Type *Word = B.getInt64Ty();
      llvm::Type *Bits = B.getIntNTy(Mask->getType()->getPrimitiveSizeInBits());
      auto *Identity = llvm::InlineAsm::get(
          llvm::FunctionType::get(Word, Word, false), "", "=r,0", false);
      llvm::Value *Hidden = B.CreateCall(
          Identity, B.CreateZExt(B.CreateBitCast(Mask, Bits), Word));
      Mask = B.CreateBitCast(B.CreateTrunc(Hidden, Bits), Mask->getType());
    }
  }
}

/// LLVM turns a store that keeps some old lanes into a masked one, unless it is
/// volatile. AVX2's masked store is very slow on AMD's CPUs up to Zen 3.
void keepStoresWhole(llvm::Module &Module) {
  for (llvm::Function &F : Module)
    for (llvm::Instruction &I : llvm::instructions(F)) {
      auto *Store = llvm::dyn_cast<llvm::StoreInst>(&I);
      if (!Store || !Store->getValueOperand()->getType()->isVectorTy())
        continue;
      if (llvm::isa<llvm::SelectInst, llvm::MinMaxIntrinsic>(
              Store->getValueOperand()))
        Store->setVolatile(true);
    }
}

} // namespace

void guardMaskedStores(llvm::Module &Module,
                       const llvm::TargetMachine &Machine) {
  hideConstantMasks(Module);
  if (!Machine.getMCSubtargetInfo()->checkFeatures("+avx512f"))
    keepStoresWhole(Module);
}

} // namespace lilac::native
