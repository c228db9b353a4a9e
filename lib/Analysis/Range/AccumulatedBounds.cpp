// Bounds each loop-carried value by its step times the loop's trip count.
//
//   for (i := 0; i < 100; i := i + 1) { if (p) c := c + 2 }
//
// No condition limits `c`, so widening alone would lose its upper bound. But
// `i` steps by 1 and stays within 0..100, which allows at most 100 iterations.
// The step of `c` is in 0..2, so its accumulated bound is 0..200: it is at most
// that much above its initial value.

#include "AccumulatedBounds.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

BoundAccumulator::BoundAccumulator(const Module &M, PathFacts &Known)
    : Known(Known) {
  for (const Function *F : M.Functions)
    walk(F->Body, [&](Op &O) {
      if (O.is(Opcode::Leave))
        for (auto [Given, Result] : zip(O.Operands, O.Target->Results))
          Sources[Result].push_back(Given);
    });
}

/// The range of `V - From`, as far as `V` is `From` plus or minus other values.
Range BoundAccumulator::offset(Value *V, Value *From, unsigned &Fuel) const {
  if (V == From)
    return Range::exactly(0);
  Op *O = V->Def;
  if (!O || Fuel == 0 || O->Mode == Overflow::Wrap || O == From->Def)
    return Range::all();
  --Fuel;
  auto Offset = [&](unsigned Index) {
    return offset(O->operand(Index), From, Fuel);
  };
  auto Of = [&](unsigned Index) { return Known.rangeOf(O->operand(Index)); };
  if (const auto *Slot = find(O->Carried, V); Slot != O->Carried.end())
    return Offset(Slot - O->Carried.begin()) + Known.accumulatedOf(V);
  switch (O->Code) {
  case Opcode::Add: {
    Range Left = Offset(0);
    return Left != Range::all() ? Left + Of(1) : Offset(1) + Of(0);
  }
  case Opcode::Sub:
    return Offset(0) - Of(1);
  case Opcode::Promote:
  case Opcode::Demote:
    return Offset(0);
  case Opcode::Select:
    return Offset(1).join(Offset(2));
  default:
    break;
  }
  auto Found = Sources.find(V);
  if (Found == Sources.end())
    return Range::all();
  Range All = Range::none();
  for (Value *Source : Found->second)
    All = All.join(offset(Source, From, Fuel));
  return All;
}

void BoundAccumulator::atRepeat(const Op &Repeat) {
  const Op &Loop = *Repeat.Target;
  SmallVector<Range> Steps;
  Range Iterations = Range::atLeast(0);
  for (auto [First, Carried, Next] :
       zip(Loop.Operands, Loop.Carried, Repeat.Operands)) {
    unsigned Fuel = Carried->Ty.isWhole() ? thresholds::StepFuel : 0;
    Range Step = Steps.emplace_back(offset(Next, Carried, Fuel));
    // A strictly monotonic value bounds the trip count.
    if (!Step.contains(0) && !Step.isEmpty()) {
      Range Counted = (Known.rangeOf(Next) - Known.rangeOf(First)) / Step;
      Iterations.High = std::clamp<Wide>(Counted.High, 0, Iterations.High);
    }
  }
  for (auto [Carried, Step] : zip(Loop.Carried, Steps))
    Known.setAccumulated(Carried, (Step * Iterations).join(Range::exactly(0)));
}

} // namespace lilac::analysis
