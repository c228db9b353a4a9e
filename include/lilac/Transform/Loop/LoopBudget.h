// Shares a budget for copying among all the loops of a program.

#ifndef LILAC_TRANSFORM_LOOP_LOOPBUDGET_H
#define LILAC_TRANSFORM_LOOP_LOOPBUDGET_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"

namespace lilac::transform {

/// The innermost loops that the module cannot afford to copy, the most deeply
/// nested being afforded first. `Budget` is a short program's, in operations,
/// and a loop costs its own and `ExtraCost`.
llvm::DenseSet<core::Op *>
findLoopsOverBudget(core::Module &M, double Budget,
                    llvm::function_ref<unsigned(core::Op &Loop)> ExtraCost);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_LOOPBUDGET_H
