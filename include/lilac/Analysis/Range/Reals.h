// Which reals are finite, in what interval, and whether they are whole.

#ifndef LILAC_ANALYSIS_RANGE_REALS_H
#define LILAC_ANALYSIS_RANGE_REALS_H

#include "lilac/Core/IR.h"

namespace lilac::analysis {

/// All reals from `Low` through `High`, or only the whole ones.
struct RealRange {
  double Low;
  double High;
  bool IsWhole;

  bool operator==(const RealRange &) const = default;
};

/// A value that has no entry may be anything, an infinity or NaN too.
using RealFacts = llvm::DenseMap<const core::Value *, RealRange>;

RealFacts findReals(const core::Module &M);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_RANGE_REALS_H
