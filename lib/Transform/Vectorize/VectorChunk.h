// Builds the vector code for one chunk of an innermost loop's iterations.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_VECTORCHUNK_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_VECTORCHUNK_H

#include "VectorPlan.h"

#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Thresholds.h"
#include "lilac/Transform/Utils/Speculate.h"

namespace lilac::transform {

/// One of the loops of chunks that run in a row, each from where the one before
/// it stopped.
struct Tier {
  const VectorPlan &Plan;
  unsigned Lanes;
  /// Its last chunk may have fewer iterations than lanes.
  bool IsMasked = false;
  /// Its checks are slower, but large values pass them.
  bool IsExact = false;

  /// Whether it carries a reduction's running total, and not a part in each
  /// lane.
  bool scans(unsigned Slot) const {
    return IsExact && Lanes == thresholds::ScannedLanes && Plan.canScan(Slot);
  }
  bool hasPartials(unsigned Slot) const {
    return Plan.roleOf(Slot).Is == Role::Reduction && !scans(Slot);
  }
  /// The type of a reduction's lanes.
  core::Type partialType(unsigned Slot) const;
};

class VectorChunk final : LaneEmitter {
public:
  /// A chunk is the iterations that one vector iteration runs, from `Iteration`
  /// on. `State` has an entry for each loop-carried value: a vector if the tier
  /// has partials of it, and else a scalar.
  VectorChunk(const Tier &Own, LoopVersioning &Guards, core::Builder &B,
              core::Value *Iteration, llvm::ArrayRef<core::Value *> State);

  /// Masks off the lanes from `Count` on.
  void limitTo(core::Value *Count);
  /// Emits the loads and the arithmetic. Returns a bool that is true if the
  /// scalar loop must run the chunk instead, or null if it never must. `BailIf`
  /// is for the same, where the loads must not run.
  core::Value *compute(BailOut BailIf);
  /// After `compute`: what the guards must show for this tier to run.
  core::Value *premise() const { return Premise; }
  /// After a failure: the iterations before the first that may have failed.
  core::Value *iterationsPassed();
  /// Stores, and gives the next state.
  core::Values commit();
  core::Value *iterations() const { return Count ? Count : B.integer(Lanes); }

  /// For an audit, after `compute`: all the elements that the chunk may store.
  core::Values snapshot();
  void restore(llvm::ArrayRef<core::Value *> Snapshot);

private:
  struct PendingStore {
    const Access *Where;
    core::Value *Stored;
    Mask Lanes;
  };

  // VectorChunk.cpp
  core::Element laneOf(const core::Value *V) const override {
    return Plan.laneOf(V);
  }
  core::Value *uniformOf(core::Value *V) override;
  core::Value *makeLanes(core::Value *V) override;
  bool requireWithin(core::Value *V, core::Range Allowed) override;
  Mask operation(const core::Op &O, Mask Active) override;
  void assume(core::Value *Condition);
  core::Value *iterationOffsets(core::Element Lane);
  core::Value *recurrenceLanes(unsigned Slot);
  core::Value *inIterationOrder(core::Value *V);
  core::Value *computed(const core::Op &O, Mask Active);
  bool isGuarded(const core::Op &Check, Mask Active);

  // VectorSums.cpp
  void guardTerm(core::Value *Term, core::Range Bound, unsigned Slot,
                 Mask Active);
  core::Value *partialSum(const core::Op &O, unsigned Slot, Mask Active);
  core::Value *scan(unsigned Slot, BailOut BailIf);

  // VectorAccess.cpp
  core::Value *startOf(const Access &A);
  core::Value *inMemoryOrder(const Access &A, core::Value *V);
  Mask inBounds(const Access &A);
  bool touchesAllLanes(const Access &A) const;
  void testSpans(BailOut BailIf);
  core::Value *read(const Access &A, core::Type Ty, Mask Active);
  core::Value *loadStrided(const core::Op &O);
  core::Value *load(const core::Op &O, Mask Active);
  void store(const core::Op &O, Mask Active);
  void guardFixedLoad(const Hazard &H);
  void write(const Access &A, core::Value *Stored, Mask Touched);
  void blend(const PendingStore &S);
  void writeAll();

  const Tier &Own;
  const VectorPlan &Plan;
  LoopVersioning &Guards;
  core::Value *Iteration;
  core::Values State;
  core::Value *Count = nullptr;
  core::Value *Premise;
  llvm::SmallVector<PendingStore> Stores;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_VECTORCHUNK_H
