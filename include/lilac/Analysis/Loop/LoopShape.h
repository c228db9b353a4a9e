// How the values of a loop change from iteration to iteration.

#ifndef LILAC_ANALYSIS_LOOP_LOOPSHAPE_H
#define LILAC_ANALYSIS_LOOP_LOOPSHAPE_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <optional>

namespace lilac::analysis {

/// A carried value to which each iteration adds, or from which it takes, one
/// amount.
struct InductionVariable {
  unsigned Slot;
  core::Op *Step; ///< The `Add` or `Sub` that gives its next value.
  core::Value *Amount;
};

/// A test in every iteration that lets the loop go on while `Left` is below
/// `Right`, or not above it. The gap between them closes by `Step` in each
/// iteration.
struct CountedExit {
  core::Op *If;
  core::Value *Left;
  core::Value *Right;
  bool IsInclusive;
  int64_t Step;
};

class LoopShape {
public:
  enum class Evolution : uint8_t {
    Invariant,
    /// Changes by the same amount in each iteration, unless it overflows. All
    /// the steps of its computation do, so they are bounded by their values on
    /// the first iteration and the last.
    Affine,
    Varying
  };

  /// `AssumedInvariant` are carried values to take as invariant. The shape then
  /// holds only for as long as they keep their first values.
  explicit LoopShape(core::Op &Loop,
                     llvm::ArrayRef<core::Value *> AssumedInvariant = {});

  core::Op &loop() const { return Loop; }
  bool defines(const core::Value *V) const { return Inside.contains(V); }
  Evolution evolutionOf(const core::Value *V) const;
  bool isInvariant(const core::Value *V) const {
    return evolutionOf(V) == Evolution::Invariant;
  }
  /// Invariant or affine: its value in any iteration can be had ahead of the
  /// loop.
  bool isInvariantOrAffine(const core::Value *V) const {
    return evolutionOf(V) != Evolution::Varying;
  }
  /// What a foreseen value gains in each iteration, if that is a constant.
  std::optional<int64_t> strideOf(const core::Value *V) const;

  unsigned slotOf(const core::Value *Carried) const {
    return llvm::find(Loop.Carried, Carried) - Loop.Carried.begin();
  }
  core::Value *next(unsigned Slot) const {
    return Loop.body().back()->operand(Slot);
  }
  llvm::ArrayRef<InductionVariable> inductionVariables() const {
    return InductionVariables;
  }
  const InductionVariable *inductionVariableOf(const core::Value *V) const;
  llvm::ArrayRef<CountedExit> exits() const { return Exits; }
  bool isCountedExit(const core::Op &O) const;
  /// Whether no path through a region of the loop comes back to the loop.
  bool escapes(const core::Region &R) const;
  /// Whether the loop may change elements of the array.
  bool mayWrite(const core::Value *Array) const;
  /// Whether the program can go on after the loop by more than a counted exit.
  bool hasEarlyExit(bool CountsRare = true) const;

private:
  struct Classification {
    Evolution How = Evolution::Varying;
    std::optional<int64_t> Stride;
  };

  void survey(core::Op &O);
  void findInductionVariables();
  Classification classify(const core::Op &O) const;
  Classification classifyAffine(const core::Op &O) const;
  void findExit(core::Op &If);
  bool leavesBy(const core::Op &O, bool CountsRare) const;

  core::Op &Loop;
  llvm::DenseMap<const core::Value *, Classification> Inside;
  llvm::DenseSet<const core::Op *> Structures;
  llvm::SmallVector<InductionVariable, 2> InductionVariables;
  llvm::SmallVector<CountedExit, 2> Exits;
  core::Values Written;
};

/// If `O` is an `If` with one empty arm and no results, the other arm's index.
std::optional<unsigned> onlyArm(const core::Op &O);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_LOOP_LOOPSHAPE_H
