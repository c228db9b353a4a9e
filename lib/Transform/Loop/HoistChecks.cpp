// Hoists bounds checks out of counted loops, by versioning them:
//
//   for (i : n) { a[i + k] := 0 }
//     =>   if (0 <= k && k + n <= length(a)) <no checks> else <original>
//
// An affine index is in bounds in every iteration if it is in the first and the
// last. When that test fails the original loop runs, so a trap still comes in
// its own iteration. A check that only some iterations reach stays in the loop,
// since its condition may be what keeps it in bounds.

#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopShape;

/// Emits guards for the unconditional checks whose operands are invariant or
/// affine, and returns those checks.
static SmallVector<Op *> guardChecks(const LoopShape &Shape,
                                     LoopVersioning &Guards) {
  SmallVector<Op *> Hoisted;
  for (Op *O : Shape.loop().body())
    if (O->mayTrap() &&
        all_of(O->Operands,
               [&](Value *V) { return Shape.isInvariantOrAffine(V); }) &&
        Guards.requireSafe(*O))
      Hoisted.push_back(O);
  return Hoisted;
}

static void hoist(Context &C, const LoopShape &Shape) {
  LoopVersioning Guards(C.M, Shape);
  Guards.countIterations(thresholds::LeastHoistedIterations);
  SmallVector<Op *> Hoisted = guardChecks(Shape, Guards);
  if (none_of(Hoisted, [](Op *O) { return O->is(Opcode::CheckIndex); }))
    return;
  for (Op *O : Hoisted)
    C.Remarks.note(*O, HoistedRemark);

  Region Fast;
  Builder B(C.M, Fast);
  Cloner Copier(C.M);
  Op *Copy = Guards.copyLoop(B, Copier, Hoisted);
  Guards.install(Fast, Copy->Results);
}

bool hoistChecks(Context &C) {
  for (Function *F : C.M.Functions)
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool IsRepeated) {
      // A search often ends before the guards have paid.
      if (LoopShape Shape(Loop);
          !Shape.exits().empty() &&
          !(IsRepeated && Shape.hasEarlyExit(/*CountsRare=*/false)))
        hoist(C, Shape);
    });
  return true;
}

} // namespace lilac::transform
