// The ranges of all ints in a program, and of the elements of its arrays.

#ifndef LILAC_ANALYSIS_RANGE_RANGES_H
#define LILAC_ANALYSIS_RANGE_RANGES_H

#include "lilac/Analysis/Aliases.h"
#include "lilac/Analysis/Effects.h"
#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"

namespace lilac::analysis {

/// What holds on every run. Code that no run reaches has no entries.
struct RangeFacts {
  /// Of a value, wherever it is visible. Of an array, this is its length.
  llvm::DenseMap<core::Value *, core::Range> OfValue;
  /// Of each function's result and each global, by their placeholder values.
  llvm::DenseMap<core::Value *, core::Range> OfPlaces;
  /// Of the elements of the arrays in each alias class.
  llvm::DenseMap<unsigned, core::Range> OfElements;
  /// At an operation, the join of the ranges of its operands: all of them for
  /// arithmetic, the unbounded ones for any operation that only computes, and
  /// the condition for an `If`.
  llvm::DenseMap<core::Op *, core::Range> OfOperands;
  /// At each check that may fail, the ranges of its first and last operands.
  llvm::DenseMap<core::Op *, std::pair<core::Range, core::Range>> OfUnproven;
  /// Checks that always pass, and arithmetic that never overflows.
  llvm::DenseSet<core::Op *> Safe;
};

/// Gives up, with no facts, on a program that would take too long.
RangeFacts findRanges(const core::Module &M, const Effects &Effect,
                      const AliasClasses &Aliases);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_RANGE_RANGES_H
