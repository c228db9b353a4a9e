// Runs a fast version of a loop and the original in turns.

#ifndef LILAC_TRANSFORM_LOOP_ALTERNATE_H
#define LILAC_TRANSFORM_LOOP_ALTERNATE_H

#include "lilac/Core/Builder.h"

namespace lilac::transform {

/// How far the fast version came.
struct Attempt {
  /// The loop-carried values with which the original loop resumes.
  core::Values Reached;
  /// How many iterations it takes before the next attempt; -1 for all.
  core::Value *Pause;
};

/// `Fast` builds an attempt from the loop-carried values and the pause before
/// it, which at first is `FirstPause`. While it does so, the operands of `Loop`
/// are those values. `Loop` becomes a block around both versions.
void alternate(
    core::Module &M, core::Op &Loop, int64_t FirstPause,
    llvm::function_ref<Attempt(core::Builder &, core::Value *Pause)> Fast);

/// Twice a pause, and at least `Least`.
core::Value *backOff(core::Builder &B, core::Value *Pause, int64_t Least);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_ALTERNATE_H
