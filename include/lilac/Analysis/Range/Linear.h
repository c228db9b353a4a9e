// Ints as linear forms over other ints, such as `2*i + n - 1`.

#ifndef LILAC_ANALYSIS_RANGE_LINEAR_H
#define LILAC_ANALYSIS_RANGE_LINEAR_H

#include "lilac/Core/IR.h"

namespace lilac::analysis {

/// A constant plus multiples of values. An array stands for its length.
struct Linear {
  struct Term {
    core::Value *Atom;
    core::Wide Factor;
  };

  core::Wide Constant = 0;
  llvm::SmallVector<Term, 3> Terms;

  /// Looks through arithmetic that cannot wrap, to a fixed depth, so that the
  /// form is equal to `V` as a mathematical integer.
  static Linear of(core::Value *V);

  bool isConstant() const { return Terms.empty(); }
  core::Wide factorOf(const core::Value *Atom) const;
  /// Adds `Factor` times `Other`.
  Linear &add(const Linear &Other, core::Wide Factor = 1);

  Linear operator+(core::Wide N) const {
    Linear Sum = *this;
    Sum.Constant += N;
    return Sum;
  }
  Linear operator-(const Linear &Other) const {
    return Linear(*this).add(Other, -1);
  }
};

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_RANGE_LINEAR_H
