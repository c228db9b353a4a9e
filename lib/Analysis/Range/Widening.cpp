// Widening with thresholds, which makes range analysis terminate. A bound that
// keeps growing is raised to the next of a few likely limits, not straight to
// infinity. For `x := (x + y) % 1000003`, one threshold is 1000002.

#include "Widening.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

WideningThresholds::WideningThresholds(const Module &M)
    : Sorted({-2, -1, 0, 1}) {
  for (unsigned Bits : {7, 8, 15, 16, 31, 32, 48, 61, 63})
    Sorted.push_back(Range::ofUnsignedBits(Bits).High);
  Sorted.push_back(Range::Infinity);

  for (const Function *F : M.Functions)
    walk(F->Body, [&](Op &O) {
      if (!O.is(Opcode::Less) && !O.is(Opcode::LessEqual) && !O.is(Opcode::Rem))
        return;
      for (Value *V : O.Operands)
        if (V->IsConstant && V->Ty.isWhole() &&
            V->Bits >= thresholds::LeastWideningConstant &&
            Sorted.size() < thresholds::MostWideningThresholds &&
            !is_contained(Sorted, V->Bits - 1))
          Sorted.push_back(V->Bits - 1);
    });
  sort(Sorted);
}

Wide WideningThresholds::above(Wide N) const {
  auto Found = lower_bound(Sorted, N);
  return Found == Sorted.end() ? Range::Infinity : *Found;
}

} // namespace lilac::analysis
