// The transforms. Each file says what its transform does and why that is safe.

#ifndef LILAC_TRANSFORM_PASS_H
#define LILAC_TRANSFORM_PASS_H

#include "lilac/Transform/Context.h"

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Analysis/Range/Ranges.h"

#include "llvm/ADT/DenseSet.h"

namespace lilac::transform {

class VectorPlan;

// These run at every level.
void markTailCalls(core::Module &M);
void removeDeadFunctions(core::Module &M);
void checkStack(core::Module &M);
void releaseEarly(core::Module &M);
void countReferences(core::Module &M);

void simplify(Context &C, core::Function &F);
/// Tells whether it removed anything.
bool removeDeadCode(core::Function &F);

void specialize(Context &C);
/// Makes values of the globals that only the entry uses.
void localizeGlobals(Context &C);
void cacheGlobals(Context &C);

/// The calls whose function does nothing more than return their result.
llvm::SmallVector<core::Op *> findTailCalls(const core::Function &F);
void loopTailCalls(Context &C);
void inlineCalls(Context &C);
void inlineRecursion(Context &C);
/// Turns `Call` into a block that holds a copy of `Callee`.
void inlineCall(core::Module &M, core::Op &Call, const core::Function &Callee);
void memoize(Context &C);
void dropStaticArguments(Context &C);

/// Tells whether it has split the program.
bool guardInputs(Context &C);
void removeChecks(Context &C, const analysis::RangeFacts &Facts);
void narrowArrays(Context &C, const analysis::RangeFacts &Facts);
void shrinkBigs(Context &C, const analysis::RangeFacts &Facts);
void useRealRanges(Context &C);
void removeBranches(Context &C);
void reduceDivisions(Context &C);

/// Visits each loop that holds no other and is worth transforming, and tells
/// whether it may be run many times. The visitor may change the loop in place.
void forEachInnerLoop(
    core::Module &M, core::Function &F,
    llvm::function_ref<void(core::Op &Loop, bool IsRepeated)> Visit);

/// The innermost loops that the module cannot afford to copy, the most deeply
/// nested being afforded first. `Budget` is a short program's, in operations,
/// and a loop costs its own and `ExtraCost`.
llvm::DenseSet<core::Op *>
findLoopsOverBudget(core::Module &M, double Budget,
                    llvm::function_ref<unsigned(core::Op &Loop)> ExtraCost);
/// Keeps all later transforms, and LLVM's, from copying those loops.
void excludeLoopsOverBudget(Context &C);

/// Makes `Loop` a block around a new operation, which is the loop, is final and
/// is returned. Faster code may then go ahead of it, and leave the block.
core::Op *detachLoop(core::Module &M, core::Op &Loop);
bool isVectorizable(const Context &C, core::Op &Loop);

void unrollLoops(Context &C);
void runLoopsOnWords(Context &C);
/// These two tell whether they changed anything.
bool keepElementsInRegisters(Context &C);
bool guardScalars(Context &C);
void tuneLoops(Context &C);
void hoistChecks(Context &C, const analysis::LoopShape &Shape);
void vectorize(Context &C, const VectorPlan &Plan, bool IsRepeated);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_PASS_H
