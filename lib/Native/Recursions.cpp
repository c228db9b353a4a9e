// A call is recursive if it stays in a strongly connected component of the call
// graph.

#include "Recursions.h"

#include "llvm/ADT/SCCIterator.h"
#include "llvm/Analysis/CallGraph.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace lilac::native {

MapVector<Function *, CallSet> findRecursions(Module &Module) {
  MapVector<Function *, CallSet> Found;
  CallGraph Graph(Module);
  for (auto Component = scc_begin(&Graph); !Component.isAtEnd(); ++Component) {
    SmallSetVector<Function *, 4> Members;
    for (const CallGraphNode *Node : *Component)
      if (Node->getFunction())
        Members.insert(Node->getFunction());
    for (Function *F : Members)
      for (Instruction &I : instructions(*F))
        if (auto *Call = dyn_cast<CallInst>(&I);
            Call && Members.contains(Call->getCalledFunction()))
          Found[F].insert(Call);
  }
  return Found;
}

} // namespace lilac::native
