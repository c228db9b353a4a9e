// Keeps an element that every turn of a loop updates in a register.
//
// In `c[k] := c[k] + a[i]`, the element becomes a carried value, which may be a
// reduction, and is stored once after the loop. Guards test that it is in
// bounds and that no other access of the loop reaches it. A trap ends the
// program, so it need not see the element; but the console would.

#include "LoopGuards.h"
#include "Passes.h"

#include "lilac/Core/Variables.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopShape;

static bool isAccess(const Op &O) {
  return O.is(Opcode::Load) || O.is(Opcode::Store);
}

static bool sameElement(const Op &A, const Op &B) {
  return A.operand(0) == B.operand(0) && A.operand(1) == B.operand(1);
}

/// The first store to an element that does not change, if nothing but accesses
/// that can be foreseen may see that element before the loop ends.
static Op *findKept(const LoopShape &Shape, SmallVectorImpl<Op *> &Rivals) {
  Op *Kept = nullptr;
  walk(Shape.loop().body(), [&](Op &O) {
    if (!Kept && O.is(Opcode::Store) && O.operand(2)->Ty == Type::integer() &&
        Shape.isInvariant(O.operand(0)) && Shape.isInvariant(O.operand(1)))
      Kept = &O;
  });
  if (!Kept || Shape.hasSideExit())
    return nullptr;
  bool IsSeen = false;
  walk(Shape.loop().body(), [&](Op &O) {
    IsSeen |= O.is(Opcode::ClearArray) || O.is(Opcode::FreeArray) ||
              (O.is(Opcode::Call) && !O.onlyComputes());
    if (!isAccess(O) || !mayAlias(O.operand(0), Kept->operand(0)) ||
        sameElement(O, *Kept))
      return;
    IsSeen |=
        !Shape.isInvariant(O.operand(0)) || !Shape.isForeseen(O.operand(1));
    Rivals.push_back(&O);
  });
  return IsSeen ? nullptr : Kept;
}

static void requireApart(LoopGuards &Guards, const Op &Kept, const Op &Rival) {
  Builder &B = Guards.builder();
  Value *Index = Guards.first(Kept.operand(1));
  Value *First = Guards.first(Rival.operand(1));
  Value *Last = Guards.last(Rival.operand(1));
  Value *IsBetween = B.binary(
      Opcode::And,
      B.test(Opcode::LessEqual, B.binary(Opcode::Min, First, Last), Index),
      B.test(Opcode::LessEqual, Index, B.binary(Opcode::Max, First, Last)));
  Value *IsSame = B.test(Opcode::SameArray, Guards.first(Kept.operand(0)),
                         Guards.first(Rival.operand(0)));
  Guards.require(B.invert(B.binary(Opcode::And, IsBetween, IsSame)));
}

static bool keepElement(Context &C, Op &Loop) {
  constexpr int64_t LeastTurns = 2;
  LoopShape Shape(Loop);
  SmallVector<Op *> Rivals;
  Op *Kept = Shape.exits().empty() ? nullptr : findKept(Shape, Rivals);
  if (!Kept)
    return false;
  C.Notes.note(Loop, "keeps the element that it updates in a register");
  LoopGuards Guards(C.M, Shape);
  Guards.countTurns(LeastTurns);
  Guards.requireInBounds(Kept->operand(1), Kept->operand(0));
  for (Op *Rival : Rivals)
    requireApart(Guards, *Kept, *Rival);

  Region Fast;
  Builder B(C.M, Fast);
  Values Element = {Guards.first(Kept->operand(0)),
                    Guards.first(Kept->operand(1))};
  Variable *Register =
      B.at(Kept->Loc).functionVariable("element", Type::integer());
  B.set(Register, B.emit(Opcode::Load, Type::integer(), Element)->result());
  Cloner Copies(C.M);
  Op *Copy = Guards.copyLoop(B, Copies, {});
  walk(Loop.body(), [&](Op &O) {
    if (!isAccess(O) || !sameElement(O, *Kept) || Copies[&O] == &O)
      return;
    Op &Access = *Copies[&O];
    Access.Code = O.is(Opcode::Load) ? Opcode::Get : Opcode::Set;
    Access.Var = Register;
    Access.Operands.erase(Access.Operands.begin(), Access.Operands.begin() + 2);
  });
  Values Reached(Copy->Results.begin(), Copy->Results.end());
  Element.push_back(B.get(Register));
  B.emit(Opcode::Store, {}, Element);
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
