// Tells other passes which loops to leave to the vectoriser.

#ifndef LILAC_TRANSFORM_VECTORIZE_VECTORIZE_H
#define LILAC_TRANSFORM_VECTORIZE_VECTORIZE_H

#include "lilac/Transform/Pass.h"

namespace lilac::transform {

/// Whether `vectorize` will run, and will take this loop as it is.
bool isVectorizable(const Context &C, core::Op &Loop);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_VECTORIZE_VECTORIZE_H
