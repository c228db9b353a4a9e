// Finds the loops that the loop passes work on.

#ifndef LILAC_TRANSFORM_LOOP_INNERLOOPS_H
#define LILAC_TRANSFORM_LOOP_INNERLOOPS_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// Visits each loop that holds no other and is worth transforming, and tells
/// whether it may be run many times. The visitor may change the loop in place.
void forEachInnerLoop(
    core::Module &M, core::Function &F,
    llvm::function_ref<void(core::Op &Loop, bool IsRepeated)> Visit);

/// Makes `Loop` a block around a new operation, which is the loop, has
/// `NoTransform` and is returned. Faster code may then go ahead of it, and
/// leave the block.
core::Op *detachLoop(core::Module &M, core::Op &Loop);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_INNERLOOPS_H
