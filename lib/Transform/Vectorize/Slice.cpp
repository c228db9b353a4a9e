// Finds what the inner loops of a loop depend on: their backward slice.
//
//   for (j : n) {
//     c[j] := 0                                  in the slice
//     for (k : m) { c[j] := c[j] + b[k*n + j] }  the kernel
//     print(c[j])
//   }
//
// An operation needs its operands and the structures around it. A structure
// needs its condition, and each jump that may skip a part of it. An access to
// `c[j]`, which no other iteration has, needs the stores to it that come
// before.

#include "Slice.h"

#include "lilac/Transform/Utils/Assertions.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// Whether control always goes on just after `O`, unless it traps.
static bool isSelfContained(Op &O) {
  SmallPtrSet<const Op *, 8> Inside;
  bool GetsOut = false;
  walk(&O, [&](Op &Inner) {
    if (Inner.is(OpClass::Structure))
      Inside.insert(&Inner);
    GetsOut |= Inner.is(Opcode::Return) ||
               (Inner.Target && !Inside.contains(Inner.Target));
  });
  return !GetsOut;
}

/// Tells whether `O` is or holds a loop that is not yet in a kernel.
static bool collectKernels(const analysis::LoopShape &Shape, Op &O,
                           SmallVectorImpl<Op *> &Found) {
  size_t Before = Found.size();
  bool IsOpen = O.is(Opcode::Loop);
  for (const Region &Inner : O.Regions)
    if (!O.is(Opcode::Loop) && !Shape.escapes(Inner))
      for (Op *Nested : Inner)
        IsOpen |= collectKernels(Shape, *Nested, Found);
  if (!IsOpen || !isSelfContained(O))
    return IsOpen;
  Found.truncate(Before);
  Found.push_back(&O);
  return false;
}

SmallVector<Op *> findKernels(const analysis::LoopShape &Shape) {
  SmallVector<Op *> Found;
  for (Op *O : Shape.loop().body())
    collectKernels(Shape, *O, Found);
  return Found;
}

Slice::Slice(const analysis::LoopShape &Shape, ArrayRef<Op *> Kernels)
    : Shape(Shape), Kernels(Kernels),
      AuditCode(findAuditCode(Shape.loop().body())) {
  survey(Shape.loop());
  findElements();
  Ops.insert(&Shape.loop());
  // All of them, since the index of any store may be computed from them.
  for (const analysis::InductionVariable &C : Shape.inductionVariables())
    need(Shape.loop().Carried[C.Slot]);
  for (const analysis::CountedExit &Exit : Shape.exits()) {
    Ops.insert(Exit.If);
    need(Exit.If->operand(0));
  }
  for (Op *Kernel : Kernels)
    needWhole(*Kernel);
}

void Slice::survey(Op &Structure) {
  for (const Region &R : Structure.Regions) {
    if (Shape.escapes(R))
      continue;
    for (Op *O : R) {
      Parents[O] = &Structure;
      Positions.try_emplace(O, Positions.size());
      O->forEachWritten([&](Value *) {
        if (Writers.empty() || Writers.back() != O)
          Writers.push_back(O);
      });
      survey(*O);
    }
  }
}

const Slice::OwnElement *Slice::elementOf(const Op &Access) const {
  if (!Access.is(Opcode::Load) && !Access.is(Opcode::Store))
    return nullptr;
  const OwnElement *Found = find_if(Elements, [&](const OwnElement &E) {
    return E.Array == Access.operand(0) &&
           analysis::isSameExpression(E.Index, Access.operand(1));
  });
  return Found == Elements.end() ? nullptr : Found;
}

void Slice::findElements() {
  for (Op *O : Writers)
    if (O->is(Opcode::Store) && !Shape.defines(O->operand(0)) &&
        Shape.strideOf(O->operand(1)).value_or(0) != 0 && !elementOf(*O))
      Elements.push_back({O->operand(0), O->operand(1)});
  walk(Shape.loop().body(), [&](Op &O) {
    if (const OwnElement *E = Parents.contains(&O) ? elementOf(O) : nullptr)
      Elements[E - Elements.begin()].Accesses.push_back(&O);
  });
}

