// Which reals of a loop nest are whole numbers that an int holds exactly.

#ifndef LILAC_ANALYSIS_RANGE_WHOLENUMBERS_H
#define LILAC_ANALYSIS_RANGE_WHOLENUMBERS_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace lilac::analysis {

/// Every whole number up to this size is a real. Adding 1 to it changes
/// nothing.
constexpr int64_t ExactLimit = int64_t(1) << 53;

/// A real that equals an int of this range.
struct Whole {
  core::Range Values = core::Range::none();
  bool MayBeMinusZero = false;

  bool operator==(const Whole &) const = default;
};

/// What a test ahead of the nest must show of a value from outside it.
enum class Premise : uint8_t {
  Bounded, ///< It is no larger in size than `WholeNumbers::Bound`.
  Whole,   ///< That, and it is whole, and not minus zero.
};

struct WholeNumbers {
  int64_t Bound = 0;
  llvm::MapVector<core::Value *, Premise> Premises;
  /// Of reals that the nest defines, if the premises hold.
  llvm::DenseMap<const core::Value *, Whole> Proven;
  /// The steps of 1 that may be taken at `ExactLimit`.
  llvm::DenseSet<const core::Op *> Saturating;
};

/// Looks only at what the positions in lists and strings are computed from.
/// Nothing is proven unless one of those is whole.
WholeNumbers findWholeNumbers(core::Op &Nest, const core::Function &F);

/// The int of a constant real, if it has one.
std::optional<int64_t> wholeConstant(const core::Value *V);
/// The dividend and the divisor of `floor(x / c)`, for a whole, positive `c`.
std::optional<std::pair<core::Value *, int64_t>>
flooredQuotient(const core::Op &O);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_RANGE_WHOLENUMBERS_H
