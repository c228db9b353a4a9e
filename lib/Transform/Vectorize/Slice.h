// Finds what the inner loops of a loop depend on.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_SLICE_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_SLICE_H

#include "lilac/Analysis/Loop/LoopShape.h"

namespace lilac::transform {

/// The kernels of a loop: each loop directly inside it, or the least structure
/// around that which no jump leaves.
llvm::SmallVector<core::Op *> findKernels(const analysis::LoopShape &Shape);

/// The backward slice of some kernels: all in the loop that they depend on.
class Slice {
public:
  /// An element that each iteration has to itself, and stores to. In the slice
  /// it is a variable.
  struct OwnElement {
    core::Value *Array;
    core::Value *Index;
    /// All its loads and stores, in the order of the body.
    llvm::SmallVector<core::Op *> Accesses = {};
  };

  Slice(const analysis::LoopShape &Shape, llvm::ArrayRef<core::Op *> Kernels);

  /// Whether it needs no loop-carried value but induction variables, and does
  /// nothing but compute and update elements of its own.
  bool isValid() const { return IsValid; }
  const analysis::LoopShape &shape() const { return Shape; }
  llvm::ArrayRef<core::Op *> kernels() const { return Kernels; }
  bool contains(const core::Op *O) const { return Ops.contains(O); }
  /// Of the results of a structure, and of the loop-carried values.
  bool contains(const core::Value *V) const { return Needed.contains(V); }
  bool isInside(const core::Op &O, const core::Op &Structure) const;
  /// All that may write an array, in the slice or not.
  llvm::ArrayRef<core::Op *> writers() const { return Writers; }
  llvm::ArrayRef<OwnElement> elements() const { return Elements; }
  const OwnElement *elementOf(const core::Op &Access) const;
  /// The elements that a kernel stores to.
  llvm::SmallVector<const OwnElement *> storedBy(const core::Op &Kernel) const;
  /// Whether the slice may see what an element held before the iteration, or
  /// what a store to another index put there.
  bool readsMemory(const OwnElement &E) const;
  /// Whether a store that always runs comes before `O`.
  bool isStoredBefore(const OwnElement &E, const core::Op &O) const;

private:
  void survey(core::Op &Structure);
  void findElements();
  void need(core::Op &O);
  void need(core::Value *V);
  void needWhole(core::Op &Kernel);
  void needAccess(core::Op &O);

  const analysis::LoopShape &Shape;
  llvm::SmallVector<core::Op *> Kernels;
  llvm::DenseMap<const core::Op *, core::Op *> Parents;
  llvm::DenseMap<const core::Op *, unsigned> Positions;
  llvm::DenseSet<const core::Op *> AuditCode;
  llvm::SmallVector<core::Op *> Writers;
  llvm::SmallVector<OwnElement, 2> Elements;
  llvm::DenseSet<const core::Op *> Ops;
  llvm::DenseSet<const core::Value *> Needed;
  bool IsValid = true;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_SLICE_H
