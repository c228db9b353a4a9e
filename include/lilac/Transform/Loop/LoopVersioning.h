// Loop versioning: a fast version of a loop runs first, behind run-time guards.

#ifndef LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H
#define LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"

namespace lilac::transform {

/// Builds the guards of a fast loop. They never trap: when one fails, the fast
/// loop is skipped. The original loop always follows and runs the remaining
/// iterations, so it is the one that traps.
class LoopVersioning {
public:
  LoopVersioning(core::Module &M, const analysis::LoopShape &Shape);

  /// For more code among the guards.
  core::Builder &builder() { return B; }
  void require(core::Value *Condition);

  /// Emits the trip count: the iterations that pass all the counted exits.
  /// Guards that it is at least `Least`.
  core::Value *countIterations(int64_t Least);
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

  /// An induction variable's value after `Iteration` iterations, built by `At`.
  core::Value *advanced(core::Builder &At, const analysis::InductionVariable &C,
                        core::Value *Iteration);

  /// Builds a copy of the loop that takes all the counted iterations, without
  /// the counted exits, and without the checks of `Safe`.
  core::Op *copyLoop(core::Builder &At, core::Cloner &Copier,
                     llvm::ArrayRef<core::Op *> Safe);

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
  core::Value *fitting(core::Opcode Code, core::Value *Left,
                       core::Value *Right);
  core::Value *iterationsBefore(const analysis::CountedExit &Exit);

  core::Module &M;
  const analysis::LoopShape &Shape;
  core::Op *Guarded;
  core::Builder B;
  core::Value *Iterations = nullptr;
  Copies First;
  Copies Second;
  Copies Last;
};

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H
