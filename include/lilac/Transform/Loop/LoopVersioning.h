// Runs the first iterations of a loop in a faster form, behind guards.

#ifndef LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H
#define LILAC_TRANSFORM_LOOP_LOOPVERSIONING_H

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"

namespace lilac::transform {

/// Builds the code ahead of a fast loop. None of it traps: when a guard fails,
/// the fast loop is skipped. The original loop always follows, from whichever
/// iteration is next, so it is the one that traps.
class LoopVersioning {
public:
  LoopVersioning(core::Module &M, const analysis::LoopShape &Shape);

  /// For more code among the guards.
  core::Builder &builder() { return B; }
  void require(core::Value *Condition);

  /// How many iterations pass all the counted exits; at least `Least`.
  core::Value *countIterations(int64_t Least);
  core::Value *iterations() const { return Iterations; }

  /// A foreseen value in the first iteration, and on the last. It is required
  /// that no step of its computation overflows, or reads out of bounds.
  core::Value *first(core::Value *V) { return valueOn(V, First); }
  core::Value *last(core::Value *V) {
    return valueOn(V, Shape.isInvariant(V) ? First : Last);
  }
  /// What a foreseen value gains in each iteration.
  core::Value *strideOf(core::Value *V);
  /// Requires that `O`, whose operands are foreseen, traps in no iteration.
  /// Tells whether it is an operation of which that can be required.
  bool requireSafe(const core::Op &O);
  void requireInBounds(core::Value *Index, core::Value *Array);

  /// The value of a counter after some iterations, built with `At`.
  core::Value *advanced(core::Builder &At, const analysis::InductionVariable &C,
                        core::Value *Iteration);

  /// Builds a copy of the loop that takes all the counted iterations, without
  /// the counted exits, and without the checks of `Safe`.
  core::Op *copyLoop(core::Builder &At, core::Cloner &Copier,
                     llvm::ArrayRef<core::Op *> Safe);

  /// Puts the guards and then `Fast` ahead of the loop, which goes on with the
  /// carried values `Reached`. The loop's operation becomes a block around all
  /// this, so that `Fast` may leave it. Gives the loop's new operation.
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
