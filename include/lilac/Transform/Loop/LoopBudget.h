// Shares a budget for copying among all the loops of a program.

#ifndef LILAC_TRANSFORM_LOOP_LOOPBUDGET_H
#define LILAC_TRANSFORM_LOOP_LOOPBUDGET_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"

namespace lilac::transform {

/// The innermost loops that do not fit the budget, which goes to the most
/// deeply nested first. `Budget` is in operations, for a short program; a loop
/// costs its size plus `ExtraCost`.
llvm::DenseSet<core::Op *>
findLoopsOverBudget(core::Module &M, double Budget,
                    llvm::function_ref<unsigned(core::Op &Loop)> ExtraCost);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_LOOPBUDGET_H
