// Tells other passes which loops to leave to the vectoriser.

#ifndef LILAC_TRANSFORM_VECTORIZE_VECTORIZE_H
#define LILAC_TRANSFORM_VECTORIZE_VECTORIZE_H

#include "lilac/Transform/Pass.h"

namespace lilac::transform {

/// Whether `vectorize` will run, and will take this loop as it is. Without
/// `MaySpeculate`, a plan which assumes that a value stays the same does not
/// count.
bool isVectorizable(const Context &C, core::Op &Loop,
                    bool MaySpeculate = false);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_VECTORIZE_VECTORIZE_H
