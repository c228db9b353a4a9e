// Which kinds each tagged value may have.

#ifndef LILAC_ANALYSIS_KINDS_H
#define LILAC_ANALYSIS_KINDS_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"

#include <deque>

namespace lilac::analysis {

/// A function, analysed for one combination of its arguments' kinds.
struct Instance {
  const core::Function *F = nullptr;
  /// The kinds of each tagged value at its definition. Bools are tracked too,
  /// with false and true as the kinds 0 and 1.
  llvm::DenseMap<const core::Value *, core::KindSet> Kinds;
  llvm::DenseMap<const core::Op *, Instance *> Callees;
  llvm::DenseSet<const core::Op *> Reached;
};

constexpr core::KindSet OnlyFalse = core::kindBit(0);
constexpr core::KindSet OnlyTrue = core::kindBit(1);

struct KindFacts {
  /// The reachable instances. The first is the entry's.
  std::vector<Instance *> Instances;
  /// Of the `Held` value of each tagged global.
  llvm::DenseMap<const core::Value *, core::KindSet> OfGlobals;
  std::deque<Instance> Storage;
};

/// A function has an instance for each combination of kinds that it is called
/// with, within a budget. One general instance takes the remaining calls.
KindFacts findKinds(const core::Module &M);

/// Whether a bool is computed from a test of some value's kind.
bool testsKinds(const core::Value *Condition);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_KINDS_H
