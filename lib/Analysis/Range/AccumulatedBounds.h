// How far a loop's carried values can move.

#ifndef LILAC_LIB_ANALYSIS_RANGE_ACCUMULATEDBOUNDS_H
#define LILAC_LIB_ANALYSIS_RANGE_ACCUMULATEDBOUNDS_H

#include "PathFacts.h"

namespace lilac::analysis {

/// Bounds a carried value by the number of iterations: a count that each of at
/// most n iterations raises by at most one is at most n more than it was.
class BoundAccumulator {
public:
  BoundAccumulator(const core::Module &M, PathFacts &Known);

  /// At the end of a loop's body, records the drift of each carried value.
  void atRepeat(const core::Op &Repeat);

private:
  core::Range offset(core::Value *V, core::Value *From, unsigned &Fuel) const;

  PathFacts &Known;
  /// What may become each result of a structure.
  llvm::DenseMap<core::Value *, core::Values> Sources;
};

} // namespace lilac::analysis

#endif // LILAC_LIB_ANALYSIS_RANGE_ACCUMULATEDBOUNDS_H
