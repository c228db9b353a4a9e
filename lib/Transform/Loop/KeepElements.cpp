// Scalar promotion: keeps an element that a loop updates in a register.
//
//   for (i : n) { c[k] := c[k] + a[i] }
//     =>   t := c[k]; for (i : n) { t := t + a[i] }; c[k] := t
//
// The element becomes a loop-carried value, and perhaps a reduction. The loop
// is versioned, with guards that the element is in bounds and that no other
// access reaches it. No callee may read the array, even on its way to a trap. A
// trap ends the program, so it needs no write-back; but the console would see
// the stale element, so the pass does not run there.

#include "lilac/Analysis/Loop/Dependences.h"
#include "lilac/Core/Variables.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::Dependence;
using analysis::LoopShape;

/// The first store of an int to a loop-invariant address.
static Op *findKept(const LoopShape &Shape) {
  Op *Kept = nullptr;
  walk(Shape.loop().body(), [&](Op &O) {
    if (!Kept && O.is(Opcode::Store) && O.operand(2)->Ty.isWhole() &&
        Shape.isInvariant(O.operand(0)) && Shape.isInvariant(O.operand(1)))
      Kept = &O;
  });
  return Kept;
}

/// Whether the other access can use the register too, or a guard can show that
/// it does not overlap.
static bool allowsPromotion(const Dependence &D) {
  // An unbounded element may also be accessed as a word. The register has one
  // type.
  if (D.Is == Dependence::SameElement)
    return D.Store->operand(2)->Ty == (D.Other->is(Opcode::Load)
                                           ? D.Other->result()->Ty
                                           : D.Other->operand(2)->Ty);
  return D.Is != Dependence::Unknown;
}

static void requireNoOverlap(LoopVersioning &Guards, const Op &Kept,
                             const Op &Other) {
  Builder &B = Guards.builder();
  Value *Index = Guards.first(Kept.operand(1));
  Value *First = Guards.first(Other.operand(1));
  Value *Last = Guards.last(Other.operand(1));
  Value *IsBetween = B.binary(
      Opcode::And,
      B.test(Opcode::LessEqual, B.binary(Opcode::Min, First, Last), Index),
      B.test(Opcode::LessEqual, Index, B.binary(Opcode::Max, First, Last)));
  Value *IsSame = B.test(Opcode::SameArray, Guards.first(Kept.operand(0)),
                         Guards.first(Other.operand(0)));
  Guards.require(B.invert(B.binary(Opcode::And, IsBetween, IsSame)));
}

static bool keepElement(Context &C, Op &Loop) {
  LoopShape Shape(Loop);
  Op *Kept = findKept(Shape);
  if (!Kept || Shape.exits().empty() || Shape.hasEarlyExit())
    return false;
  SmallVector<Dependence> Dependences = analysis::dependencesOf(Shape, *Kept);
  if (!all_of(Dependences, allowsPromotion))
    return false;
  C.Remarks.note(Loop, "keeps the element that it updates in a register");
  LoopVersioning Guards(C.M, Shape);
  Guards.countIterations(thresholds::LeastKeptIterations);
  Guards.requireInBounds(Kept->operand(1), Kept->operand(0));
  SmallVector<Op *> Accesses = {Kept};
  for (const Dependence &D : Dependences) {
    if (D.Is == Dependence::SameElement)
      Accesses.push_back(D.Other);
    else
      requireNoOverlap(Guards, *Kept, *D.Other);
  }

  Region Fast;
  Builder B(C.M, Fast);
  Values Element = {Guards.first(Kept->operand(0)),
                    Guards.first(Kept->operand(1))};
  Type Ty = Kept->operand(2)->Ty;
  Variable *Register = B.at(Kept->Loc).functionVariable("element", Ty);
  Value *Before = B.emit(Opcode::Load, Ty, Element)->result();
  B.set(Register, Before);
  Cloner Copies(C.M);
  Op *Copy = Guards.copyLoop(B, Copies, {});
  for (Op *O : Accesses) {
    Op &Access = *Copies[O];
    // The arms of the counted exits are not copied.
    if (&Access == O)
      continue;
    Access.Code = O->is(Opcode::Load) ? Opcode::Get : Opcode::Set;
    Access.Var = Register;
    Access.Operands.erase(Access.Operands.begin(), Access.Operands.begin() + 2);
  }
  Values Reached(Copy->Results.begin(), Copy->Results.end());
  Element.push_back(B.get(Register));
  auto WriteBack = [&] { B.emit(Opcode::Store, {}, Element); };
  // A store that never ran must not touch its page.
  if (is_contained(Loop.body(), Kept))
    WriteBack();
  else
    B.ifThen(B.test(Opcode::NotEqual, Element.back(), Before), WriteBack);
  Guards.install(Fast, Reached);
  return true;
}

bool keepElementsInRegisters(Context &C) {
  if (C.M.IsResident)
    return false;
  bool Changed = false;
  for (Function *F : C.M.Functions) {
    bool HasVariables = false;
    forEachInnerLoop(
        C.M, *F, [&](Op &Loop, bool) { HasVariables |= keepElement(C, Loop); });
    if (HasVariables)
      replaceVariables(C.M, *F);
    Changed |= HasVariables;
  }
  return Changed;
}

} // namespace lilac::transform
