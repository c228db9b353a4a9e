// Tests once, ahead of a loop nest, what holds in all its iterations.

#ifndef LILAC_TRANSFORM_LOOP_NESTGUARDS_H
#define LILAC_TRANSFORM_LOOP_NESTGUARDS_H

#include "lilac/Analysis/Loop/LoopNest.h"
#include "lilac/Transform/Loop/LoopVersioning.h"

namespace lilac::transform {

/// Adds to the guards of the nest's root, whose iterations must be counted. The
/// ints that it takes are polynomials of the nest, and the arrays invariant.
class NestGuards {
public:
  struct Interval {
    core::Value *Low;
    core::Value *High;
  };

  NestGuards(const analysis::LoopNest &Nest, LoopVersioning &Guards)
      : Nest(Nest), Guards(Guards), B(Guards.builder()) {}

  /// Guards that no step of the computation of `V` overflows.
  Interval boundsOf(core::Value *V);
  void requireWithin(core::Value *V, core::Range Allowed);
  /// `Length` is a value among the guards.
  void requireBelow(core::Value *Index, core::Value *Length);
  /// Guards that `O` traps in no iteration. Returns false if it has no guard.
  bool requireSafe(const core::Op &O);
  /// Guards that two accesses share no element. A null index stands for any.
  void requireApart(core::Value *Array, core::Value *Index,
                    core::Value *OtherArray, core::Value *OtherIndex);

private:
  Interval span(llvm::ArrayRef<core::Value *> Ends);
  Interval compute(core::Value *V);

  const analysis::LoopNest &Nest;
  LoopVersioning &Guards;
  core::Builder &B;
  llvm::DenseMap<core::Value *, Interval> Known;
};

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_NESTGUARDS_H
