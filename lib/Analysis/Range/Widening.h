// The thresholds for widening, which makes range analysis terminate.

#ifndef LILAC_LIB_ANALYSIS_RANGE_WIDENING_H
#define LILAC_LIB_ANALYSIS_RANGE_WIDENING_H

#include "lilac/Core/IR.h"

namespace lilac::analysis {

/// The bounds to which a growing range is widened: the limits of the element
/// types, and the large constants that the program compares with or divides by.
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
