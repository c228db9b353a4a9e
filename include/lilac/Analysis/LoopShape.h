// How the values of a loop change from turn to turn.

#ifndef LILAC_ANALYSIS_LOOPSHAPE_H
#define LILAC_ANALYSIS_LOOPSHAPE_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <optional>

namespace lilac::analysis {

/// A carried value to which each turn adds, or from which it takes, one amount.
struct Counter {
  unsigned Slot;
  core::Op *Step; ///< The `Add` or `Sub` that gives its next value.
  core::Value *Amount;
};

/// A test on every turn that lets the loop go on while `Left` is below `Right`,
/// or not above it. The gap between them closes by `Speed` on each turn.
struct CountedExit {
  core::Op *If;
  core::Value *Left;
  core::Value *Right;
  bool IsInclusive;
  int64_t Speed;
};

class LoopShape {
public:
  enum class Motion : uint8_t {
    Invariant,
    /// Changes by the same amount on each turn, unless it overflows. All the
    /// steps of its computation do, so they are bounded by their values on the
    /// first turn and the last.
    Affine,
    Varying
  };

  /// `Steady` are carried values to take as invariant. The shape then holds
  /// only for as long as they keep their first values.
  explicit LoopShape(core::Op &Loop, llvm::ArrayRef<core::Value *> Steady = {});

  core::Op &loop() const { return Loop; }
  bool defines(const core::Value *V) const { return Inside.contains(V); }
  Motion motionOf(const core::Value *V) const;
  bool isInvariant(const core::Value *V) const {
    return motionOf(V) == Motion::Invariant;
  }
  /// Invariant or affine: its value on any turn can be had ahead of the loop.
  bool isForeseen(const core::Value *V) const {
    return motionOf(V) != Motion::Varying;
  }
  /// What a foreseen value gains on each turn, if that is a constant.
  std::optional<int64_t> strideOf(const core::Value *V) const;

  unsigned slotOf(const core::Value *Carried) const {
    return llvm::find(Loop.Carried, Carried) - Loop.Carried.begin();
  }
  core::Value *next(unsigned Slot) const {
    return Loop.body().back()->operand(Slot);
  }
  llvm::ArrayRef<Counter> counters() const { return Counters; }
  const Counter *counterOf(const core::Value *V) const;
  llvm::ArrayRef<CountedExit> exits() const { return Exits; }
  bool isCountedExit(const core::Op &O) const;
  /// Whether no path through a region of the loop comes back to the loop.
  bool escapes(const core::Region &R) const;
  /// Whether the loop may change elements of the array.
  bool mayWrite(const core::Value *Array) const;
  /// Whether the program can go on after the loop by more than a counted exit.
  bool hasSideExit(bool CountsRare = true) const;

private:
  struct Movement {
    Motion How = Motion::Varying;
    std::optional<int64_t> Stride;
  };

  void survey(core::Op &O);
  void findCounters();
  Movement movementOf(const core::Op &O) const;
  Movement affineMovement(const core::Op &O) const;
  void findExit(core::Op &If);
  bool leavesBy(const core::Op &O, bool CountsRare) const;

  core::Op &Loop;
  llvm::DenseMap<const core::Value *, Movement> Inside;
  llvm::DenseSet<const core::Op *> Structures;
  llvm::SmallVector<Counter, 2> Counters;
  llvm::SmallVector<CountedExit, 2> Exits;
  core::Values Written;
};

/// If `O` is an `If` with one empty arm and no results, the other arm's index.
std::optional<unsigned> onlyArm(const core::Op &O);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_LOOPSHAPE_H
