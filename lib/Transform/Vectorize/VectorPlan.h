// Decides whether a counted loop can run as vector code, and how.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_VECTORPLAN_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_VECTORPLAN_H

#include "LaneEmitter.h"

#include "lilac/Analysis/Loop/Dependences.h"

namespace lilac::transform {

/// A load or a store whose index has a stride of 1, -1 or 0.
struct Access {
  core::Op *O;
  int64_t Stride;
  /// Every iteration touches this element, so its bounds can be tested ahead.
  bool IsUnconditional;
  /// It is conditional, but its elements are too narrow for a mask. So each
  /// chunk tests that all its lanes are in bounds, and touches them all.
  bool IsEager = false;

  core::Value *array() const { return O->operand(0); }
  core::Value *index() const { return O->operand(1); }
  bool stores() const { return O->is(core::Opcode::Store); }
  bool sameElement(const Access &Other) const {
    return array() == Other.array() && index() == Other.index();
  }
};

/// How vector code handles a loop-carried value.
struct Role {
  enum Kind : uint8_t {
    Induction,
    /// Each iteration combines it with other values by `Combine`, and it has no
    /// other use, so each lane can accumulate a partial result.
    Reduction,
    /// A first-order recurrence, as in `previous := a[i]`: its next value does
    /// not depend on its current one.
    Recurrence,
    /// It is speculated not to change, and a chunk in which it does fails.
    AssumedInvariant,
  };

  Kind Is = Induction;
  core::Opcode Combine = core::Opcode::Add;
  unsigned Terms = 0;             ///< How many operations combine a reduction.
  core::Value *Modulus = nullptr; ///< By which each step of a sum is reduced.
  bool MayOverflow = false;       ///< Whether any step of a sum is checked.
};

/// A possible dependence, to be tested at run time. Vector code is wrong if
/// `Other` touches an element `Nearest` or more iterations after `Store` wrote
/// it, within one chunk.
struct Hazard {
  Access Store;
  Access Other;
  int64_t Nearest;
};

class VectorPlan {
public:
  VectorPlan(const analysis::LoopShape &Shape, const target::Vectors &Unit);

  /// Why the loop cannot run as vector code; empty if it can.
  llvm::StringRef obstacle() const { return Obstacle; }

  /// The loop-carried values that prevent vectorisation but that only some
  /// iterations replace, e.g. a running maximum and its index. A `LoopShape`
  /// that assumes them invariant may have no obstacle.
  llvm::ArrayRef<core::Value *> seldomChanged() const { return SeldomChanged; }
  /// Whether a load's stride may exceed one element, as down a matrix's column.
  bool hasStridedLoad() const { return !Strided.empty(); }
  bool isStrided(const core::Op &O) const {
    return llvm::is_contained(Strided, &O);
  }
  /// Whether vector code skips `O`: a counted exit, since it has the trip
  /// count; an overflow test, since it checks the arithmetic itself; or audit
  /// code.
  bool omits(const core::Op &O) const;
  /// Whether vector code is expected to stop before the loop's end.
  bool isInterrupted() const;
  /// Whether it may stop in a chunk that is out of bounds, and resume later.
  bool hasEagerAccess() const;
  /// Whether a chunk that fails can commit its lanes before the failed one.
  bool commitsPartly() const;
  /// Whether a last chunk may have more lanes than iterations are left.
  bool masksTail() const;

  const analysis::LoopShape &shape() const { return Shape; }
  const target::Vectors &unit() const { return Unit; }
  /// The iterations in a chunk.
  unsigned lanes() const { return Lanes; }
  /// Whether the first lane holds a chunk's last iteration, as suits a loop
  /// that goes down its arrays.
  bool isReversed() const { return IsReversed; }
  llvm::ArrayRef<Access> accesses() const { return Accesses; }
  const Access &accessOf(const core::Op &O) const;
  llvm::ArrayRef<Hazard> hazards() const { return Hazards; }
  /// The stores that may reach the element of a loop-invariant load. A guard
  /// would fail too often, so each chunk tests that the element keeps its
  /// value.
  llvm::ArrayRef<Hazard> fixedLoads() const { return FixedLoads; }
  const Role &roleOf(unsigned Slot) const { return Roles[Slot]; }
  /// The slot of the reduction of which `V` is a partial result.
  std::optional<unsigned> reductionOf(const core::Value *V) const;
  /// The lanes that most values have.
  core::Element commonLane() const { return CommonLane; }
  /// The element type of the vector that holds `V`.
  core::Element laneOf(const core::Value *V) const;
  /// Whether the lanes of `V` may be too narrow for it, so that it needs a
  /// test.
  bool isNarrowed(const core::Value *V) const {
    return !V->Known.within(core::Range::of(laneOf(V)));
  }
  /// A plan that speculates on 32-bit lanes in place of 64-bit ones, if the
  /// arrays' elements fit them and only sums and differences may not.
  std::optional<VectorPlan> narrowed() const;
  /// Whether the terms of sums are tested to be small, in place of the sums.
  bool confinesTerms() const;
  /// Whether large values may fail that test or a product's, and not overflow.
  bool hasInexactChecks() const;
  /// Whether a reduction is a sum whose large terms can be tested exactly.
  bool canScan(unsigned Slot) const;

private:
  bool isSum(const core::Value *V) const;
  bool refuse(const llvm::Twine &Why);
  void collect(const core::Region &R, bool IsUnconditional);
  void admit(core::Op &O, bool IsUnconditional);
  void admitAccess(core::Op &O, bool IsUnconditional);
  void findRole(unsigned Slot);
  bool followReduction(unsigned Slot, Role &Found);
  bool followsModulus(const core::Op &O, Role &Found) const;
  bool isOnlyReplaced(const core::Value *V, const core::Value *Carried,
                      unsigned Depth = 0) const;
  bool isKnownBeforeUse(unsigned Slot) const;
  void classifyAccesses();
  void chooseLanes();
  void admitDependence(const analysis::Dependence &D);
  void findHazards();

  const analysis::LoopShape &Shape;
  const target::Vectors &Unit;
  llvm::DenseSet<const core::Op *> AuditCode;
  std::string Obstacle;
  /// The operations that vector code stands for, in order.
  std::vector<core::Op *> Body;
  llvm::SmallVector<Access> Accesses;
  llvm::SmallVector<core::Op *, 2> Strided;
  llvm::SmallVector<Hazard> Hazards;
  llvm::SmallVector<Hazard, 2> FixedLoads;
  llvm::SmallVector<Role> Roles;
  core::Values SeldomChanged;
  llvm::DenseMap<const core::Value *, unsigned> Partials;
  core::Element CommonLane = core::Element::I8;
  unsigned Lanes = 0;
  bool IsReversed = false;
  bool HasNarrowLanes = false;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_VECTORPLAN_H
