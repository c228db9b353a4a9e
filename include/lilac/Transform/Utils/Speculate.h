// Runs an operation where the program might not have run it.

#ifndef LILAC_TRANSFORM_UTILS_SPECULATE_H
#define LILAC_TRANSFORM_UTILS_SPECULATE_H

#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"

namespace lilac::transform {

/// Emits a jump away, which is taken if the bool is true.
using BailOut = llvm::function_ref<void(core::Value *Failed)>;

/// Emits `Left Code Right` behind a test that it fits a word. `Code` is `Add`,
/// `Sub` or `Mul`.
core::Value *exactArithmetic(core::Builder &B, core::Opcode Code,
                             core::Value *Left, core::Value *Right,
                             BailOut BailIf);

/// Emits `O` on other operands, behind a test of its precondition, and with
/// none of the facts that were proven where `O` stands. It cannot trap. With
/// `MayWrap`, a sum or a product is not tested. Gives null for a check.
core::Value *speculate(core::Builder &B, const core::Op &O,
                       llvm::ArrayRef<core::Value *> Operands, bool MayWrap,
                       BailOut BailIf);

/// Emits a test that bails out where `O`, a check or arithmetic that has not
/// been appended yet, might trap. Arithmetic then traps no more.
void testInsteadOfTrapping(core::Builder &B, core::Op &O, BailOut BailIf);

/// Computes `V` again, with the parts of it that `IsMissing` here, and takes
/// the others from `Copies`. Nothing is tested and no fact is kept, so guards
/// must show that it is safe.
core::Value *recompute(core::Builder &B, const core::Cloner &Copies,
                       core::Value *V,
                       llvm::function_ref<bool(core::Value *)> IsMissing);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_UTILS_SPECULATE_H
