// The order of the transforms.

#include "Passes.h"

#include "lilac/Analysis/Aliases.h"
#include "lilac/Core/Verifier.h"

#include "llvm/Support/ErrorHandling.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

void optimize(Module &M, const Options &Opts) {
  auto Step = [&](StringRef Name, function_ref<void()> Run) {
    Run();
    if (Opts.Verify && !verify(M, errs()))
      reportFatalInternalError("Core is broken after " + Name);
  };
  auto SimplifyAll = [&] {
    for (Function *F : M.Functions)
      simplify(M, *F);
  };

  removeDeadFunctions(M);
  markTailCalls(M);
  if (Opts.Level >= 1) {
    Step("globals", [&] { localizeGlobals(M); });
    Step("specialize", [&] { specialize(M); });
    Step("simplify", SimplifyAll);
    Step("inline", [&] { inlineCalls(M); });
    Step("globals", [&] {
      localizeGlobals(M);
      cacheGlobals(M);
    });
    Step("simplify", SimplifyAll);
    analysis::findFamilies(M);
    Step("ranges", [&] { removeChecks(M, analysis::findRanges(M)); });
    Step("simplify", SimplifyAll);
    Step("loops", [&] { tuneLoops(M, Opts); });
    Step("simplify", SimplifyAll);
  }
  removeDeadFunctions(M);
  checkStack(M);
  Step("references", [&] {
    releaseEarly(M);
    countReferences(M);
  });
}

} // namespace lilac::transform
