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
    /// The same for all functions that can call each other.
    unsigned Component = 0;
    bool IsRecursive = false;
  };

  explicit CallGraph(const core::Module &M);

  /// Callees come before their callers, except within a recursion.
  llvm::ArrayRef<core::Function *> bottomUp() const { return Order; }
  bool reaches(const core::Function *F) const { return Nodes.contains(F); }
  bool isRecursive(const core::Function *F) const {
    return Nodes.at(F)->IsRecursive;
  }
  /// Whether a call from one to the other is part of a recursion.
  bool inOneRecursion(const core::Function *Caller,
                      const core::Function *Callee) const {
    return Nodes.at(Caller)->Component == Nodes.at(Callee)->Component;
  }
  /// How many places call `F`.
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
