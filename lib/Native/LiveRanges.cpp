// Above level 0, LLVM finds where each value is live, even in a function that
// it does not optimise. That takes time in proportion to the stretch of code
// that the value spans. So in a huge function we make all blocks short, put
// each trap beside its check, and keep on the stack what is used far from where
// it is made.

#include "LiveRanges.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;

namespace lilac::native {
namespace {

/// The most instructions in a block, and between a register's value and a use.
constexpr int Reach = 500;

/// Works from the end, so that each instruction moves once.
void splitLongBlocks(Function &F) {
  for (BasicBlock &Block : make_early_inc_range(F)) {
    std::vector<Instruction *> Cuts;
    int Length = 0;
    for (Instruction &I : reverse(Block)) {
      if (isa<PHINode, AllocaInst>(I))
        break;
      // A checked operation stays with its results.
      if (++Length >= Reach && !isa<ExtractValueInst>(I)) {
        Cuts.push_back(&I);
        Length = 0;
      }
    }
    for (Instruction *Cut : Cuts)
      Block.splitBasicBlock(Cut);
  }
}

void placeTrapsByChecks(Function &F) {
  std::vector<BasicBlock *> Traps;
  for (BasicBlock &Block : F)
    if (isa<UnreachableInst>(Block.getTerminator()) &&
        Block.getSinglePredecessor())
      Traps.push_back(&Block);
  for (BasicBlock *Trap : Traps)
    Trap->moveAfter(Trap->getSinglePredecessor());
}

/// Only an instruction can be moved to the stack.
void copyArguments(Function &F) {
  for (Argument &Parameter : F.args()) {
    auto *Copy = new FreezeInst(
        &Parameter, "", F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
    Parameter.replaceUsesWithIf(Copy,
                                [&](Use &U) { return U.getUser() != Copy; });
  }
}

/// Where each instruction stood when this was made.
class Layout {
public:
  explicit Layout(const Function &F) {
    int Next = 0;
    for (const BasicBlock &Block : F)
      for (const Instruction &I : Block)
        Places[&I] = Next++;
  }

  bool isUsedFarAway(const Instruction &I) const {
    return any_of(I.uses(), [&](const Use &U) {
      const auto *User = cast<Instruction>(U.getUser());
      const auto *Phi = dyn_cast<PHINode>(User);
      return areFar(&I, Phi ? Phi->getIncomingBlock(U)->getTerminator() : User);
    });
  }

  bool comesFromFarAway(const PHINode &Phi) const {
    return any_of(Phi.blocks(), [&](const BasicBlock *From) {
      return areFar(&Phi, From->getTerminator());
    });
  }

private:
  bool areFar(const Instruction *A, const Instruction *B) const {
    return std::abs(Places.lookup(A) - Places.lookup(B)) > Reach;
  }

  DenseMap<const Instruction *, int> Places;
};

void moveFarValuesToStack(Function &F) {
  std::vector<Instruction *> Values;
  std::vector<PHINode *> Phis;
  const Layout Before(F);
  for (BasicBlock &Block : F)
    for (Instruction &I : Block) {
      if (!isa<AllocaInst>(I) && Before.isUsedFarAway(I))
        Values.push_back(&I);
      if (auto *Phi = dyn_cast<PHINode>(&I);
          Phi && Before.comesFromFarAway(*Phi))
        Phis.push_back(Phi);
    }
  for (Instruction *Value : Values)
    DemoteRegToStack(*Value);
  for (PHINode *Phi : Phis)
    DemotePHIToStack(Phi);
}

} // namespace

void shortenLiveRanges(Function &F) {
  copyArguments(F);
  splitLongBlocks(F);
  placeTrapsByChecks(F);
  moveFarValuesToStack(F);
}

} // namespace lilac::native
