// What operations give, as a function of the ranges of their operands. With
// ranges of one number each, this is constant folding.

#ifndef LILAC_CORE_FOLDING_H
#define LILAC_CORE_FOLDING_H

#include "lilac/Core/IR.h"

#include <optional>

namespace lilac::core {

struct Outcome {
  /// What the operation gives when it does not trap. Of a check, this is its
  /// first operand when that passes. Empty if it must trap.
  Range Result;
  /// It neither traps nor wraps.
  bool IsSafe;
};

/// The outcome of an operation that only computes.
Outcome evaluate(const Op &O, llvm::ArrayRef<Range> Operands);

} // namespace lilac::core

#endif // LILAC_CORE_FOLDING_H
