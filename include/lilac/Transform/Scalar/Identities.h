// Constant folding and algebraic identities for one operation.

#ifndef LILAC_TRANSFORM_SCALAR_IDENTITIES_H
#define LILAC_TRANSFORM_SCALAR_IDENTITIES_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// The constant that `V` is proven to be, or null.
core::Value *asConstant(core::Module &M, const core::Value *V);

/// Returns whether `O`, which only computes, can be removed; `Same` then
/// replaces its result, if it has one. Otherwise `O` may have been rewritten in
/// place.
bool applyIdentities(core::Module &M, core::Op &O, core::Value *&Same);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_SCALAR_IDENTITIES_H
