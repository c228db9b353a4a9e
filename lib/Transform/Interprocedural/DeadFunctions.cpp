// Removes the functions that the entry cannot reach.

#include "lilac/Transform/Interprocedural/DeadFunctions.h"

#include "lilac/Analysis/CallGraph.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

void removeDeadFunctions(Module &M) {
  analysis::CallGraph Calls(M);
  erase_if(M.Functions, [&](Function *F) { return !Calls.reaches(F); });
}

} // namespace lilac::transform
