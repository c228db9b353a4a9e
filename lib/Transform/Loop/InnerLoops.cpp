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

} // namespace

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
