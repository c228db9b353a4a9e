// Replaces one call with the body of its function.

#ifndef LILAC_TRANSFORM_INTERPROCEDURAL_INLINE_H
#define LILAC_TRANSFORM_INTERPROCEDURAL_INLINE_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// Makes `Call` a block that holds a copy of `Callee`. Unless `IsRecorded`, the
/// copy counts as the caller's own code.
void inlineCall(core::Module &M, core::Op &Call, const core::Function &Callee,
                bool IsRecorded = true);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_INTERPROCEDURAL_INLINE_H
