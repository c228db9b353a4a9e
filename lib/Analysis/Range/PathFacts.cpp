// Refines ranges by the conditions that hold on the current path.
//
// With `i` in 0..1000 and `n` in 0..10, assuming `i + 1 < n` limits `i + 1` to
// 1..9. That propagates back to its operand, so `i` is in 0..8. The ordering
// itself is kept for Relations.cpp. An undo log restores the ranges when the
// walk leaves the branch.

#include "PathFacts.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

PathFacts::Scope::~Scope() {
  for (auto [V, Before] : reverse(drop_begin(K.Undo, Refinements)))
    K.Ranges[V] = Before;
  K.Undo.resize(Refinements);
  K.Orders.resize(Orders);
}

bool PathFacts::refine(Value *V, Range R, unsigned Depth) {
  Range Before = rangeOf(V);
  R = R.meet(Before);
  if (R == Before || R.isEmpty())
    return !R.isEmpty();
  Undo.emplace_back(V, Before);
  Ranges[V] = R;

  // Propagate the bound backwards, to the operands.
  Op *O = V->Def;
  if (O && (O->is(Opcode::Promote) || O->is(Opcode::Demote)))
    return refine(O->operand(0), R, Depth);
  if (!O || Depth == thresholds::RefinementDepth || O->Mode == Overflow::Wrap)
    return true;
  auto Operand = [&](unsigned Index, Range Bound) {
    return refine(O->operand(Index), Bound, Depth + 1);
  };
  auto Of = [&](unsigned Index) { return rangeOf(O->operand(Index)); };
  switch (O->Code) {
  case Opcode::Add:
    return Operand(0, R - Of(1)) && Operand(1, R - Of(0));
  case Opcode::Sub:
    return Operand(0, R + Of(1)) && Operand(1, Of(0) - R);
  case Opcode::Length:
    return Operand(0, R);
  default:
    return true;
  }
}

bool PathFacts::assumeOrder(Value *Low, Value *High, int Gap) {
  if (!Low->IsConstant && !High->IsConstant)
    Orders.push_back({Low, High, Gap});
  Range Room = Range::atLeast(Gap);
  return refine(Low, rangeOf(High) - Room) && refine(High, rangeOf(Low) + Room);
}

bool PathFacts::assumeComparison(const Op &Test, bool Holds) {
  Value *Left = Test.operand(0);
  Value *Right = Test.operand(1);
  auto Differs = [&](Value *V, Value *From) {
    Range Excluded = rangeOf(From);
    return !Excluded.isSingle() || refine(V, rangeOf(V).without(Excluded.Low));
  };
  switch (Test.Code) {
  case Opcode::Equal:
  case Opcode::NotEqual:
    if (Holds == Test.is(Opcode::Equal))
      return assumeOrder(Left, Right, 0) && assumeOrder(Right, Left, 0);
    return Differs(Left, Right) && Differs(Right, Left);
  case Opcode::Less:
    return Holds ? assumeOrder(Left, Right, 1) : assumeOrder(Right, Left, 0);
  case Opcode::LessEqual:
    return Holds ? assumeOrder(Left, Right, 0) : assumeOrder(Right, Left, 1);
  case Opcode::Below:
    return !Holds || !rangeOf(Right).isNatural() ||
           (refine(Left, Range::atLeast(0)) && assumeOrder(Left, Right, 1));
  default:
    return true;
  }
}

/// `a || b` is a branch of which one arm gives `true`. If the result is false,
/// the other arm ran, and gave it.
bool PathFacts::assumeShortCircuit(const Op &If, Value *Result, bool Holds,
                                   unsigned Depth) {
  size_t Slot = find(If.Results, Result) - If.Results.begin();
  for (unsigned Arm : {0, 1}) {
    const Region &Other = If.Regions[1 - Arm];
    if (!If.isEmptyArm(Arm) || !If.Regions[Arm][0]->operand(Slot)->is(!Holds) ||
        Other.back()->Target != &If)
      continue;
    unsigned Leaves = 0;
    walk(Other, [&](Op &O) { Leaves += O.Target == &If; });
    return assume(If.operand(0), Arm == 1, Depth) &&
           (Leaves > 1 || assume(Other.back()->operand(Slot), Holds, Depth));
  }
  return true;
}

bool PathFacts::assume(Value *Condition, bool Holds, unsigned Depth) {
  if (!refine(Condition, Range::exactly(Holds)))
    return false;
  Op *Test = Condition->Def;
  if (!Test || Depth == thresholds::ConditionDepth)
    return true;
  if (Test->is(Opcode::If))
    return assumeShortCircuit(*Test, Condition, Holds, Depth + 1);
  if (!Test->is(OpClass::Pure))
    return true;
  if (Test->is(Opcode::Not))
    return assume(Test->operand(0), !Holds, Depth + 1);
  if (Test->is(Holds ? Opcode::And : Opcode::Or))
    return assume(Test->operand(0), Holds, Depth + 1) &&
           assume(Test->operand(1), Holds, Depth + 1);
  if (Test->is(Opcode::FitsWord))
    return !Holds || refine(Test->operand(0), Range::word());
  if (Test->is(Opcode::IsSmall))
    return !Holds || refine(Test->operand(0), Range::small());
  return Test->Operands.size() != 2 || !Test->operand(0)->Ty.isWhole() ||
         assumeComparison(*Test, Holds);
}

ArrayRef<PathFacts::Order> PathFacts::recentOrders() const {
  return ArrayRef(Orders).take_back(thresholds::MostOrderings);
}

Range PathFacts::difference(Value *Left, Value *Right) const {
  Range Gap = Range::all();
  for (const Order &O : recentOrders()) {
    if (O.High == Left && O.Low == Right)
      Gap = Gap.meet(Range::atLeast(O.Gap));
    if (O.Low == Left && O.High == Right)
      Gap = Gap.meet(Range::atMost(-O.Gap));
  }
  return Gap;
}

} // namespace lilac::analysis
