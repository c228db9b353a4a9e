// Simplifies one function, for passes that must clean up as they go.

#ifndef LILAC_TRANSFORM_SCALAR_SIMPLIFY_H
#define LILAC_TRANSFORM_SCALAR_SIMPLIFY_H

#include "lilac/Transform/Pass.h"

namespace lilac::transform {

/// Does nothing if `simplify` is disabled.
void simplify(Context &C, core::Function &F);

/// Tells whether it removed anything.
bool removeDeadCode(core::Function &F);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_SCALAR_SIMPLIFY_H
