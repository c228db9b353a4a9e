// Builds the vector code of a loop, from its plan.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_VECTORLOOP_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_VECTORLOOP_H

#include "VectorPlan.h"

#include "lilac/Transform/Pass.h"

namespace lilac::transform {

/// `IsRepeated` tells whether the loop may be run many times.
void buildVectorLoop(Context &C, const VectorPlan &Plan, bool IsRepeated);

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_VECTORLOOP_H
