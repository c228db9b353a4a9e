// Bounds each loop-carried value by its step times the loop's trip count.

#ifndef LILAC_LIB_ANALYSIS_RANGE_ACCUMULATEDBOUNDS_H
#define LILAC_LIB_ANALYSIS_RANGE_ACCUMULATEDBOUNDS_H

#include "PathFacts.h"

namespace lilac::analysis {

/// Finds accumulated bounds: ranges for the difference between a loop-carried
/// value and its initial value.
class BoundAccumulator {
public:
  BoundAccumulator(const core::Module &M, PathFacts &Known);

  /// At a back edge, records the accumulated bound of each loop-carried value.
  void atRepeat(const core::Op &Repeat);

private:
  core::Range offset(core::Value *V, core::Value *From, unsigned &Fuel) const;

  PathFacts &Known;
  /// The incoming values of each result of a structure.
  llvm::DenseMap<core::Value *, core::Values> Sources;
};

} // namespace lilac::analysis

#endif // LILAC_LIB_ANALYSIS_RANGE_ACCUMULATEDBOUNDS_H