bool Slice::isInside(const Op &O, const Op &Structure) const {
  const Op *Outer = &O;
  while (Outer && Outer != &Structure)
    Outer = Parents.lookup(Outer);
  return Outer;
}

SmallVector<const Slice::OwnElement *> Slice::storedBy(const Op &Kernel) const {
  SmallVector<const OwnElement *> Stored;
  for (const OwnElement &E : Elements)
    if (any_of(E.Accesses, [&](Op *O) {
          return O->is(Opcode::Store) && isInside(*O, Kernel);
        }))
      Stored.push_back(&E);
  return Stored;
}

bool Slice::isStoredBefore(const OwnElement &E, const Op &O) const {
  return any_of(E.Accesses, [&](Op *Access) {
    return Access->is(Opcode::Store) && Parents.at(Access) == &Shape.loop() &&
           Positions.at(Access) <= Positions.at(&O);
  });
}

bool Slice::readsMemory(const OwnElement &E) const {
  const auto *First = find_if(E.Accesses, [&](Op *O) { return contains(O); });
  if (First == E.Accesses.end())
    return false;
  return !isStoredBefore(E, **First) || any_of(Writers, [&](Op *O) {
    bool MayHit = false;
    O->forEachWritten([&](Value *V) { MayHit |= mayAlias(V, E.Array); });
    return MayHit && elementOf(*O) != &E &&
           (Positions.at(O) < Positions.at(Kernels.back()) ||
            isInside(*O, *Kernels.back()));
  });
}

void Slice::needAccess(Op &O) {
  const OwnElement *E = elementOf(O);
  IsValid &= !Shape.defines(O.operand(0)) && (E || O.is(Opcode::Load)) &&
             O.operand(0)->Ty.element().isWhole();
  if (!E)
    return;
  for (Op *Earlier : E->Accesses) {
    if (Earlier == &O)
      break;
    if (Earlier->is(Opcode::Store))
      need(*Earlier);
  }
}

void Slice::need(Value *V) {
  if (!IsValid || !Shape.defines(V) || !Needed.insert(V).second)
    return;
  IsValid &= V->Ty.isWhole() || V->Ty == Type::boolean();
  Op &Def = *V->Def;
  if (&Def == &Shape.loop()) {
    IsValid &= Shape.inductionVariableOf(V) != nullptr;
    need(Shape.next(Shape.slotOf(V)));
    return;
  }
  need(Def);
  if (is_contained(Def.Carried, V))
    return;
  size_t Slot = find(Def.Results, V) - Def.Results.begin();
  for (const Region &R : Def.Regions)
    walk(R, [&](Op &Jump) {
      if (Jump.is(Opcode::Leave) && Jump.Target == &Def)
        need(Jump.operand(Slot));
    });
}

void Slice::need(Op &O) {
  if (!IsValid || !Ops.insert(&O).second)
    return;
  IsValid &=
      !O.is(Opcode::Get) && (O.is(Opcode::Store) || !O.is(OpClass::Acts));
  if (O.is(Opcode::Loop))
    IsValid &= O.body().back()->is(Opcode::Repeat) &&
               any_of(Kernels, [&](Op *K) { return isInside(O, *K); });
  need(*Parents.at(&O));
  if (O.is(Opcode::Load) || O.is(Opcode::Store))
    needAccess(O);
  for (Value *V : O.Operands)
    need(V);
  for (const Region &R : O.Regions)
    if (!Shape.escapes(R))
      for (Op *Inner : R)
        if (Inner->is(OpClass::Structure) && !isSelfContained(*Inner))
          need(*Inner);
}

void Slice::needWhole(Op &Kernel) {
  walk(&Kernel, [&](Op &O) {
    if (!Parents.contains(&O) || AuditCode.contains(&O))
      return;
    need(O);
    for (Value *V : concat<Value *>(O.Results, O.Carried))
      need(V);
  });
}

} // namespace lilac::transform
