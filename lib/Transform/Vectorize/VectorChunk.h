// Builds the vector code for one chunk of a loop's iterations.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_VECTORCHUNK_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_VECTORCHUNK_H

#include "VectorPlan.h"

#include "lilac/Transform/Loop/LoopVersioning.h"

#include "llvm/ADT/MapVector.h"

namespace lilac::transform {

class VectorChunk {
public:
  /// A chunk is the iterations that one vector iteration runs, from `Iteration`
  /// on. `State` has an entry for each loop-carried value: a vector for a
  /// reduction, and a scalar for any other.
  VectorChunk(const VectorPlan &Plan, LoopVersioning &Guards, core::Builder &B,
              unsigned Lanes, core::Value *Iteration,
              llvm::ArrayRef<core::Value *> State);

  /// Masks off the lanes from `Count` on.
  void limitTo(core::Value *Count);
  /// Emits the loads and the arithmetic. Returns a bool that is true if the
  /// scalar loop must run the chunk instead, or null if it never must.
  core::Value *compute();
  /// Stores, and gives the next state.
  core::Values commit();
  core::Value *iterations() const { return Count ? Count : B.integer(Lanes); }

  /// For an audit, after `compute`: all the elements that the chunk may store.
  core::Values snapshot();
  void restore(llvm::ArrayRef<core::Value *> Snapshot);

  /// The type of a reduction's lanes.
  static core::Type partialType(const VectorPlan &Plan, unsigned Slot,
                                unsigned Lanes);

private:
  /// A bool for each lane; null stands for all true.
  using Mask = core::Value *;

  struct Arrival {
    Mask Lanes;
    llvm::ArrayRef<core::Value *> Given;
  };
  struct PendingStore {
    const Access *Where;
    core::Value *Stored;
    Mask Lanes;
  };

  // VectorChunk.cpp: values, control flow and failure.
  core::Type typeOf(core::Element Lane) const {
    return {core::TypeKind::Int, Lane, static_cast<uint8_t>(Lanes)};
  }
  core::Type typeOf(const core::Value *V) const;
  core::Value *constant(core::Element Lane, int64_t N);
  core::Value *splat(core::Value *Scalar, core::Type Ty);
  core::Value *iterationOffsets(core::Element Lane);
  core::Value *lanesOf(core::Value *V);
  core::Value *lanesOf(core::Value *V, core::Element Lane);
  core::Value *affineLanes(core::Value *V);
  core::Value *recurrenceLanes(unsigned Slot);
  core::Value *inIterationOrder(core::Value *V);
  Mask both(Mask A, Mask B);
  void region(const core::Region &R, Mask Active);
  core::Value *mustBeSmall(const core::Op &If) const;
  Mask structure(const core::Op &O, Mask Active);
  void operation(const core::Op &O, Mask Active);
  void failWhere(Mask Failed, Mask Active);
  void failUnlessFits(core::Value *V, unsigned Bits, Mask Active);
  core::Value *anyFailure();

  // VectorArithmetic.cpp
  core::Range boundOf(core::Value *V) const {
    return Bounds.lookup_or(V, V->Known);
  }
  core::Value *product(const core::Op &O, core::Element Lane,
                       core::Range Operands);
  core::Value *unchecked(const core::Op &O);
  core::Value *checkedSum(const core::Op &O, Mask Active);
  core::Value *checkedProduct(const core::Op &O, Mask Active);
  core::Value *divided(core::Opcode Code, core::Value *Dividend,
                       core::Value *Divisor, Mask Active);
  core::Value *partialSum(const core::Op &O, unsigned Slot, Mask Active);
  core::Value *arithmetic(const core::Op &O, Mask Active);
  core::Value *pure(const core::Op &O);
  core::Range confine(core::Value *V, unsigned Bits, Mask Active);
  void guardTerm(core::Value *Term, core::Range Bound, unsigned Slot,
                 Mask Active);
  void check(const core::Op &O, Mask Active);

  // VectorAccess.cpp
  core::Value *startOf(const Access &A);
  core::Value *inMemoryOrder(const Access &A, core::Value *V);
  Mask inBounds(const Access &A);
  core::Value *read(const Access &A, core::Type Ty, Mask Active);
  core::Value *loadStrided(const core::Op &O);
  core::Value *load(const core::Op &O, Mask Active);
  void store(const core::Op &O, Mask Active);
  void guardFixedLoad(const Hazard &H);
  void write(const Access &A, core::Value *Stored, Mask Touched);
  void blend(const PendingStore &S);
  void writeAll();

  const VectorPlan &Plan;
  const analysis::LoopShape &Shape;
  LoopVersioning &Guards;
  core::Builder &B;
  unsigned Lanes;
  core::Value *Iteration;
  core::Values State;
  core::Value *Count = nullptr;
  Mask Present = nullptr;

  llvm::DenseMap<core::Value *, core::Value *> Vectors;
  /// What holds of a value once the chunk's guards have passed.
  llvm::DenseMap<core::Value *, core::Range> Bounds;
  llvm::DenseMap<const core::Op *, llvm::SmallVector<Arrival, 2>> Arrivals;
  llvm::SmallVector<PendingStore> Stores;
  Mask Failures = nullptr;
  /// For a number of bits, the OR of lanes that must not need more.
  llvm::SmallMapVector<unsigned, core::Value *, 2> Magnitudes;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_VECTORCHUNK_H
