// Removes the functions that the entry cannot reach.

#ifndef LILAC_TRANSFORM_INTERPROCEDURAL_DEADFUNCTIONS_H
#define LILAC_TRANSFORM_INTERPROCEDURAL_DEADFUNCTIONS_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// The pass manager does this after each pass.
void removeDeadFunctions(core::Module &M);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_INTERPROCEDURAL_DEADFUNCTIONS_H
