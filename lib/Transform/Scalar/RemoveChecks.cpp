// Removes the checks that range analysis proves can never fail:
//
//   for (i : length(a)) { check-index i, length(a); a[i] := 0 }
//     =>   for (i : length(a)) { a[i] := 0 }
//
// It also folds the branches that ranges decide, and records the ranges in Core
// for later passes and for LLVM. They hold on every run, so no trap is lost.

#include "lilac/Analysis/Range/Ranges.h"
#include "lilac/Core/Flows.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Assertions.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static void explain(RemarkEmitter &Remarks, Op &O,
                    const analysis::RangeFacts &Facts) {
  if (Facts.Safe.contains(&O))
    Remarks.noteSafe(O, O.Results.empty() ? Range::all() : O.result()->Known);
  else if (auto Found = Facts.OfUnproven.find(&O);
           Found != Facts.OfUnproven.end())
    Remarks.noteUnproven(O, Found->second.first, Found->second.second);
}

static void apply(Context &C, Region &R, const analysis::RangeFacts &Facts) {
  Region Out;
  Builder B(C.M, Out);
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      apply(C, Inner, Facts);
    if (C.Remarks.isKept())
      explain(C.Remarks, *O, Facts);
    Range Operands = Facts.OfOperands.lookup_or(O, Range::all());
    if (O->is(Opcode::If) && Operands.isSingle()) {
      if (C.Opts.Audit)
        assertRange(B.at(O->Loc), O->operand(0), Operands);
      O->Operands[0] = C.M.boolean(Operands.Low == 1);
    }
    if (O->is(OpClass::Arithmetic) || (O->takesBig() && O->isRepeatable()))
      O->OperandRange = O->OperandRange.meet(Operands);
    bool IsSafe = Facts.Safe.contains(O);
    if (IsSafe && C.Opts.Audit && (O->is(OpClass::Check) || O->mayOverflow())) {
      appendAsAssertion(B, *O);
      continue;
    }
    if (IsSafe && O->is(OpClass::Arithmetic))
      O->Mode = Overflow::Never;
    if (!IsSafe || !O->is(OpClass::Check))
      B.append(O);
  }
  R = std::move(Out);
}

bool removeChecks(Context &C) {
  const analysis::RangeFacts &Facts = C.Results.ranges();
  for (auto [V, Known] : Facts.OfValue)
    if (!Known.isEmpty())
      V->Known = Known;
  for (Function *F : C.M.Functions)
    apply(C, F->Body, Facts);
  return true;
}

} // namespace lilac::transform
