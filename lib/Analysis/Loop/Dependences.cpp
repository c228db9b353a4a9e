// Which of a loop's accesses may touch an element that another one writes.
//
//   for (i : n) { a[i + 2] := a[i] + b[k] + f(a) }
//
// The store has a `Constant` dependence on `a[i]`, of distance 2; an `Affine`
// one on `b[k]`, if `b` may be `a`; and an `Unknown` one on the call, if that
// reads or writes arrays on any path.

#include "lilac/Analysis/Loop/Dependences.h"

#include "lilac/Analysis/Range/Linear.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;
namespace {

struct DependenceFinder {
  void region(const Region &R, bool Escapes);
  void classify(Dependence &D) const;

  const LoopShape &Shape;
  Op &Store;
  SmallVector<Dependence> &Found;
  bool IsPastStore = false;
};

} // namespace

void DependenceFinder::classify(Dependence &D) const {
  const Op &Other = *D.Other;
  if (!Other.is(Opcode::Load) && !Other.is(Opcode::Store))
    return;
  if (Other.operand(0) == Store.operand(0) &&
      Other.operand(1) == Store.operand(1)) {
    D.Is = Dependence::SameElement;
    return;
  }
  for (const Op *O : {D.Store, D.Other})
    if (!Shape.isInvariant(O->operand(0)) ||
        !Shape.isInvariantOrAffine(O->operand(1)))
      return;
  D.Is = Dependence::Affine;
  int64_t Stride = Shape.strideOf(Store.operand(1)).value_or(0);
  if (Stride == 0 || Shape.strideOf(Other.operand(1)) != Stride)
    return;
  Linear Gap = Linear::of(Store.operand(1)) - Linear::of(Other.operand(1));
  if (Gap.isConstant() && Gap.Constant % Stride == 0) {
    D.Is = Dependence::Constant;
    D.Distance = Gap.Constant / Stride;
  }
}

void DependenceFinder::region(const Region &R, bool Escapes) {
  for (Op *O : R) {
    bool Touches = false;
    auto Note = [&](Value *Array) {
      Touches |= mayAlias(Array, Store.operand(0));
    };
    O->forEachRead(Note);
    O->forEachWritten(Note);
    if (O == &Store)
      IsPastStore = true;
    else if (Touches)
      classify(Found.emplace_back(
          Dependence{&Store, O, Dependence::Unknown, IsPastStore, Escapes}));
    for (const Region &Inner : O->Regions)
      region(Inner, Escapes || (O->is(Opcode::If) && Shape.escapes(Inner)));
  }
}

SmallVector<Dependence> dependencesOf(const LoopShape &Shape, Op &Store) {
  SmallVector<Dependence> Found;
  DependenceFinder{Shape, Store, Found}.region(Shape.loop().body(), false);
  return Found;
}

} // namespace lilac::analysis
