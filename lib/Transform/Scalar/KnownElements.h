// The elements and globals whose values are known at a point of a walk.

#ifndef LILAC_LIB_TRANSFORM_SCALAR_KNOWNELEMENTS_H
#define LILAC_LIB_TRANSFORM_SCALAR_KNOWNELEMENTS_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// Remembers the last few loads and stores, until a write may clobber them. A
/// walk saves a copy before a structure, and restores it after each region.
class KnownElements {
public:
  /// Records the effect of `O`. For a load of a known element, gives its value.
  core::Value *visit(const core::Op &O);
  void forgetWritesOf(const core::Region &R);
  /// Starts another path from the state `Before`.
  void resume(const KnownElements &Before) { Entries = Before.Entries; }
  /// Continues after a structure, with the entries of `Before` that no path
  /// through it has clobbered.
  void leave(const KnownElements &Before);

private:
  /// A global counts as the one element of its `Held` value, with no index.
  struct Entry {
    core::Value *Array;
    core::Value *Index;
    core::Value *Element;
  };

  void forget(core::Value *Array, core::Value *Index = nullptr);
  void forgetWrites(const core::Op &O);

  llvm::SmallVector<Entry, 0> Entries;
  unsigned Clock = 0;
  /// When each alias class was last written, on any path. Classes are hashed to
  /// slots, and a collision only forgets more.
  std::array<unsigned, 16> Written{};
  unsigned GlobalWritten = 0;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_SCALAR_KNOWNELEMENTS_H
