// Builds the vector code for one chunk of an outer loop's iterations.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_NESTCHUNK_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_NESTCHUNK_H

#include "LaneEmitter.h"

#include "lilac/Transform/Loop/NestGuards.h"
#include "lilac/Transform/Utils/Speculate.h"

namespace lilac::transform {

/// How a producer (see Distribution.h) runs as vector code.
struct NestPlan {
  const analysis::LoopNest &Nest;
  unsigned Lanes = 0;
  /// With fewer, the outer loop runs as it was written.
  int64_t LeastIterations = 0;
  /// No lanes are narrower than these.
  core::Element CommonLane = core::Element::I32;
  /// Lanes may leave an inner loop at different times.
  bool Diverges = false;
  /// Each lane reads a row of its own. That pays only if the rows are too short
  /// for vectors of their own.
  bool HasStridedLoad = false;
};

/// What the loops in which lanes diverge have done.
struct Utilization {
  core::Value *Iterations;
  /// The active lanes, summed over those iterations.
  core::Value *BusyLanes;
};

class NestChunk final : LaneEmitter {
public:
  /// The chunk starts at the root's `Iteration`. `BailIf` gives it up.
  NestChunk(const NestPlan &Plan, const target::Vectors &Unit,
            LoopVersioning &Guards, NestGuards &Ahead, core::Builder &B,
            core::Value *Iteration, BailOut BailIf);

  /// Emits the chunk, and adds its work to `Before`.
  Utilization run(Utilization Before);

private:
  // NestChunk.cpp
  core::Element laneOf(const core::Value *V) const override {
    return wider(Plan.CommonLane, laneFor(V->Known));
  }
  core::Value *uniformOf(core::Value *V) override;
  core::Value *makeLanes(core::Value *V) override;
  bool requireWithin(core::Value *V, core::Range Allowed) override;
  Mask operation(const core::Op &O, Mask Active) override;
  core::Value *firstLane(core::Value *V);
  core::Value *stepOf(core::Value *V);
  core::Values endLanes(core::Value *V);
  bool isGuarded(const core::Value *V) const;
  bool hasScalar(const core::Value *V) const;
  void requireBelow(core::Value *Index, core::Value *Length, bool IsInvariant);
  void scalar(const core::Op &O);
  core::Value *load(const core::Op &O);
  void bailOnFailures();

  // NestLoops.cpp
  core::Values carriedState(const core::Op &Loop,
                            llvm::ArrayRef<core::Value *> From);
  void enter(const core::Op &Loop, core::Op &Vector);
  void uniformLoop(const core::Op &Loop);
  Mask divergentLoop(const core::Op &Loop, Mask Active);
  void divergentBody(const core::Op &Loop, core::Op &Vector,
                     llvm::ArrayRef<const core::Op *> Targets);

  const NestPlan &Plan;
  const analysis::LoopNest &Nest;
  LoopVersioning &Guards;
  NestGuards &Ahead;
  core::Value *Iteration;
  BailOut BailIf;
  /// The first lane of each value that has a stride.
  llvm::DenseMap<core::Value *, core::Value *> Scalars;
  Utilization Work = {};
  /// Among the guards: how often the current uniform loop's body may run.
  core::Value *Volume;
  bool InDivergentLoop = false;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_NESTCHUNK_H
