// Rewrites long functions so as to avoid the quadratic parts of LLVM's code
// generator: schedulers, the pool of constants, and the analysis of liveness.

#include "LongFunctions.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/InlineAsm.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Utils/Local.h"

#include "lilac/Transform/Thresholds.h"

using namespace llvm;

namespace lilac::native {
namespace {

/// LLVM would join the parts again, unless their addresses are in use.
void keepApart(BasicBlock &Part) {
  Value *Address = BlockAddress::get(&Part);
  auto *Signature = FunctionType::get(Type::getVoidTy(Part.getContext()),
                                      Address->getType(), false);
  CallInst::Create(InlineAsm::get(Signature, "", "X", true), Address, "",
                   Part.begin());
}

/// Works from the end, so that each instruction moves once.
void splitLongBlocks(Function &F) {
  for (BasicBlock &Block : make_early_inc_range(F)) {
    std::vector<Instruction *> Cuts;
    int Length = 0;
    for (Instruction &I : reverse(Block)) {
      if (isa<PHINode, AllocaInst>(I))
        break;
      // A checked operation stays with its results.
      if (++Length >= thresholds::LongestBlock && !isa<ExtractValueInst>(I)) {
        Cuts.push_back(&I);
        Length = 0;
      }
    }
    for (Instruction *Cut : Cuts)
      keepApart(*Block.splitBasicBlock(Cut));
  }
}

/// LLVM searches a function's pool of reals from the start for each of them. So
/// in a huge function, each is made from an int with the same bits.
void avoidConstantPool(Function &F) {
  for (Instruction &I : instructions(F))
    for (Use &Operand : I.operands()) {
      auto *Real = dyn_cast<ConstantFP>(Operand);
      if (!Real || !Real->getType()->isDoubleTy())
        continue;
      Instruction *Next = &I;
      auto *Phi = dyn_cast<PHINode>(&I);
      if (Phi)
        Next = Phi->getIncomingBlock(Operand)->getTerminator();
      Value *Made = new BitCastInst(
          ConstantInt::get(F.getContext(), Real->getValue().bitcastToAPInt()),
          Real->getType(), "", Next->getIterator());
      if (Phi)
        Phi->setIncomingValueForBlock(Next->getParent(), Made);
      else
        Operand = Made;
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

/// Replaces each argument with a copy, since LLVM can demote only an
/// instruction to a stack slot.
void copyArguments(Function &F) {
  for (Argument &Parameter : F.args()) {
    auto *Copy = new FreezeInst(
        &Parameter, "", F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
    Parameter.replaceUsesWithIf(Copy,
                                [&](Use &U) { return U.getUser() != Copy; });
  }
}

/// A snapshot of the position of each instruction in its function.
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
    return std::abs(Places.lookup(A) - Places.lookup(B)) >
           thresholds::LongestBlock;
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

void easeCodeGeneration(Function &F, unsigned Level) {
  if (F.hasOptNone())
    avoidConstantPool(F);
  if (Level == 0)
    return;
  splitLongBlocks(F);
  if (!F.hasOptNone())
    return;
  // Above level 0, LLVM finds where each value is live even in a function that
  // it does not optimise, at a cost in proportion to the code that the value
  // spans.
  copyArguments(F);
  placeTrapsByChecks(F);
  moveFarValuesToStack(F);
}

} // namespace lilac::native
