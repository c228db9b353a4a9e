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
  /// Of what each function returns, and of what is read from each global.
  llvm::DenseMap<core::Value *, core::Range> OfPlaces;
  /// Of the elements of each family of arrays.
  llvm::DenseMap<unsigned, core::Range> OfElements;
  /// Of all the operands of arithmetic, of the unbounded ones of any operation
  /// that only computes, or of the condition of an `If`, there.
  llvm::DenseMap<core::Op *, core::Range> OfOperands;
  /// Of the first and last operands of each check that may fail, there.
  llvm::DenseMap<core::Op *, std::pair<core::Range, core::Range>> OfUnproven;
  /// Checks that always pass, and arithmetic that never overflows.
  llvm::DenseSet<core::Op *> Safe;
};

/// Gives up, with no facts, on a program that would take too long.
RangeFacts findRanges(const core::Module &M, const Effects &Effect,
                      const AliasClasses &Aliases);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_RANGE_RANGES_H
