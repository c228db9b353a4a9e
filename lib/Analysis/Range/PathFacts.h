// What is known of ints at one point of a walk through a function.

#ifndef LILAC_LIB_ANALYSIS_RANGE_PATHFACTS_H
#define LILAC_LIB_ANALYSIS_RANGE_PATHFACTS_H

#include "lilac/Analysis/Range/Linear.h"

namespace lilac::analysis {

/// The range of each value at its definition, refined by the conditions and
/// checks that dominate the current point.
class PathFacts {
public:
  /// On destruction, undoes the assumptions made during its lifetime.
  class Scope {
  public:
    explicit Scope(PathFacts &K)
        : K(K), Refinements(K.Undo.size()), Orders(K.Orders.size()) {}
    Scope(const Scope &) = delete;
    ~Scope();

  private:
    PathFacts &K;
    size_t Refinements;
    size_t Orders;
  };

  /// Empty for a value that has not been reached.
  core::Range rangeOf(core::Value *V) const {
    return V->IsConstant ? V->Known : Ranges.lookup_or(V, core::Range::none());
  }
  void define(core::Value *V, core::Range R) { Ranges[V] = R.meet(V->Known); }
  llvm::DenseMap<core::Value *, core::Range> takeRanges() {
    return std::move(Ranges);
  }

  /// These three return false if the assumption is a contradiction.
  bool refine(core::Value *V, core::Range R, unsigned Depth = 0);
  bool assume(core::Value *Condition, bool Holds, unsigned Depth = 0);
  /// `Low + Gap <= High`
  bool assumeOrder(core::Value *Low, core::Value *High, int Gap);

  /// The range of `Left - Right`, from direct comparisons of the two.
  core::Range difference(core::Value *Left, core::Value *Right) const;
  /// Records how far a loop-carried value may move from its initial value.
  void setAccumulated(core::Value *Carried, core::Range R) {
    Accumulated[Carried] = R;
  }
  core::Range accumulatedOf(core::Value *Carried) const {
    return Accumulated.lookup_or(Carried, core::Range::exactly(0));
  }
  /// Whether `Low + Gap <= High` follows from all that is known.
  bool proves(core::Value *Low, core::Value *High, int Gap) const;
  bool provesNatural(core::Value *V) const {
    return rangeOf(V).isNatural() || provesNatural(Linear::of(V));
  }

private:
  struct Order {
    core::Value *Low;
    core::Value *High;
    int Gap;
  };

  llvm::ArrayRef<Order> recentOrders() const;
  bool assumeComparison(const core::Op &Test, bool Holds);
  bool assumeShortCircuit(const core::Op &If, core::Value *Result, bool Holds,
                          unsigned Depth);
  bool provesNatural(const Linear &Goal) const;
  core::Wide leastOf(const Linear &Form) const;
  void addFactsOf(core::Value *Atom, llvm::SmallVectorImpl<Linear> &To) const;
  bool isNatural(const Linear &Form, llvm::ArrayRef<Linear> Facts,
                 unsigned Steps, unsigned &Fuel) const;

  llvm::DenseMap<core::Value *, core::Range> Ranges;
  llvm::DenseMap<core::Value *, core::Range> Accumulated;
  std::vector<std::pair<core::Value *, core::Range>> Undo;
  std::vector<Order> Orders;
};

} // namespace lilac::analysis

#endif // LILAC_LIB_ANALYSIS_RANGE_PATHFACTS_H
