// What transforms leave behind for --audit, where they act on a fact.

#ifndef LILAC_TRANSFORM_UTILS_ASSERTIONS_H
#define LILAC_TRANSFORM_UTILS_ASSERTIONS_H

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"

namespace lilac::transform {

void assertRange(core::Builder &B, core::Value *V, core::Range Claimed);
/// Asserts that each pair is equal, in all its lanes.
void assertEqual(core::Builder &B, llvm::ArrayRef<core::Value *> Left,
                 llvm::ArrayRef<core::Value *> Right, llvm::StringRef Fact);
/// Appends `O`, a check or arithmetic, as an assertion that it does not trap.
void appendAsAssertion(core::Builder &B, core::Op &O);
/// Asserts each range of one number, whose value is about to become a constant.
void assertConstants(core::Module &M, core::Function &F);

/// The operations of a region, at any depth, that only an audit needs: the
/// assertions, and whatever has no other use.
llvm::DenseSet<const core::Op *> findAuditCode(const core::Region &R);

/// Appends a copy of a part of the loop, which asserts that it neither traps
/// nor exits.
void copyAsserted(core::Builder &B, const analysis::LoopShape &Shape,
                  core::Cloner &Copies, llvm::ArrayRef<core::Op *> Ops);

/// Runs `Count` iterations of a loop from the loop-carried values `Start`,
/// asserts that none traps or exits, and returns those values afterwards.
core::Values replay(core::Builder &B, const analysis::LoopShape &Shape,
                    llvm::ArrayRef<core::Value *> Start, core::Value *Count);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_UTILS_ASSERTIONS_H
