// Which kinds each tagged value may have.

#ifndef LILAC_ANALYSIS_KINDS_H
#define LILAC_ANALYSIS_KINDS_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"

#include <deque>

namespace lilac::analysis {

/// A `KindSet` in the low half. The high half has a bit for each place that may
/// have made a collection; past 31 places, some share a bit.
using Possibilities = uint64_t;

/// A function, analysed for one combination of its arguments' kinds.
struct Instance {
  const core::Function *F = nullptr;
  core::KindSet kindsOf(const core::Value *V) const {
    return static_cast<core::KindSet>(Known.lookup(V));
  }

  /// Of each tagged value and collection, at its definition. Bools are tracked
  /// too, with false and true as the kinds 0 and 1.
  llvm::DenseMap<const core::Value *, Possibilities> Known;
  /// For each `StoreElement`, the kinds of all that its collection may ever
  /// hold.
  llvm::DenseMap<const core::Op *, core::KindSet> OfElements;
  llvm::DenseMap<const core::Op *, Instance *> Callees;
  llvm::DenseSet<const core::Op *> Reached;
};

constexpr core::KindSet OnlyFalse = core::kindBit(0);
constexpr core::KindSet OnlyTrue = core::kindBit(1);

struct KindFacts {
  /// The reachable instances. The first is the entry's.
  std::vector<Instance *> Instances;
  /// Of the `Held` value of each tagged global.
  llvm::DenseMap<const core::Value *, Possibilities> OfGlobals;
  std::deque<Instance> Storage;
};

/// A function has an instance for each combination of kinds that it is called
/// with, within a budget. One general instance takes the remaining calls.
KindFacts findKinds(const core::Module &M);

/// Whether a bool is computed from a test of some value's kind.
bool testsKinds(const core::Value *Condition);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_KINDS_H
