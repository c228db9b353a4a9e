// Records the results of analyses in Core.

#include "lilac/Transform/Utils/Annotate.h"

#include "lilac/Core/Flows.h"

namespace lilac::transform {
using namespace core;

void annotate(Module &M, const analysis::Effects &Found) {
  for (Function *F : M.Functions)
    F->Effects = Found.of(F);
}

void annotate(Module &M, const analysis::AliasClasses &Found) {
  forEachValue(M, [&](Value *V) { V->AliasClass = Found.lookup(V); });
}

} // namespace lilac::transform
