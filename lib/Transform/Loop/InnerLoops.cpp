// Finds the loops that the loop passes work on.

#include "lilac/Transform/Loop/InnerLoops.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

struct InnerLoops {
  /// Tells whether the region holds a loop.
  bool region(Region &R, bool IsRepeated) {
    bool HasLoop = false;
    for (Op *O : R) {
      bool IsLoop = O->is(Opcode::Loop);
      bool HasInnerLoop = false;
      for (Region &Inner : O->Regions)
        HasInnerLoop |= region(Inner, IsRepeated || IsLoop);
      if (IsLoop && !HasInnerLoop && !O->NoTransform)
        visit(*O, IsRepeated);
      HasLoop |= IsLoop || HasInnerLoop;
    }
    return HasLoop;
  }

  void visit(Op &Loop, bool IsRepeated) {
    unsigned Size = sizeOf(Loop.body());
    if (Size > std::min(thresholds::LargestLoop, Budget) ||
        !Loop.body().back()->is(Opcode::Repeat))
      return;
    Budget -= Size;
    Visit(Loop, IsRepeated);
  }

  function_ref<void(Op &, bool)> Visit;
  /// How many more of the function's operations may be copied.
  unsigned Budget = thresholds::LoopBudgetOfFunction;
};

struct OuterLoops {
  enum Contents : uint8_t { NoLoop, Loops, Finished };

  Contents region(Region &R, bool IsRepeated) {
    Contents All = NoLoop;
    for (Op *O : R) {
      bool IsLoop = O->is(Opcode::Loop);
      Contents Own = NoLoop;
      for (Region &Inner : O->Regions)
        Own = std::max(Own, region(Inner, IsRepeated || IsLoop));
      if (IsLoop && Own != Finished)
        Own = O->NoTransform || (Own == Loops && visit(*O, IsRepeated))
                  ? Finished
                  : Loops;
      All = std::max(All, Own);
    }
    return All;
  }

  bool visit(Op &Loop, bool IsRepeated) {
    return sizeOf(Loop.body()) > thresholds::LargestLoop ||
           (Loop.InFallbackCopy == InFallbackCopy &&
            Loop.body().back()->is(Opcode::Repeat) &&
            Visit(Loop, F, IsRepeated));
  }

  function_ref<bool(Op &, Function &, bool)> Visit;
  Function &F;
  bool InFallbackCopy;
};

} // namespace

void forEachOuterLoop(Module &M,
                      function_ref<bool(Op &, Function &, bool)> Visit) {
  for (bool InFallbackCopy : {false, true})
    for (Function *F : M.Functions)
      OuterLoops{Visit, *F, InFallbackCopy}.region(F->Body, F != M.Entry);
}

void forEachInnerLoop(Module &M, Function &F,
                      function_ref<void(Op &, bool)> Visit) {
  InnerLoops{Visit}.region(F.Body, &F != M.Entry);
}

Op *detachLoop(Module &M, Op &Loop) {
  Op *Rest = M.makeOp(Opcode::Loop, Loop.Loc, Loop.Operands);
  Rest->NoTransform = true;
  Rest->inheritOrigin(Loop);
  std::swap(Rest->Carried, Loop.Carried);
  std::swap(Rest->Regions, Loop.Regions);
  for (Value *V : Rest->Carried)
    V->Def = Rest;
  Rest->body().back()->Target = Rest;

  Loop.Code = Opcode::Block;
  Loop.Operands.clear();
  Loop.Regions.push_back({Rest, M.makeOp(Opcode::Unreachable, Loop.Loc)});
  return Rest;
}

} // namespace lilac::transform
