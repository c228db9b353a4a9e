// A loop with the loops inside it, and how their values move.

#ifndef LILAC_ANALYSIS_LOOP_LOOPNEST_H
#define LILAC_ANALYSIS_LOOP_LOOPNEST_H

#include "lilac/Analysis/Loop/LoopShape.h"

#include <map>

namespace lilac::analysis {

/// An inner loop's induction variable that the loop's first test compares with
/// a limit. In the rest of the body it lies between `First` and `Limit`.
struct Counter {
  core::Value *Variable;
  core::Value *First;
  core::Value *Limit;
  int64_t Step;
  const CountedExit *Exit;
};

class LoopNest {
public:
  explicit LoopNest(const LoopShape &Root);

  const LoopShape &root() const { return Root; }
  /// Of an inner loop.
  const LoopShape &shapeOf(const core::Op &Loop) const {
    return Shapes.at(&Loop);
  }
  const Counter *counterOf(const core::Op &Loop) const;
  /// Whether an inner loop runs in every iteration of the loops around it, and
  /// for a number of iterations that does not depend on the root's.
  bool isUniform(const core::Op &Loop) const { return Uniform.contains(&Loop); }

  /// How much a value grows from one iteration of the root to the next, at the
  /// same iterations of the inner loops, if that is a constant. The nest must
  /// not write the arrays that it reads, or their elements do not count.
  std::optional<int64_t> strideOf(const core::Value *V) const;
  /// Whether `V` is a polynomial in invariants, counters and the root's
  /// induction variables, so that its bounds can be computed before the nest.
  bool isPolynomial(const core::Value *V) const {
    return Root.isInvariantOrAffine(V) || Polynomials.contains(V);
  }
  /// Whether it is a polynomial that grows by the same amount from each
  /// iteration of the root to the next, as `j * n + k` does.
  bool isAffine(const core::Value *V) const {
    return Root.isInvariantOrAffine(V) || Affines.contains(V) ||
           (isPolynomial(V) && strideOf(V));
  }

private:
  void region(const core::Region &R, bool IsUniform);
  void loop(core::Op &Loop, bool IsUniform);
  void findCounter(const LoopShape &Shape);
  void classify(const core::Op &O);

  const LoopShape &Root;
  std::map<const core::Op *, LoopShape> Shapes;
  llvm::DenseMap<const core::Op *, Counter> Counters;
  llvm::DenseSet<const core::Op *> Uniform;
  llvm::DenseMap<const core::Value *, int64_t> Strides;
  llvm::DenseSet<const core::Value *> Polynomials;
  llvm::DenseSet<const core::Value *> Affines;
};

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_LOOP_LOOPNEST_H
