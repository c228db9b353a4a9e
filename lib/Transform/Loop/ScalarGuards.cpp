// Replaces the overflow checks in a loop's branches by one test of magnitude:
//
//   loop { if (odd(x)) x := 3*x + 1 else x := x / 2 }
//     =>   loop { if (x is too large) break; <unchecked body> }; <original>
//
// A check inside a branch keeps LLVM from if-converting it. If all such checks
// pass whenever the loop-carried values are small, a copy of the loop tests
// just that in each iteration. The copy keeps its checks until range analysis
// proves them redundant. When the test fails, the original loop runs the
// remaining iterations.

#include "lilac/Core/Folding.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Vectorize/Vectorize.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

/// The overflow checks in a loop's branches, and the values they depend on.
class BranchChecks {
public:
  explicit BranchChecks(Op &Loop) : Loop(Loop) {
    for (Op *O : Loop.body())
      for (const Region &Arm : O->Regions)
        if (!isDeadEnd(Arm))
          walk(Arm, [&](Op &Inner) { survey(Inner); });
  }

  ArrayRef<Op *> checks() const { return Checks; }
  /// The loop-carried values that would have to be small.
  ArrayRef<Value *> roots() const { return Roots; }
  /// Whether there are such checks, and all pass if each root is in `Small`.
  bool passWithin(Range Small) const {
    return IsSimple && !Checks.empty() &&
           all_of(Checks, [&](Op *O) { return outcomeOf(*O, Small).IsSafe; });
  }

private:
  void survey(Op &O) {
    if (O.mayOverflow()) {
      Checks.push_back(&O);
      for (Value *V : O.Operands)
        findRoots(V, 0);
    } else if (O.is(OpClass::Check) || O.is(OpClass::Acts)) {
      IsSimple = false;
    }
  }

  void findRoots(Value *V, unsigned Depth) {
    if (is_contained(Loop.Carried, V) && !is_contained(Roots, V))
      Roots.push_back(V);
    if (!V->Def || !V->Def->is(OpClass::Arithmetic))
      return;
    IsSimple &= Depth < thresholds::GuardedDepth;
    if (IsSimple)
      for (Value *Operand : V->Def->Operands)
        findRoots(Operand, Depth + 1);
  }

  Outcome outcomeOf(const Op &O, Range Small) const {
    SmallVector<Range, 2> In;
    for (Value *V : O.Operands) {
      Range Bound = Range::all();
      if (is_contained(Roots, V))
        Bound = Small;
      else if (V->Def && V->Def->is(OpClass::Arithmetic))
        Bound = outcomeOf(*V->Def, Small).Result;
      In.push_back(V->Known.meet(Bound));
    }
    return evaluate(O, In);
  }

  Op &Loop;
  SmallVector<Op *> Checks;
  Values Roots;
  bool IsSimple = true;
};

} // namespace

static void guard(Module &M, Op &Loop, ArrayRef<Value *> Roots, unsigned Bits) {
  Region Fast;
  Builder B(M, Fast);
  Op *Copy = B.at(Loop.Loc).loop(Loop.Operands, [&](Op *Self) {
    Cloner Copies(M);
    Copies.mapCarried(Loop, *Self);
    int64_t Limit = int64_t(1) << Bits;
    for (Value *Root : Roots) {
      Value *V = Copies[Root];
      Value *IsLarge = B.test(Opcode::LessEqual, B.integer(Limit), V);
      if (!Root->Known.isNatural())
        IsLarge = B.binary(Opcode::Or, IsLarge,
                           B.test(Opcode::Less, V, B.integer(-Limit)));
      B.leaveIf(IsLarge, Self, Self->Carried)->IsRare = true;
    }
    Region Body = Copies.clone(Loop.body());
    Body.back()->Target = Self;
    for (Op *O : Body)
      B.append(O);
  });
  Copy->inheritOrigin(Loop);
  Loop.Operands.assign(Copy->Results.begin(), Copy->Results.end());
  detachLoop(M, Loop);
  Loop.body().insert(Loop.body().begin(), Fast.begin(), Fast.end());
}

bool guardScalars(Context &C) {
  bool Changed = false;
  for (Function *F : C.M.Functions)
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool) {
      if (sizeOf(Loop.body()) > thresholds::LargestGuardedLoop ||
          isVectorizable(C, Loop))
        return;
      BranchChecks Checks(Loop);
      for (unsigned Bits : thresholds::GuardedBits) {
        Range Small = Range::ofSignedBits(Bits + 1);
        if (Checks.roots().empty() || !Checks.passWithin(Small))
          continue;
        C.Remarks.note(Loop, "tests once per iteration that its values fit " +
                                 Twine(Bits) + " bits");
        for (Op *O : Checks.checks())
          C.Remarks.note(*O,
                         "covered by the loop's test that values are small");
        guard(C.M, Loop, Checks.roots(), Bits);
        Changed = true;
        return;
      }
    });
  return Changed;
}

} // namespace lilac::transform
