// Removes the functions that the entry cannot reach.

#ifndef LILAC_TRANSFORM_INTERPROCEDURAL_DEADFUNCTIONS_H
#define LILAC_TRANSFORM_INTERPROCEDURAL_DEADFUNCTIONS_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// A pass that may remove the last call of a function ends with this.
void removeDeadFunctions(core::Module &M);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_INTERPROCEDURAL_DEADFUNCTIONS_H
