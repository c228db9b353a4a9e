// The elements and globals whose values are known at a point of a walk.

#ifndef LILAC_LIB_TRANSFORM_SCALAR_KNOWNELEMENTS_H
#define LILAC_LIB_TRANSFORM_SCALAR_KNOWNELEMENTS_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// Remembers the last few loads and stores, until a write may change them. A
/// walk copies it ahead of a structure, to go back to after each region.
class KnownElements {
public:
  /// Remarks the effect of `O`. For a load of a known element, gives its value.
  core::Value *visit(const core::Op &O);
  void forgetWritesOf(const core::Region &R);
  /// Goes on along another path from `Before`.
  void resume(const KnownElements &Before) { Entries = Before.Entries; }
  /// Goes on after a structure, with what was known ahead of it and no path
  /// through it has changed.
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
  /// When each family was last written, on any path. Some share a slot.
  std::array<unsigned, 16> Written{};
  unsigned GlobalWritten = 0;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_SCALAR_KNOWNELEMENTS_H
