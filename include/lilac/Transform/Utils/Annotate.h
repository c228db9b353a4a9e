// Records the results of analyses in Core, where they outlast later passes.
//
// A pass that makes such a record false must record it anew. One that only
// makes it less exact, or adds arrays of no known class, need not.

#ifndef LILAC_TRANSFORM_UTILS_ANNOTATE_H
#define LILAC_TRANSFORM_UTILS_ANNOTATE_H

#include "lilac/Analysis/Aliases.h"
#include "lilac/Analysis/Effects.h"

namespace lilac::transform {

/// Sets `Function::Effects`. The entry must reach every function.
void annotate(core::Module &M, const analysis::Effects &Found);
/// Sets `Value::AliasClass`.
void annotate(core::Module &M, const analysis::AliasClasses &Found);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_UTILS_ANNOTATE_H
