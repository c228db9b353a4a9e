// Changes the types of parameters, loop-carried values, results and globals.

#ifndef LILAC_TRANSFORM_TYPES_RETYPE_H
#define LILAC_TRANSFORM_TYPES_RETYPE_H

#include "lilac/Core/Builder.h"

namespace lilac::transform {

/// Converts `V`, which is or is to become the value `Place`.
using Conversion = llvm::function_ref<core::Value *(
    core::Builder &B, core::Value *V, const core::Value *Place)>;

/// Gives new types to some parameters, loop-carried values, results of
/// structures and of functions, and globals. Their incoming values are
/// converted by `ToNew`, and their uses by `ToOld`; `simplify` then cancels
/// such pairs.
void retype(core::Module &M,
            const llvm::DenseMap<core::Value *, core::Type> &NewTypes,
            Conversion ToNew, Conversion ToOld);

/// Gives each array the element type that `Choose` returns, which must be the
/// same throughout an alias class. Loads and stores stay as they are.
void retypeArrays(core::Module &M,
                  llvm::function_ref<core::Element(core::Value *)> Choose);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_TYPES_RETYPE_H
