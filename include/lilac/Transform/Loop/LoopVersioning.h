// Loop versioning: a fast version of a loop runs first, behind run-time guards.

#ifndef LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H
#define LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Utils/Speculate.h"

namespace lilac::transform {

/// Builds the guards of a fast loop. They never trap: when one fails, the fast
/// loop is skipped. The original loop always follows and runs the remaining
/// iterations, so it is the one that traps.
class LoopVersioning {
public:
  LoopVersioning(core::Module &M, const analysis::LoopShape &Shape)
      : LoopVersioning(M, Shape, Shape.loop().Operands) {}
  /// `Skipped` are the results when a guard fails.
  LoopVersioning(core::Module &M, const analysis::LoopShape &Shape,
                 llvm::ArrayRef<core::Value *> Skipped);

  /// For more code among the guards.
  core::Builder &builder() { return B; }
  void require(core::Value *Condition);

  /// Emits a count of iterations that pass all the counted exits: the trip
  /// count, or a little less. Guards that it is at least `Least`. If `Strip` is
  /// given, that many are taken, unless fewer than `Least` would be left.
  core::Value *countIterations(int64_t Least, int64_t Strip = 0);
  core::Value *iterations() const { return Iterations; }

  /// An invariant or affine value in the first iteration, and in the last.
  /// Guards that no step of its computation overflows or reads out of bounds.
  core::Value *first(core::Value *V) { return valueOn(V, First); }
  core::Value *last(core::Value *V) {
    return valueOn(V, Shape.isInvariant(V) ? First : Last);
  }
  /// How much an invariant or affine value grows per iteration.
  core::Value *strideOf(core::Value *V);
  /// Guards that `O`, whose operands are invariant or affine, traps in no
  /// iteration. Returns false if there is no such guard for `O`.
  bool requireSafe(const core::Op &O);
  void requireInBounds(core::Value *Index, core::Value *Array);
  /// Emits `Left Code Right` among the guards, and guards that it fits a word.
  core::Value *fitting(core::Opcode Code, core::Value *Left,
                       core::Value *Right);

  /// An induction variable's value after `Iteration` iterations, built by `At`.
  core::Value *advanced(core::Builder &At, const analysis::InductionVariable &C,
                        core::Value *Iteration);

  /// Builds a copy of the loop that takes all the counted iterations, without
  /// the counted exits, and without the checks of `Safe`.
  core::Op *copyLoop(core::Builder &At, core::Cloner &Copier,
                     llvm::ArrayRef<core::Op *> Safe);

  /// Gives a block of the guards and then `Fast`, whose results are `Reached`
  /// unless a guard fails.
  core::Op *finish(const core::Region &Fast,
                   llvm::ArrayRef<core::Value *> Reached);
  /// Puts the guards and then `Fast` before the loop, which resumes with the
  /// loop-carried values `Reached`. The loop's operation becomes a block around
  /// all this, so that `Fast` may leave it. Returns the loop's new operation.
  core::Op *install(const core::Region &Fast,
                    llvm::ArrayRef<core::Value *> Reached);

private:
  using Copies = llvm::DenseMap<core::Value *, core::Value *>;

  void skipIf(core::Value *Failed);
  core::Value *valueOn(core::Value *V, Copies &Iteration);
  core::Value *recompute(const core::Op &O, Copies &Iteration);
  core::Value *iterationsBefore(const analysis::CountedExit &Exit);

  core::Module &M;
  const analysis::LoopShape &Shape;
  core::Values Skipped;
  core::Op *Guarded;
  core::Builder B;
  core::Value *Iterations = nullptr;
  Copies First;
  Copies Second;
  Copies Last;
};

/// Builds a loop that carries the values of `Loop` through `Count` iterations,
/// and gives them as its results. `Contents` copies the body but for its last
/// jump, and gets the number of the iteration.
core::Op *copyCounted(core::Builder &B, core::Cloner &Copier, core::Op &Loop,
                      core::Value *Count,
                      llvm::function_ref<void(core::Value *)> Contents);

/// Builds two versions of a loop, in a block that takes over its results.
/// `Fast` builds any guards, and then appends the loop, which it may change. A
/// copy of the loop as it is now runs when a guard bails out, and is returned.
core::Op *versionLoop(core::Builder &B, core::Op &Loop,
                      llvm::function_ref<void(BailOut)> Fast);

/// A bool that is true if a word is in a range.
core::Value *isWithin(core::Builder &B, core::Value *V, core::Range Allowed);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H
