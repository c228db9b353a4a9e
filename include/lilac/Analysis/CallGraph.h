// Which function calls which.

#ifndef LILAC_ANALYSIS_CALLGRAPH_H
#define LILAC_ANALYSIS_CALLGRAPH_H

#include "lilac/Core/IR.h"

#include <deque>

namespace lilac::analysis {

/// The functions that the entry can reach, and their calls.
class CallGraph {
public:
  struct Node {
    core::Function *F = nullptr;
    std::vector<Node *> Callees;
    unsigned CallCount = 0;
    /// Its strongly connected component: mutually recursive functions share
    /// one.
    unsigned Component = 0;
    bool IsRecursive = false;
  };

  explicit CallGraph(const core::Module &M);

  /// Callees come before their callers, except within a cycle.
  llvm::ArrayRef<core::Function *> bottomUp() const { return Order; }
  bool reaches(const core::Function *F) const { return Nodes.contains(F); }
  bool isRecursive(const core::Function *F) const {
    return Nodes.at(F)->IsRecursive;
  }
  /// Whether both are in one strongly connected component.
  bool inSameComponent(const core::Function *Caller,
                       const core::Function *Callee) const {
    return Nodes.at(Caller)->Component == Nodes.at(Callee)->Component;
  }
  /// The number of call sites of `F`.
  unsigned callCount(const core::Function *F) const {
    return Nodes.at(F)->CallCount;
  }

private:
  Node *nodeOf(core::Function *F);

  std::deque<Node> Storage;
  llvm::DenseMap<const core::Function *, Node *> Nodes;
  std::vector<core::Function *> Order;
};

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_CALLGRAPH_H
