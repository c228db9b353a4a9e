// The order of the transforms.

#include "lilac/Transform/Pass.h"

#include "lilac/Analysis/Aliases.h"
#include "lilac/Core/Verifier.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

ArrayRef<StringRef> transformNames() {
  static constexpr StringRef Names[] = {
#define LILAC_TRANSFORM(Name, Spelling, Level) Spelling,
#include "lilac/Transform/Passes.def"
  };
  return Names;
}

bool Context::runs(Transform T) const {
  static constexpr unsigned Levels[] = {
#define LILAC_TRANSFORM(Name, Spelling, Level) Level,
#include "lilac/Transform/Passes.def"
  };
  auto Index = static_cast<unsigned>(T);
  return Opts.Level >= Levels[Index] &&
         !is_contained(Opts.Disabled, transformNames()[Index]);
}

static void check(const Context &C, StringRef After) {
  if (C.Opts.Verify && !verify(C.M, errs()))
    reportFatalInternalError("Core is broken after " + After);
}

static void run(Context &C, Transform T, function_ref<void(Context &)> Pass) {
  if (!C.runs(T))
    return;
  Pass(C);
  check(C, transformNames()[static_cast<unsigned>(T)]);
}

static void tidy(Context &C) {
  run(C, Transform::Simplify, [](Context &C) {
    for (Function *F : C.M.Functions)
      simplify(C, *F);
  });
  removeDeadFunctions(C.M);
}

static void useRanges(Context &C) {
  analysis::findAliasClasses(C.M);
  analysis::RangeFacts Facts = analysis::findRanges(C.M);
  removeChecks(C, Facts);
  if (C.M.HasBigs)
    run(C, Transform::Shrink, [&](Context &C) { shrinkBigs(C, Facts); });
  run(C, Transform::Narrow, [&](Context &C) { narrowArrays(C, Facts); });
  tidy(C);
}

/// Brings the program into the shape that shows the most to the analyses.
static void expose(Context &C) {
  run(C, Transform::Globals, localizeGlobals);
  run(C, Transform::Specialize, specialize);
  tidy(C);
  run(C, Transform::TailCalls, loopTailCalls);
  run(C, Transform::Inline, inlineCalls);
  run(C, Transform::Globals, localizeGlobals);
  run(C, Transform::Globals, cacheGlobals);
  tidy(C);
  run(C, Transform::Unroll, unrollLoops);
  bool IsSplit = false;
  run(C, Transform::InputGuards, [&](Context &C) { IsSplit = guardInputs(C); });
  if (IsSplit)
    run(C, Transform::Specialize, specialize);
  tidy(C);
}

/// Leaves few unbounded ints where time is spent.
static void preferWords(Context &C) {
  run(C, Transform::Ranges, useRanges);
  run(C, Transform::Unroll, unrollLoops);
  run(C, Transform::Ranges, useRanges);
  run(C, Transform::WordLoops, runLoopsOnWords);
  tidy(C);
}

static void improve(Context &C) {
  run(C, Transform::Ranges, useRanges);
  run(C, Transform::Reals, useRealRanges);
  excludeLoopsOverBudget(C);
  bool HasNewLoops = false;
  run(C, Transform::Elements,
      [&](Context &C) { HasNewLoops |= keepElementsInRegisters(C); });
  run(C, Transform::ScalarGuards,
      [&](Context &C) { HasNewLoops |= guardScalars(C); });
  if (HasNewLoops) {
    tidy(C);
    run(C, Transform::Ranges, useRanges);
  }
  tuneLoops(C);
  check(C, "tuning loops");
  run(C, Transform::Branchless, removeBranches);
  run(C, Transform::Divisors, reduceDivisions);
  run(C, Transform::Memoize, memoize);
  run(C, Transform::InlineRecursion, inlineRecursion);
  tidy(C);
  run(C, Transform::StaticArguments, dropStaticArguments);
}

void optimize(Module &M, const Options &Opts) {
  Context C{M, Opts, RemarkEmitter(M, Opts.Remarks)};
  removeDeadFunctions(M);
  markTailCalls(M);
  if (Opts.Level >= 1) {
    expose(C);
    if (M.HasBigs)
      preferWords(C);
    improve(C);
  }
  if (Opts.Remarks)
    *Opts.Remarks = C.Remarks.close(M);
  checkStack(M);
  releaseEarly(M);
  countReferences(M);
}

} // namespace lilac::transform
