// The transfer functions of range analysis: an operation's result range from
// its operands' ranges. With ranges of one number, this is constant folding.

#ifndef LILAC_CORE_FOLDING_H
#define LILAC_CORE_FOLDING_H

#include "lilac/Core/IR.h"

#include <optional>

namespace lilac::core {

struct Outcome {
  /// The result's range when the operation does not trap. For a check, the
  /// range of its first operand once it has passed. Empty if it must trap.
  Range Result;
  /// It neither traps nor wraps.
  bool IsSafe;
};

/// The outcome of an operation that only computes.
Outcome evaluate(const Op &O, llvm::ArrayRef<Range> Operands);

} // namespace lilac::core

#endif // LILAC_CORE_FOLDING_H
