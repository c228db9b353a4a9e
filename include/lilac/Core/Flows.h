// The data-flow edges along which a value is copied unchanged.

#ifndef LILAC_CORE_FLOWS_H
#define LILAC_CORE_FLOWS_H

#include "lilac/Core/IR.h"

namespace lilac::core {

/// The values that the operands of `O` become, if it only passes them on: a
/// structure's results, loop-carried values, a callee's parameters, a global,
/// or the result of its function `F`.
llvm::ArrayRef<Value *> destinationsOf(const Op &O, const Function &F);

/// Calls `Visit` for each edge along which `From` is copied to `To`: those of
/// `destinationsOf`, from the operands of a `Select`, and to the result of a
/// call or a `Get`.
void forEachFlow(const Function &F,
                 llvm::function_ref<void(Value *&From, Value *To)> Visit);

/// Visits the parameters of `F`, what it returns, and all that it defines.
void forEachValue(const Function &F, llvm::function_ref<void(Value *)> Visit);
/// The same for every function, and what each global holds.
void forEachValue(const Module &M, llvm::function_ref<void(Value *)> Visit);

} // namespace lilac::core

#endif // LILAC_CORE_FLOWS_H
