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

  markTailCalls(M);
  if (Opts.Level >= 1) {
    removeDeadFunctions(M);
    Step("simplify", SimplifyAll);
    Step("inline", [&] { inlineCalls(M); });
    analysis::findFamilies(M);
    Step("ranges", [&] { removeChecks(M, analysis::findRanges(M)); });
    Step("simplify", SimplifyAll);
    Step("loops", [&] { tuneLoops(M, Opts); });
    Step("simplify", SimplifyAll);
  }
  checkStack(M);
}

} // namespace lilac::transform
