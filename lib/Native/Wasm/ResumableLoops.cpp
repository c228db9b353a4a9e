// V8 starts each function as quickly made code, and optimises it once it is
// hot. But only a later call gets the new code, so a loop in `main` would run
// slowly to its end. Such a loop therefore moves into a function, which returns
// after a quota of iterations, and is called again:
//
//   loop { body }   =>   do quota := 2 * quota + 1 while run(quota) pauses
//
// The quota soon has no effect. This is done for the outermost loops of the
// functions that are called outside any loop.

#include "ResumableLoops.h"

#include "../Outline.h"
#include "../Recursions.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"
#include "llvm/Transforms/Utils/LoopUtils.h"

using namespace llvm;

namespace lilac::native {
namespace {

struct Loops {
  explicit Loops(Function &F) : Dominators(F), All(Dominators) {}
  DominatorTree Dominators;
  LoopInfo All;
};

bool hasFewValues(ArrayRef<BasicBlock *> Blocks) {
  SetVector<Value *> In;
  SetVector<Value *> Out;
  CodeExtractor(Blocks).findInputsOutputs(In, Out, {});
  return In.size() + Out.size() <= thresholds::MostResumedValues;
}

/// Gives the two blocks that count an iteration, and pause.
std::array<BasicBlock *, 2> addPause(Loop &L) {
  BasicBlock *Head = L.getHeader();
  BasicBlock *Latch = L.getLoopLatch();
  BasicBlock *Before = L.getLoopPreheader();
  Function &F = *Head->getParent();
  IRBuilder<> B(F.getContext());
  auto Block = [&] { return BasicBlock::Create(F.getContext(), "", &F, Head); };
  BasicBlock *Resume = Block();
  BasicBlock *Count = Block();
  BasicBlock *Pause = Block();
  Count->moveAfter(Latch);
  Before->getTerminator()->replaceSuccessorWith(Head, Resume);
  Latch->getTerminator()->replaceSuccessorWith(Head, Count);
  for (PHINode &Carried : Head->phis()) {
    PHINode *Paused = PHINode::Create(Carried.getType(), 1, "", Pause);
    Paused->addIncoming(Carried.getIncomingValueForBlock(Latch), Count);
    PHINode *First = PHINode::Create(Carried.getType(), 2, "", Resume);
    First->addIncoming(Carried.getIncomingValueForBlock(Before), Before);
    First->addIncoming(Paused, Pause);
    Carried.setIncomingValueForBlock(Before, First);
    Carried.replaceIncomingBlockWith(Before, Resume);
    Carried.replaceIncomingBlockWith(Latch, Count);
  }
  auto *Quota =
      new GlobalVariable(*F.getParent(), B.getInt32Ty(), false,
                         GlobalValue::PrivateLinkage, B.getInt32(0), "quota");
  B.SetInsertPoint(Resume);
  Value *Given =
      B.CreateOr(B.CreateShl(B.CreateLoad(B.getInt32Ty(), Quota), 1), 1);
  B.CreateStore(Given, Quota);
  B.CreateBr(Head);
  PHINode *Left = PHINode::Create(B.getInt32Ty(), 2, "", Head->begin());
  B.SetInsertPoint(Count);
  Value *Less = B.CreateSub(Left, B.getInt32(1));
  B.CreateCondBr(B.CreateIsNotNull(Less), Head, Pause);
  Left->addIncoming(Given, Resume);
  Left->addIncoming(Less, Count);
  BranchInst::Create(Resume, Pause);
  return {Count, Pause};
}

/// The phis of the exits go along, so that results are stored only there. So do
/// the calls of traps, whose operands then are no results.
void outlineLoop(BasicBlock *Head) {
  Function &F = *Head->getParent();
  Loops Known(F);
  Loop *L = Known.All.getLoopFor(Head);
  if (!L || L->getHeader() != Head)
    return;
  simplifyLoop(L, &Known.Dominators, &Known.All, nullptr, nullptr, nullptr,
               false);
  // With several latches, it may have become two loops.
  L = L->getOutermostLoop();
  if (!L->isLoopSimplifyForm() ||
      !isa<BranchInst>(L->getLoopLatch()->getTerminator()) ||
      count(successors(L->getLoopLatch()), L->getHeader()) != 1 ||
      !hasFewValues(L->getBlocks()))
    return;
  formLCSSARecursively(*L, Known.Dominators, &Known.All, nullptr);
  SmallVector<BasicBlock *> Exits;
  L->getUniqueExitBlocks(Exits);
  SmallVector<BasicBlock *> Blocks(L->getBlocks());
  auto [Count, Pause] = addPause(*L);
  Exits.push_back(Pause);
  Blocks.push_back(Count);
  for (BasicBlock *Exit : Exits) {
    if (!isa<UnreachableInst>(Exit->getTerminator()))
      Exit->splitBasicBlock(Exit->getFirstNonPHIIt());
    Blocks.push_back(Exit);
  }
  CodeExtractor Extractor(Blocks);
  outline(Extractor, F);
}

} // namespace

void makeLoopsResumable(Module &Module) {
  const auto Recursive = findRecursions(Module);
  SetVector<Function *> Outer;
  for (Function &F : Module)
    if (!F.isDeclaration() && !F.hasLocalLinkage())
      Outer.insert(&F);
  size_t Budget = thresholds::MostResumedLoops;
  for (size_t Next = 0; Next != Outer.size() && Budget > 0; ++Next) {
    Function &F = *Outer[Next];
    if (F.isDeclaration() || Recursive.contains(&F))
      continue;
    const Loops Known(F);
    SmallVector<BasicBlock *> Heads;
    for (BasicBlock &Block : F) {
      if (const Loop *L = Known.All.getLoopFor(&Block)) {
        if (L->isOutermost() && L->getHeader() == &Block)
          Heads.push_back(&Block);
        continue;
      }
      for (Instruction &I : Block)
        if (auto *Call = dyn_cast<CallInst>(&I);
            Call && Call->getCalledFunction())
          Outer.insert(Call->getCalledFunction());
    }
    Heads.truncate(F.hasOptNone() ? 0 : std::min(Heads.size(), Budget));
    Budget -= Heads.size();
    for_each(Heads, outlineLoop);
  }
}

} // namespace lilac::native
