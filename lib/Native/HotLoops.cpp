// Outlines hot loops, so that LLVM can optimise them without the rest of their
// function. A nest moves whole if it is small enough, and else its inner loops
// do. The code that it runs on its way to a trap goes with it.

#include "HotLoops.h"

#include "Outline.h"

#include "llvm/Analysis/BlockFrequencyInfo.h"
#include "llvm/Analysis/BranchProbabilityInfo.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Utils/CodeExtractor.h"

#include "lilac/Transform/Thresholds.h"

using namespace llvm;

namespace lilac::native {
namespace {

struct Nest {
  std::vector<BasicBlock *> Blocks; ///< The header is first.
  size_t Size = 0;
  uint64_t Frequency = 0; ///< Of its hottest block.
  size_t Order = 0;       ///< Breaks ties.
};

Nest describe(const Loop &L, const BlockFrequencyInfo &Frequencies) {
  Nest N{L.getBlocks()};
  for (BasicBlock *Block : L.blocks()) {
    N.Frequency =
        std::max(N.Frequency, Frequencies.getBlockFreq(Block).getFrequency());
    for (BasicBlock *Next : successors(Block))
      if (isa<UnreachableInst>(Next->getTerminator()) &&
          Next->getSinglePredecessor())
        N.Blocks.push_back(Next);
  }
  for (const BasicBlock *Block : N.Blocks)
    N.Size += Block->size();
  return N;
}

/// The outermost loops of at most `MaxSize` instructions, the hottest first.
std::vector<Nest> findNests(Function &F, size_t MaxSize) {
  const DominatorTree Dominators(F);
  const LoopInfo Loops(Dominators);
  const BranchProbabilityInfo Probabilities(F, Loops);
  const BlockFrequencyInfo Frequencies(F, Probabilities, Loops);
  std::vector<Nest> Nests;
  SmallVector<Loop *> Pending(Loops.begin(), Loops.end());
  while (!Pending.empty()) {
    const Loop *L = Pending.pop_back_val();
    Nest N = describe(*L, Frequencies);
    N.Order = Nests.size();
    if (N.Size <= MaxSize)
      Nests.push_back(std::move(N));
    else
      append_range(Pending, reverse(L->getSubLoops()));
  }
  sort(Nests, [](const Nest &A, const Nest &B) {
    return std::tie(B.Frequency, A.Order) < std::tie(A.Frequency, B.Order);
  });
  return Nests;
}

} // namespace

SmallVector<Function *> outlineHotLoops(Function &F, size_t MaxSize) {
  SmallVector<Function *> Outlined;
  for (const Nest &N : findNests(F, MaxSize)) {
    if (Outlined.size() == thresholds::MaxOutlinedLoops)
      break;
    if (N.Size > MaxSize)
      continue;
    CodeExtractor Extractor(N.Blocks);
    SetVector<Value *> Inputs;
    SetVector<Value *> Outputs;
    Extractor.findInputsOutputs(Inputs, Outputs, {});
    if (Inputs.size() + Outputs.size() > thresholds::MaxPassedValues)
      continue;
    Function *Made = outline(Extractor, F);
    if (!Made)
      continue;
    Made->removeFnAttr(Attribute::AlwaysInline);
    Made->addFnAttr(Attribute::NoInline);
    Outlined.push_back(Made);
    MaxSize -= N.Size;
  }
  return Outlined;
}

} // namespace lilac::native
