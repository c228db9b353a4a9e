// Keeps masks as wide as their lanes, on a CPU without mask registers.
//
// A comparison there gives lanes of all ones or all zeroes. But where vectors
// of bools are combined or cross a phi, LLVM packs them into narrow lanes, and
// unpacks them for each use. That can double the time of a loop. So each web of
// such bools is computed in lanes as wide as its widest comparison:
//
//   %m = phi <8 x i1>             %m = phi <8 x i64>
//   %n = and %m, (icmp %x)   =>   %n = and %m, (sext (icmp %x))
//   select %n, %a, %b             select (icmp slt %n, 0), %a, %b

#include "WideMasks.h"

#include "Fence.h"

#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/TargetTransformInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Target/TargetMachine.h"

using namespace llvm;

namespace lilac::native {
namespace {

class Web {
public:
  explicit Web(Instruction &Start);
  void widen(Function &F);

private:
  Value *wide(IRBuilder<> &B, Value *Mask);
  Value *combine(IRBuilder<> &B, Instruction &I);

  SmallSetVector<Instruction *, 16> Members;
  unsigned LaneBits = 8;
  Type *WideType = nullptr;
  DenseMap<Value *, Value *> Widened;
};

} // namespace

static bool isMask(const Value *V) {
  return V->getType()->isVectorTy() && V->getType()->isIntOrIntVectorTy(1);
}

/// Whether it makes a mask from nothing but masks.
static bool combinesMasks(const Value *V) {
  const auto *I = dyn_cast<Instruction>(V);
  return I && isMask(I) && all_of(I->operands(), isMask) &&
         (I->isBitwiseLogicOp() || isa<PHINode, SelectInst>(I));
}

Web::Web(Instruction &Start) {
  Members.insert(&Start);
  for (size_t Done = 0; Done != Members.size(); ++Done) {
    Instruction *I = Members[Done];
    auto Visit = [&](Value *V) {
      if (combinesMasks(V))
        Members.insert(cast<Instruction>(V));
      else if (auto *Test = dyn_cast<CmpInst>(V))
        LaneBits = std::max(
            LaneBits, Test->getOperand(0)->getType()->getScalarSizeInBits());
    };
    for_each(I->operands(), Visit);
    for_each(I->users(), Visit);
  }
  WideType = Start.getType()->getWithNewBitWidth(LaneBits);
}

/// A mask from outside the web is frozen, since `and` would spread its poison
/// where `select` did not. The fence keeps LLVM from narrowing the web again.
Value *Web::wide(IRBuilder<> &B, Value *Mask) {
  if (Value *Known = Widened.lookup(Mask))
    return Known;
  Value *Lanes = B.CreateSExt(Mask, WideType);
  if (LaneBits >= 32)
    Lanes = fence(B, Lanes);
  return isGuaranteedNotToBePoison(Lanes) ? Lanes : B.CreateFreeze(Lanes);
}

Value *Web::combine(IRBuilder<> &B, Instruction &I) {
  if (isa<PHINode>(I))
    return B.CreatePHI(WideType, I.getNumOperands());
  SmallVector<Value *, 3> In;
  for (Value *V : I.operands())
    In.push_back(wide(B, V));
  if (auto *Logic = dyn_cast<BinaryOperator>(&I))
    return B.CreateBinOp(Logic->getOpcode(), In[0], In[1]);
  Value *IfTrue = B.CreateAnd(In[0], In[1]);
  return B.CreateOr(IfTrue, B.CreateAnd(B.CreateNot(In[0]), In[2]));
}

void Web::widen(Function &F) {
  SmallVector<Instruction *> InOrder;
  for (BasicBlock *Block : ReversePostOrderTraversal(&F))
    for (Instruction &I : *Block)
      if (Members.contains(&I))
        InOrder.push_back(&I);
  for (Instruction *I : InOrder) {
    IRBuilder<> B(I);
    Value *Wide = combine(B, *I);
    Widened[I] = Wide;
  }
  for (Instruction *I : InOrder) {
    if (auto *Old = dyn_cast<PHINode>(I)) {
      auto *New = cast<PHINode>(Widened[I]);
      for (auto [V, From] : zip(Old->incoming_values(), Old->blocks())) {
        IRBuilder<> B(From->getTerminator());
        bool IsRepeat = New->getBasicBlockIndex(From) >= 0;
        New->addIncoming(
            IsRepeat ? New->getIncomingValueForBlock(From) : wide(B, V), From);
      }
    }
    for (Use &U : make_early_inc_range(I->uses()))
      if (auto *User = cast<Instruction>(U.getUser()); !Members.contains(User))
        U.set(IRBuilder<>(User).CreateIsNeg(Widened[I]));
  }
  for (Instruction *I : Members)
    I->replaceAllUsesWith(PoisonValue::get(I->getType()));
  for (Instruction *I : Members)
    I->eraseFromParent();
}

void widenMasks(Function &F, TargetMachine &Machine) {
  SmallVector<WeakVH> Starts;
  for (Instruction &I : instructions(F))
    if (combinesMasks(&I))
      Starts.emplace_back(&I);
  if (Starts.empty())
    return;
  TargetTransformInfo Target = Machine.getTargetTransformInfo(F);
  for (Value *Start : Starts)
    if (Start && !Target.isTypeLegal(Start->getType()))
      Web(*cast<Instruction>(Start)).widen(F);
}

} // namespace lilac::native
