// Widening with thresholds, which makes range analysis terminate. A bound that
// keeps growing is raised to the next of a few likely limits, not straight to
// infinity. For `x := (x + y) % 1000003`, one threshold is 1000002. A
// recursion that ends at `if (at == 81)` stays within its threshold of 81.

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

  auto Add = [&](int64_t N) {
    if (Sorted.size() < thresholds::MostWideningThresholds &&
        !is_contained(Sorted, N))
      Sorted.push_back(N);
  };
  SmallVector<int64_t> Ends;
  for (const Function *F : M.Functions)
    walk(F->Body, [&](Op &O) {
      bool Limits =
          O.is(Opcode::Less) || O.is(Opcode::LessEqual) || O.is(Opcode::Rem);
      bool MayEnd =
          (O.is(Opcode::Equal) || O.is(Opcode::NotEqual)) &&
          any_of(O.Operands, [](Value *V) {
            return V->Def ? is_contained(V->Def->Carried, V) : !V->IsConstant;
          });
      for (Value *V : O.Operands) {
        if (!V->IsConstant || !V->Ty.isWhole())
          continue;
        if (Limits && V->Bits >= thresholds::LeastWideningConstant)
          Add(V->Bits - 1);
        if (MayEnd && V->Bits > 1)
          Ends.push_back(V->Bits);
      }
    });
  for_each(Ends, Add);
  sort(Sorted);
}

Wide WideningThresholds::above(Wide N) const {
  auto Found = lower_bound(Sorted, N);
  return Found == Sorted.end() ? Range::Infinity : *Found;
}

} // namespace lilac::analysis
