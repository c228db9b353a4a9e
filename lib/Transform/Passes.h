// The transforms. Each file says what its transform does and why that is safe.

#ifndef LILAC_LIB_TRANSFORM_PASSES_H
#define LILAC_LIB_TRANSFORM_PASSES_H

#include "lilac/Analysis/LoopShape.h"
#include "lilac/Analysis/Ranges.h"
#include "lilac/Transform/Optimize.h"

namespace lilac::transform {

class VectorPlan;

void markTailCalls(core::Module &M);
void checkStack(core::Module &M);

void simplify(core::Module &M, core::Function &F);
/// Tells whether it removed anything.
bool removeDeadCode(core::Function &F);
void removeDeadFunctions(core::Module &M);

void removeChecks(core::Module &M, const analysis::RangeFacts &Facts);

void specialize(core::Module &M);
/// Makes values of the globals that only the entry uses.
void localizeGlobals(core::Module &M);
void cacheGlobals(core::Module &M);
void releaseEarly(core::Module &M);
void countReferences(core::Module &M);

void inlineCalls(core::Module &M);
/// Turns `Call` into a block that holds a copy of `Callee`.
void inlineCall(core::Module &M, core::Op &Call, const core::Function &Callee);

void tuneLoops(core::Module &M, const Options &Opts);
/// Tells whether the loop had a check to hoist.
bool hoistChecks(core::Module &M, const analysis::LoopShape &Shape);
/// `IsRepeated` tells that the loop may be run many times.
void vectorize(core::Module &M, const VectorPlan &Plan, bool IsRepeated);

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_PASSES_H
