// Finds the loops that the loop passes work on.

#ifndef LILAC_TRANSFORM_LOOP_INNERLOOPS_H
#define LILAC_TRANSFORM_LOOP_INNERLOOPS_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// Visits each innermost loop that is worth transforming. `IsRepeated` says
/// that it may be entered many times: it is in another loop, or outside the
/// entry. The visitor may change the loop in place.
void forEachInnerLoop(
    core::Module &M, core::Function &F,
    llvm::function_ref<void(core::Op &Loop, bool IsRepeated)> Visit);

/// Visits the loops that hold others and are worth transforming, inner ones
/// first and the fallback copy last. The visitor returns true if it has changed
/// the loop, and those around it are then passed over.
void forEachOuterLoop(
    core::Module &M,
    llvm::function_ref<bool(core::Op &Loop, core::Function &, bool IsRepeated)>
        Visit);

/// Moves the loop to a new operation, which has `NoTransform` and is returned,
/// and makes `Loop` a block around it. A faster version may then be put before
/// it, and leave the block.
core::Op *detachLoop(core::Module &M, core::Op &Loop);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_INNERLOOPS_H
