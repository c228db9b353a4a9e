// Makes a range that keeps growing jump ahead, so that an analysis ends.

#ifndef LILAC_LIB_ANALYSIS_RANGE_WIDENING_H
#define LILAC_LIB_ANALYSIS_RANGE_WIDENING_H

#include "lilac/Core/IR.h"

namespace lilac::analysis {

/// The bounds at which a growing range may come to rest: those of the element
/// types, and the large constants that the program compares or divides by.
class WideningThresholds {
public:
  explicit WideningThresholds(const core::Module &M);

  core::Wide above(core::Wide N) const;
  core::Wide below(core::Wide N) const { return ~above(~N); }

private:
  std::vector<core::Wide> Sorted;
};

} // namespace lilac::analysis

#endif // LILAC_LIB_ANALYSIS_RANGE_WIDENING_H
