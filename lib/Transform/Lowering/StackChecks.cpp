// Makes recursion trap before it runs out of stack:
//
//   f(n) { f(n - 1); f(n - 2) }  =>  f(n) { check-stack; f(n - 1); f(n - 2) }
//
// Only a recursion can use stack without bound, so only a call within one is
// checked; the runtime leaves room below the limit for all other calls. One
// check covers all the calls that it dominates, since a frame does not grow.
// Which calls are tail calls is settled on the program as written, so that
// optimisation cannot turn an endless recursion into an endless loop.
//
// The console answers Ctrl-C by raising the stack's limit. So its code checks
// before any call, and in each iteration of a loop that may run for long.

#include "lilac/Analysis/CallGraph.h"
#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Transform/Pass.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static void insertChecks(Module &M, const Function &F, Region &R,
                         function_ref<bool(Op &)> Recurses) {
  for (auto It = R.begin(); It != R.end(); ++It) {
    if (Recurses(**It)) {
      Location Loc = (*It)->Loc;
      R.insert(It, M.makeOp(Opcode::CheckStack, Loc.isValid() ? Loc : F.Loc));
      return;
    }
    for (Region &Inner : (*It)->Regions)
      insertChecks(M, F, Inner, Recurses);
  }
}

/// Whether an array's length bounds the loop's running time, so that it need
/// not poll for Ctrl-C.
static bool endsWithArray(Op &Loop) {
  bool IsPlain = true;
  bool HasLanes = false;
  walk(Loop.body(), [&](Op &O) {
    IsPlain &=
        !O.is(Opcode::Loop) && !O.is(Opcode::Call) && !O.is(Opcode::Runtime);
    HasLanes |= O.is(Opcode::LoadLanes) || O.is(Opcode::StoreLanes);
  });
  if (!IsPlain || HasLanes)
    return IsPlain;
  analysis::LoopShape Shape(Loop);
  return any_of(Loop.body(), [&](const Op *O) {
    return (O->is(Opcode::Load) || O->is(Opcode::Store)) &&
           Shape.strideOf(O->operand(1)).value_or(0) != 0;
  });
}

bool checkStack(Context &C) {
  Module &M = C.M;
  analysis::CallGraph Calls(M);
  for (Function *F : Calls.bottomUp()) {
    if (M.IsResident || Calls.isRecursive(F))
      insertChecks(M, *F, F->Body, [&](Op &O) {
        return O.Callee && (M.IsResident || Calls.inSameComponent(F, O.Callee));
      });
    if (M.IsResident)
      walk(F->Body, [&](Op &O) {
        if (O.is(Opcode::Loop) && !endsWithArray(O))
          O.body().insert(O.body().begin(),
                          M.makeOp(Opcode::CheckStack, O.Loc));
      });
  }
  return true;
}

} // namespace lilac::transform
