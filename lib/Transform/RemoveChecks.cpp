// Removes the checks that range analysis proves can never fail, and writes its
// other facts into the program for the transforms that follow, and for LLVM.

#include "Passes.h"

#include "lilac/Analysis/Ranges.h"
#include "lilac/Core/Flows.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static void apply(Module &M, Region &R, const analysis::RangeFacts &Facts) {
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      apply(M, Inner, Facts);
    Range Operands = Facts.OfOperands.lookup_or(O, Range::all());
    if (O->is(Opcode::If) && Operands.isSingle())
      O->Operands[0] = M.boolean(Operands.Low == 1);
    if (!O->is(OpClass::Arithmetic))
      continue;
    O->OperandRange = O->OperandRange.meet(Operands);
    if (Facts.Safe.contains(O))
      O->Mode = Overflow::Never;
  }
  erase_if(R, [&](Op *O) {
    return O->is(OpClass::Check) && Facts.Safe.contains(O);
  });
}

void removeChecks(Module &M, const analysis::RangeFacts &Facts) {
  for (auto [V, Known] : Facts.OfValue)
    if (!Known.isEmpty())
      V->Known = Known;
  for (Function *F : M.Functions)
    apply(M, F->Body, Facts);
}

} // namespace lilac::transform
