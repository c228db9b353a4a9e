// Decides a rare branch once, if its condition does not change in the loop:
//
//   loop { x := k > 62 ? far(a[i], k) : a[i] * 2 ^ k }
//     =>   if (k > 62) <original> else loop { x := a[i] * 2 ^ k }
//
// Vector code would compute both arms. A branch that only traps costs it
// nothing, and is left alone.

#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Pass.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// Such a test can be repeated ahead of the loop.
static bool comparesInvariants(const Op &If, const analysis::LoopShape &Shape) {
  const Op *Test = If.operand(0)->Def;
  return Test && (Test->is(Opcode::Less) || Test->is(Opcode::LessEqual)) &&
         !Test->takesBig() &&
         none_of(Test->Operands, [&](Value *V) { return Shape.defines(V); });
}

static bool unswitch(Module &M, Op &Loop) {
  const analysis::LoopShape Shape(Loop);
  SmallVector<Op *> Decided;
  walk(Loop.body(), [&](Op &O) {
    if (O.is(Opcode::If) && O.IsRare && !O.Results.empty() &&
        O.comesBackFrom(0) && comparesInvariants(O, Shape))
      Decided.push_back(&O);
  });
  if (Decided.empty())
    return false;
  Op *Fast = detachLoop(M, Loop);
  Fast->NoTransform = false;
  Builder B(M, Loop.body());
  Loop.body().clear();
  versionLoop(B.at(Loop.Loc), *Fast, [&](BailOut BailIf) {
    for (Op *If : Decided) {
      const Op &Test = *std::exchange(If->Operands[0], B.boolean(false))->Def;
      BailIf(B.test(Test.Code, Test.operand(0), Test.operand(1)));
    }
    B.append(Fast);
  });
  B.unreachable();
  return true;
}

bool unswitchLoops(Context &C) {
  bool HasChanged = false;
  for (Function *F : C.M.Functions)
    forEachInnerLoop(
        C.M, *F, [&](Op &Loop, bool) { HasChanged |= unswitch(C.M, Loop); });
  return HasChanged;
}

} // namespace lilac::transform
