// A loop's induction variables, invariant and affine values, and counted exits.

#ifndef LILAC_ANALYSIS_LOOP_LOOPSHAPE_H
#define LILAC_ANALYSIS_LOOP_LOOPSHAPE_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <optional>

namespace lilac::analysis {

/// A loop-carried value that each iteration changes by a loop-invariant amount,
/// as in `i := i + k`. `Slot` is its index in `Op::Carried`.
struct InductionVariable {
  unsigned Slot;
  core::Op *Step; ///< The `Add` or `Sub` that gives its next value.
  core::Value *Amount;
};

/// An exit test that every iteration makes: the loop continues while
/// `Left < Right`, or `Left <= Right` if `IsInclusive`. `Right - Left` falls by
/// `Step` in each iteration, so the trip count can be computed on entry.
struct CountedExit {
  core::Op *If;
  core::Value *Left;
  core::Value *Right;
  bool IsInclusive;
  int64_t Step;
  /// The test is `Left * Left < Right` instead, or `Left <= Right / Left`, as
  /// in trial division. `Right` is then invariant.
  bool IsSquared = false;
};

class LoopShape {
public:
  enum class Evolution : uint8_t {
    Invariant,
    /// Changes by the same amount in each iteration, unless it overflows. So
    /// does each of its subexpressions, and thus each lies between its values
    /// in the first iteration and the last.
    Affine,
    Varying
  };

  /// `AssumedInvariant` are loop-carried values to treat as invariant. The
  /// results then hold only while those keep their initial values.
  explicit LoopShape(core::Op &Loop,
                     llvm::ArrayRef<core::Value *> AssumedInvariant = {});

  core::Op &loop() const { return Loop; }
  bool defines(const core::Value *V) const { return Inside.contains(V); }
  Evolution evolutionOf(const core::Value *V) const;
  bool isInvariant(const core::Value *V) const {
    return evolutionOf(V) == Evolution::Invariant;
  }
  /// If so, its value in any iteration can be computed before the loop.
  bool isInvariantOrAffine(const core::Value *V) const {
    return evolutionOf(V) != Evolution::Varying;
  }
  /// How much an invariant or affine value grows per iteration, if a constant.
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
  /// What the ranges at its counted exits allow.
  core::Wide mostIterations() const;
  bool isCountedExit(const core::Op &O) const;
  /// Whether every path through a region of the loop exits the loop or traps.
  bool escapes(const core::Region &R) const;
  /// Whether the loop may change elements of the array.
  bool mayWrite(const core::Value *Array) const;
  /// Whether the loop has an exit, other than a trap, that is not a counted
  /// one. Without `CountsRare`, exits in rarely run arms are ignored.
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
  bool findSquare(CountedExit &Exit) const;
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

/// The stride of a sum, a difference or a multiple, from those of its first and
/// last operands.
std::optional<int64_t> combineStrides(const core::Op &O,
                                      std::optional<int64_t> Left,
                                      std::optional<int64_t> Right);
/// Whether two values are the same arithmetic on the same values.
bool isSameExpression(const core::Value *A, const core::Value *B,
                      unsigned Depth = 0);
/// Whether `Length` is plainly the length of `Array`.
bool isLengthOf(const core::Value *Length, const core::Value *Array);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_LOOP_LOOPSHAPE_H
