// Builds the vector loop for a plan.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_VECTORLOOP_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_VECTORLOOP_H

#include "VectorPlan.h"

#include "lilac/Transform/Pass.h"

namespace lilac::transform {

/// Puts vector code ahead of `Loop`. The plan is for that loop, or for a copy
/// that exits where the loop would run a rare arm.
void buildVectorLoop(Context &C, core::Op &Loop, const VectorPlan &Plan,
                     bool IsRepeated);

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_VECTORLOOP_H
