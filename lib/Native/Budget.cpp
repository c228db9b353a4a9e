// Keeps LLVM's time in step with the source.
//
// A function gets all passes, only the cheap ones, or none; the last also gives
// it the fast instruction selector and register allocator. Three things decide:
//
// - Its size, since many passes are quadratic in that. Inlining can make a
//   function large, so it is measured again as the pipeline goes.
// - Its loops. Scalar evolution takes cubic time or worse in the number of
//   loop-carried values, and so do the loop passes in the depth of a nest.
// - The module's budget, which goes to the functions in the deepest loops
//   first. It also stops inlining and unrolling once the module has grown.
//
// A large function that the budget cannot cover first gives up its hot loops to
// functions of their own, which it can.

#include "Budget.h"

#include "HotLoops.h"

#include "llvm/ADT/Any.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/Analysis/CallGraph.h"
#include "llvm/Analysis/LazyCallGraph.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/LoopUtils.h"

#include "lilac/Transform/Thresholds.h"

using namespace llvm;

namespace lilac::native {
using namespace thresholds;
namespace {

constexpr StringRef RestrictedAttribute = "lilac-restricted";

constexpr StringRef CheapPasses[] = {
    "ADCEPass",    "EarlyCSEPass", "InstSimplifyPass",
    "PromotePass", "SROAPass",     "LowerExpectIntrinsicPass",
};

constexpr StringRef CopyingPasses[] = {
    "InlinerPass",       "LoopFullUnrollPass",     "LoopUnrollPass",
    "LoopVectorizePass", "SimpleLoopUnswitchPass",
};

struct Candidate {
  Function *F;
  size_t Size;
  size_t PressureCost;
  /// The deepest nesting of loops and recursions around any of its code,
  /// counting those in its callers.
  unsigned Depth;
  size_t Order;                  ///< Breaks ties.
  size_t Rate = UnoptimizedCost; ///< The cost allowed per instruction.
};

size_t sizeOf(const Function &F) {
  size_t Count = 0;
  for (const BasicBlock &Block : F)
    Count += Block.size();
  return Count;
}

LoopInfo findLoops(const Function &F) {
  // A dominator tree only reads its function.
  return LoopInfo(DominatorTree(const_cast<Function &>(F)));
}

/// Whether arithmetic alone leads from another loop-carried value to the next
/// value of `Phi`.
bool isCoupled(const PHINode &Phi, const Loop &L) {
  SmallSetVector<const Value *, MaxCouplingSearch> Seen;
  Seen.insert_range(Phi.incoming_values());
  for (size_t Next = 0; Next < std::min<size_t>(Seen.size(), MaxCouplingSearch);
       ++Next) {
    const auto *I = dyn_cast<Instruction>(Seen[Next]);
    if (!I || I == &Phi || !L.contains(I))
      continue;
    if (isa<PHINode>(I) && I->getParent() == L.getHeader())
      return true;
    if (!isa<PHINode>(I) && !I->mayReadOrWriteMemory())
      Seen.insert_range(I->operand_values());
  }
  return false;
}

/// The most multiplications by constants in one chain of linear arithmetic.
unsigned longestScalingChain(const Loop &L) {
  DenseMap<const Value *, unsigned> Lengths;
  unsigned Longest = 0;
  for (const BasicBlock *Block : L.blocks())
    for (const Instruction &I : *Block) {
      unsigned Code = I.getOpcode();
      bool Scales = (Code == Instruction::Mul || Code == Instruction::Shl) &&
                    isa<ConstantInt>(I.getOperand(1));
      if (!Scales && Code != Instruction::Add && Code != Instruction::Sub)
        continue;
      unsigned Length = std::max(Lengths.lookup(I.getOperand(0)),
                                 Lengths.lookup(I.getOperand(1)));
      Lengths[&I] = Length + Scales;
      Longest = std::max(Longest, Length + Scales);
    }
  return Longest;
}

bool hasCostlyLoop(const Function &F) {
  const LoopInfo Loops = findLoops(F);
  return any_of(Loops.getLoopsInPreorder(), [](const Loop *L) {
    return L->getLoopDepth() > MaxLoopDepth ||
           (L->isOutermost() && longestScalingChain(*L) > MaxScalings) ||
           count_if(L->getHeader()->phis(), [&](const PHINode &Phi) {
             return Phi.getType()->isIntegerTy() && isCoupled(Phi, *L);
           }) > MaxCoupledValues;
  });
}

/// The greedy register allocator's extra cost, beyond that per instruction, for
/// loop-carried values that outnumber the registers, above all across calls.
size_t pressureCost(const LoopInfo &Loops) {
  size_t Cost = 0;
  for (const Loop *L : Loops) {
    size_t Values = range_size(L->getHeader()->phis());
    size_t Calls = 0;
    for (const BasicBlock *Block : L->blocks())
      Calls += count_if(*Block, [](const Instruction &I) {
        return isa<CallBase>(I) && !isa<IntrinsicInst>(I);
      });
    Cost += (std::max(Values, FreeRegisters) - FreeRegisters) *
            ((Calls * ValueAcrossCallCost) + (Values * ValuePairCost));
  }
  return Cost;
}

/// Tells LLVM not to copy the loops that `Room` instructions cannot cover,
/// which are the least deeply nested.
void limitLoopGrowth(const Function &F, size_t Room) {
  const LoopInfo Loops = findLoops(F);
  SmallVector<Loop *> All = Loops.getLoopsInPreorder();
  for (unsigned Depth = MaxLoopDepth; Depth > 0; --Depth)
    for (Loop *L : All) {
      if (L->getLoopDepth() != Depth || !L->isInnermost() ||
          hasDisableAllTransformsHint(L))
        continue;
      size_t Size = 0;
      for (const BasicBlock *Block : L->blocks())
        Size += Block->size();
      size_t Growth = std::min(Size * LoopGrowthFactor, MaxLoopGrowth);
      if (Growth <= Room)
        Room -= Growth;
      else
        addStringMetadataToLoop(L, "llvm.loop.disable_nonforced", 1);
    }
}

void keepToCheapPasses(Function &F) { F.addFnAttr(RestrictedAttribute); }

/// One run of the inliner handles a whole recursion, however much that grows.
void inlineOnlyInLoops(Function &F) {
  const LoopInfo Loops = findLoops(F);
  for (Instruction &I : instructions(F))
    if (auto *Call = dyn_cast<CallBase>(&I);
        Call && !isa<IntrinsicInst>(I) && !Loops.getLoopFor(I.getParent()))
      Call->setIsNoInline();
}

void keepUnoptimized(Function &F) {
  F.removeFnAttr(Attribute::AlwaysInline);
  F.addFnAttr(Attribute::NoInline);
  F.addFnAttr(Attribute::OptimizeNone);
}

/// The module's functions, those most likely to be hot first.
std::vector<Candidate> rankFunctions(Module &Module) {
  CallGraph Calls(Module);
  std::vector<std::pair<Function *, bool>> BottomUp;
  for (auto Component = scc_begin(&Calls); !Component.isAtEnd(); ++Component)
    for (CallGraphNode *Node : *Component)
      if (Function *F = Node->getFunction(); F && !F->isDeclaration())
        BottomUp.emplace_back(F, Component.hasCycle());

  std::vector<Candidate> Ranked;
  DenseMap<const Function *, unsigned> CallDepths;
  for (auto [F, IsRecursive] : reverse(BottomUp)) {
    const LoopInfo Loops = findLoops(*F);
    unsigned Outer = CallDepths.lookup(F);
    unsigned Deepest = 0;
    for (const Instruction &I : instructions(*F)) {
      unsigned Depth = Outer + Loops.getLoopDepth(I.getParent());
      Deepest = std::max(Deepest, Depth);
      if (const auto *Call = dyn_cast<CallBase>(&I)) {
        unsigned &Known = CallDepths[Call->getCalledFunction()];
        Known = std::max(Known, Depth + IsRecursive);
      }
    }
    Ranked.push_back({F, sizeOf(*F), pressureCost(Loops), Deepest + IsRecursive,
                      Ranked.size()});
  }
  // At one depth, the budget serves more functions if the small ones are first.
  sort(Ranked, [](const Candidate &A, const Candidate &B) {
    return std::tie(B.Depth, A.Size, A.Order) <
           std::tie(A.Depth, B.Size, B.Order);
  });
  return Ranked;
}

/// Ranks the functions. If they cannot all be optimised for `Allowed`, the hot
/// loops of the large ones are outlined first.
std::vector<Candidate> findCandidates(Module &Module, size_t Allowed) {
  std::vector<Candidate> Ranked = rankFunctions(Module);
  size_t Total = 0;
  for (const Candidate &C : Ranked)
    Total += (C.Size * FullCost) + C.PressureCost;
  if (Total <= Allowed)
    return Ranked;
  const size_t Share = Allowed / ReserveDivisor / FullCost;
  size_t Room = Share;
  for (const Candidate &C : Ranked) {
    if (C.Size <= 2 * Share)
      continue;
    for (const Function *Loop : outlineHotLoops(*C.F, Room))
      Room -= std::min(Room, sizeOf(*Loop));
  }
  return Room == Share ? Ranked : rankFunctions(Module);
}

} // namespace

bool isRestricted(const Function &F) {
  return F.hasOptNone() || F.hasFnAttribute(RestrictedAttribute);
}

Budget::Budget(llvm::Module &Module, unsigned Level, double Scale)
    : Module(Module) {
  if (Level > 0)
    share(Scale);
  measureModule();
  auto Size = static_cast<size_t>(ShortProgramSize * Scale);
  Reserve = Size / ReserveDivisor;
  MaxTotalSize = std::max(Size, TotalSize);
}

/// The hottest functions get all passes, from a reserve. The cheap passes gain
/// the most for their cost, so all other code in loops gets them next.
void Budget::share(double Scale) {
  const auto Allowed = static_cast<size_t>(ShortProgramCost * Scale);
  std::vector<Candidate> Ranked = findCandidates(Module, Allowed);
  size_t Left = Allowed / ReserveDivisor;
  // Raises a function to a higher cost for each instruction, if that fits.
  auto Raise = [&](Candidate &C, size_t From, size_t To) {
    size_t Cost =
        (C.Size * (To - From)) + (From == UnoptimizedCost ? C.PressureCost : 0);
    if (C.Rate != From || C.Size > HugeFunction || Cost > Left)
      return false;
    Left -= Cost;
    C.Rate = To;
    return true;
  };
  size_t LeastCost = 0;
  for (Candidate &C : Ranked) {
    LeastCost += C.Size * UnoptimizedCost;
    // The runtime's fast paths are few, and no use unless they are inlined.
    if (C.F->hasFnAttribute(Attribute::InlineHint))
      C.Rate = FullCost;
    else if (C.Depth > 0 && Raise(C, UnoptimizedCost, FullCost))
      Hottest.insert(C.F);
  }
  size_t Rest = Allowed - (Allowed / ReserveDivisor);
  Left += Rest - std::min(Rest, LeastCost);
  for (Candidate &C : Ranked)
    if (C.Depth > 0)
      Raise(C, UnoptimizedCost, CheapCost);
  for (Candidate &C : Ranked) {
    Raise(C, UnoptimizedCost, CheapCost);
    Raise(C, CheapCost, FullCost);
    if (C.Rate == UnoptimizedCost)
      keepUnoptimized(*C.F);
    else if (C.Rate == CheapCost || hasCostlyLoop(*C.F))
      keepToCheapPasses(*C.F);
    if (C.Rate == CheapCost)
      inlineOnlyInLoops(*C.F);
  }
}

size_t Budget::measure(const Function &F) {
  size_t Size = F.hasOptNone() ? 0 : sizeOf(F);
  TotalSize += Size - std::exchange(Sizes[&F], Size);
  Visited += Size;
  return Size;
}

void Budget::measureModule() {
  Sizes.clear();
  TotalSize = 0;
  for (const Function &F : Module)
    if (!F.isDefTriviallyDead())
      measure(F);
  Visited = 0;
}

size_t Budget::roomFor(const Function &F) {
  size_t Limit = MaxTotalSize + (Hottest.contains(&F) ? Reserve : 0);
  // The sum still counts functions that were inlined and are dead. Counting
  // afresh takes no longer than the measuring since the last time did.
  if (TotalSize > Limit && Visited > TotalSize)
    measureModule();
  return Limit - std::min(Limit, TotalSize);
}

bool Budget::allows(StringRef Pass, const Function &F) {
  // This pass comes ahead of each group of loop passes. By then, inlining or
  // the promotion of globals may have made a loop costly.
  if (Pass == "LoopSimplifyPass" && !isRestricted(F) && hasCostlyLoop(F))
    keepToCheapPasses(const_cast<Function &>(F));
  if (measure(F) > LargeFunction || isRestricted(F)) {
    Restricted.insert(&F);
    return !F.hasOptNone() && is_contained(CheapPasses, Pass);
  }
  Restricted.erase(&F);
  if (!is_contained(CopyingPasses, Pass))
    return true;
  // One run of such a pass copies all of a function's loops. Few of them grow
  // as much as they might, so the estimate may overdraw by the reserve.
  size_t Room = roomFor(F);
  if (Room > 0)
    limitLoopGrowth(F, Room + Reserve);
  return Room > 0;
}

bool Budget::allows(StringRef Pass, const Any &Unit) {
  if (const auto *F = any_cast<const Function *>(&Unit))
    return allows(Pass, **F);
  bool Copies = is_contained(CopyingPasses, Pass);
  if (const auto *L = any_cast<const Loop *>(&Unit)) {
    const Function &F = *(*L)->getHeader()->getParent();
    if (Restricted.contains(&F))
      return false;
    // One function's loops are all unrolled before it is next seen whole.
    if (Pass == "LoopFullUnrollPass")
      measure(F);
    return !Copies || roomFor(F) > 0;
  }
  if (const auto *Component = any_cast<const LazyCallGraph::SCC *>(&Unit))
    return !Copies || roomFor((*Component)->begin()->getFunction()) > 0;
  return true;
}

void Budget::finish() {
  for (Function &F : Module) {
    if (F.isDeclaration() || F.hasOptNone())
      continue;
    size_t Size = sizeOf(F);
    if (Size > HugeFunction)
      keepUnoptimized(F);
    else if (Size > LargeFunction || hasCostlyLoop(F))
      keepToCheapPasses(F);
  }
}

} // namespace lilac::native
