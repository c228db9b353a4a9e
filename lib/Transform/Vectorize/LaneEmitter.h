// Builds vector code that runs several iterations of a loop, one in each lane.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_LANEEMITTER_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_LANEEMITTER_H

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Core/Builder.h"
#include "lilac/Target/Description.h"

#include "llvm/ADT/MapVector.h"

namespace lilac::transform {

/// The narrowest signed lanes that hold a range.
core::Element laneFor(core::Range R);
core::Element wider(core::Element A, core::Element B);
/// Whether a value can be held in a lane: it is an int or a bool.
bool hasLanes(const core::Value *V);
/// Whether `LaneEmitter` can compute it, or check it, in lanes that may hold
/// garbage.
bool hasVectorForm(const core::Op &O);

/// Whether it is a division that takes vectors many steps.
bool isSlowDivision(const core::Op &O);
/// Whether a loop has more of those in its branches than outside them, and more
/// than one. Vector code would run them all, however seldom they are reached.
bool dividesMostlyInBranches(const core::Op &Loop);

/// What inner and outer loops have in common: branches become masks, and a
/// check that may fail marks its lanes as failed. Memory and loops are the
/// subclass's.
class LaneEmitter {
public:
  virtual ~LaneEmitter() = default;

protected:
  /// A bool for each lane; null stands for all true.
  using Mask = core::Value *;

  /// The lanes that leave a structure in one place, and the results they give.
  struct Arrival {
    Mask Lanes;
    core::Values Given;
  };
  using ArrivalMap =
      llvm::SmallMapVector<const core::Op *, llvm::SmallVector<Arrival, 2>, 4>;

  LaneEmitter(const analysis::LoopShape &Shape, const target::Vectors &Unit,
              core::Builder &B, unsigned Lanes)
      : Shape(Shape), Unit(Unit), B(B), Lanes(Lanes) {}
  LaneEmitter(const LaneEmitter &) = default;

  /// The element type of the vector that holds `V`.
  virtual core::Element laneOf(const core::Value *V) const = 0;
  /// The scalar for `V`, if all lanes have the same; else null.
  virtual core::Value *uniformOf(core::Value *V) = 0;
  /// The vector of a value that `operation` has not given one.
  virtual core::Value *makeLanes(core::Value *V) = 0;
  /// Tests in scalar code that all lanes of `V` are in a range, if it can.
  virtual bool requireWithin(core::Value *V, core::Range Allowed) = 0;
  /// Emits anything but a jump, and gives the lanes that go on after it.
  virtual Mask operation(const core::Op &O, Mask Active) = 0;

  // LaneEmitter.cpp: values, control flow and failure.
  core::Type typeOf(core::Element Lane) const {
    return {core::TypeKind::Int, Lane, static_cast<uint8_t>(Lanes)};
  }
  core::Type typeOf(const core::Value *V) const;
  core::Value *constant(core::Element Lane, int64_t N);
  core::Value *splat(core::Value *Scalar, core::Type Ty);
  core::Value *lanesOf(core::Value *V);
  core::Value *lanesOf(core::Value *V, core::Element Lane);
  Mask both(Mask A, Mask Other);
  Mask either(Mask A, Mask Other);
  core::Value *any(Mask Where);
  void region(const core::Region &R, Mask Active);
  /// An `If` or a `Block`.
  Mask structure(const core::Op &O, Mask Active);
  /// Defines the results of a structure from its arrivals.
  Mask join(const core::Op &O, Mask Active);
  /// Merges arrivals into one.
  Arrival merge(llvm::ArrayRef<Arrival> Arrived);
  void failWhere(Mask Failed, Mask Active);
  void failUnlessFits(core::Value *V, unsigned Bits, Mask Active);
  /// A bool for the failures so far, or null if there can be none.
  core::Value *anyFailure();
  core::Value *anyTooLarge();

  // LaneArithmetic.cpp
  core::Range boundOf(core::Value *V) const {
    return Bounds.lookup_or(V, V->Known);
  }
  core::Value *unchecked(const core::Op &O);
  /// Lanes that are negative where a wrapping sum or difference wrapped.
  core::Value *overflowSigns(const core::Op &Sum);
  core::Value *arithmetic(const core::Op &O, Mask Active);
  core::Value *pure(const core::Op &O);
  core::Range confine(core::Value *V, core::Range Allowed, Mask Active);
  void check(const core::Op &O, Mask Active);

  // LaneDivision.cpp
  core::Value *division(const core::Op &O, Mask Active);
  core::Value *divideThroughReals(core::Opcode Code, core::Value *Dividend,
                                  core::Value *Divisor, Mask Active);

  const analysis::LoopShape &Shape;
  const target::Vectors &Unit;
  core::Builder &B;
  unsigned Lanes;
  /// Products get the slower test that large factors pass too.
  bool HasExactChecks = false;
  /// A sum of ints of either sign tests that its terms are small, once for
  /// each.
  bool ConfinesTerms = false;
  /// The lanes that have an iteration.
  Mask Present = nullptr;

  llvm::DenseMap<core::Value *, core::Value *> Vectors;
  /// What holds of a value, in the lanes that have not failed.
  llvm::DenseMap<core::Value *, core::Range> Bounds;
  ArrivalMap Arrivals;
  Mask Failures = nullptr;
  /// For a number of bits and a mask, the OR of lanes that must not need more.
  llvm::SmallMapVector<std::pair<unsigned, Mask>, core::Value *, 2> Magnitudes;

private:
  core::Value *mustBeSmall(const core::Op &If) const;
  core::Value *product(const core::Op &O, core::Element Lane,
                       core::Range Operands);
  core::Value *checkedSum(const core::Op &O, Mask Active);
  core::Value *checkedProduct(const core::Op &O, Mask Active);
  core::Value *exactProduct(const core::Op &O, Mask Active);
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_LANEEMITTER_H
