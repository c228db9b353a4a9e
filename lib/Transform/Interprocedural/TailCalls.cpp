// Marks tail calls, and turns a function's tail calls of itself into a loop:
//
//   f(n, s) { if (n = 0) return s; return f(n - 1, s + n) }
//     =>   f(n, s) { loop { if (n = 0) return s; n, s := n - 1, s + n } }
//
// Nothing is left to do after such a call, so its arguments may as well replace
// the parameters. A function with no other recursion can then be inlined.

#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Scalar/Simplify.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class TailFinder {
public:
  SmallVector<Op *> Found;

  void region(const Region &R) {
    for (auto [O, Next] : zip(R, drop_begin(R))) {
      if (O->is(Opcode::Call) &&
          returns(*Next, O->Results.empty() ? nullptr : O->result()))
        Found.push_back(O);
      if (O->is(OpClass::Structure))
        After[O] = Next;
      for (const Region &Inner : O->Regions)
        region(Inner);
    }
  }

private:
  /// Whether `O` leads straight to returning `Result`.
  bool returns(const Op &O, Value *Result) const {
    if (O.is(Opcode::Return))
      return O.Operands.empty() || O.operand(0) == Result;
    if (!O.is(Opcode::Leave))
      return false;
    const auto *Passed = find(O.Operands, Result);
    return returns(*After.at(O.Target),
                   Passed == O.Operands.end()
                       ? nullptr
                       : O.Target->Results[Passed - O.Operands.begin()]);
  }

  DenseMap<const Op *, const Op *> After;
};

} // namespace

/// The calls whose function does nothing more than return their result.
static SmallVector<Op *> findTailCalls(const Function &F) {
  TailFinder Finder;
  Finder.region(F.Body);
  return Finder.Found;
}

bool markTailCalls(Context &C) {
  // Inlining and folding make calls look like tail calls that were none.
  if (std::exchange(C.M.MarksTailCalls, true))
    return false;
  for (Function *F : C.M.Functions)
    for (Op *Call : findTailCalls(*F))
      Call->IsTail = true;
  return true;
}

static void makeLoop(Module &M, Function &F, ArrayRef<Op *> Calls) {
  Region Old = std::exchange(F.Body, {});
  Builder B(M, F.Body);
  B.at(F.Loc)
      .loop(F.Parameters,
            [&](Op *Loop) {
              Op *Iteration = M.makeOp(Opcode::Block, F.Loc);
              Cloner Copies(M);
              for (auto [Parameter, Carried] :
                   zip(F.Parameters, Loop->Carried)) {
                Copies.map(Parameter, Carried);
                M.addResult(*Iteration, Carried->Ty, Carried->Name);
              }
              Iteration->Regions.push_back(Copies.clone(Old));
              for (Op *Call : Calls) {
                Op *Jump = Copies[Call];
                Jump->Code = Opcode::Leave;
                Jump->Target = Iteration;
                Jump->Callee = nullptr;
                Jump->Results.clear();
              }
              walk(Iteration, [](Op &O) {
                for (Region &R : O.Regions)
                  if (R.size() > 1 && R[R.size() - 2]->is(OpClass::Jump))
                    R.pop_back();
              });
              B.append(Iteration);
              B.repeat(Loop, Iteration->Results);
            })
      ->IsFromTailCalls = true;
}

bool loopTailCalls(Context &C) {
  for (Function *F : C.M.Functions) {
    SmallVector<Op *> Calls = findTailCalls(*F);
    // It must have been a tail call in the source too.
    erase_if(Calls, [&](Op *O) { return O->Callee != F || !O->IsTail; });
    if (Calls.empty())
      continue;
    C.Remarks.noteFunction(*F, "made a loop: it ends by calling itself");
    makeLoop(C.M, *F, Calls);
    simplify(C, *F);
  }
  return true;
}

} // namespace lilac::transform
