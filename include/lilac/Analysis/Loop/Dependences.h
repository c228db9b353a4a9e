// Which of a loop's accesses may touch an element that another one writes.

#ifndef LILAC_ANALYSIS_LOOP_DEPENDENCES_H
#define LILAC_ANALYSIS_LOOP_DEPENDENCES_H

#include "lilac/Analysis/Loop/LoopShape.h"

namespace lilac::analysis {

/// A store, and another operation that may read or write the same array.
struct Dependence {
  enum Kind : uint8_t {
    /// The two have the same array and the same index.
    SameElement,
    /// The indexes have the same stride. If the arrays are the same, `Other`
    /// reaches each element `Distance` iterations after `Store`, or before it
    /// if that is negative.
    Constant,
    /// Both arrays are invariant and both indexes invariant or affine, so a
    /// run-time test before the loop can tell whether they overlap.
    Affine,
    /// `Other` may touch any element: it is a call, say.
    Unknown,
  };

  core::Op *Store;
  core::Op *Other;
  Kind Is;
  /// Whether `Other` follows `Store` in the loop's body.
  bool OtherIsLater;
  /// Whether `Other` runs only on the way out of the loop, or to a trap.
  bool OtherEscapes;
  core::Wide Distance = 0;
};

/// All the dependences of a store in the loop, in the order of the body. The
/// loop is taken as it is written: no access is merged or left out.
llvm::SmallVector<Dependence> dependencesOf(const LoopShape &Shape,
                                            core::Op &Store);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_LOOP_DEPENDENCES_H
