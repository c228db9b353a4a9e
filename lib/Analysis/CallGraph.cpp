// Builds the call graph by a breadth-first search from the entry, and orders it
// by strongly connected components. If `main` calls `f`, `f` and `g` call each
// other, and `g` calls `h`, the bottom-up order is {h}, {f, g}, {main}.

#include "lilac/Analysis/CallGraph.h"

#include "llvm/ADT/SCCIterator.h"

using namespace llvm;
using lilac::analysis::CallGraph;

template <> struct llvm::GraphTraits<CallGraph::Node *> {
  using NodeRef = CallGraph::Node *;
  using ChildIteratorType = std::vector<NodeRef>::iterator;

  static NodeRef getEntryNode(NodeRef N) { return N; }
  // NOLINTBEGIN(readability-identifier-naming): GraphTraits sets the names.
  static ChildIteratorType child_begin(NodeRef N) { return N->Callees.begin(); }
  static ChildIteratorType child_end(NodeRef N) { return N->Callees.end(); }
  // NOLINTEND(readability-identifier-naming)
};

namespace lilac::analysis {

CallGraph::Node *CallGraph::nodeOf(core::Function *F) {
  Node *&N = Nodes[F];
  if (!N) {
    N = &Storage.emplace_back();
    N->F = F;
  }
  return N;
}

CallGraph::CallGraph(const core::Module &M) {
  Node *Root = nodeOf(M.Entry);
  // The storage grows as callees are found.
  for (size_t Next = 0; Next != Storage.size();) {
    Node &Caller = Storage[Next++];
    walk(Caller.F->Body, [&](core::Op &O) {
      if (O.Callee)
        ++Caller.Callees.emplace_back(nodeOf(O.Callee))->CallCount;
    });
  }
  unsigned Component = 0;
  for (auto Members = scc_begin(Root); !Members.isAtEnd(); ++Members) {
    ++Component;
    bool HasCycle = Members.hasCycle();
    for (Node *N : *Members) {
      N->Component = Component;
      N->IsRecursive = HasCycle;
      Order.push_back(N->F);
    }
  }
}

} // namespace lilac::analysis
