// Keeps the results of the whole-program analyses between passes.

#include "lilac/Transform/Analyses.h"

#include "lilac/Transform/Utils/Annotate.h"

namespace lilac::transform {

void Analyses::prepare(core::Module &M, unsigned Needed) {
  Allowed = Needed;
  unsigned Stale = Needed & ~Valid;
  if (Stale & AnalysisSet::Ranges)
    Stale = AnalysisSet::All;
  if (Stale & AnalysisSet::Effects)
    annotate(M, Effects.emplace(M));
  if (Stale & AnalysisSet::Aliases) {
    analysis::AliasClasses Aliases = analysis::findAliasClasses(M);
    annotate(M, Aliases);
    if (Stale & AnalysisSet::Ranges)
      Ranges = analysis::findRanges(M, *Effects, Aliases);
  }
  Valid |= Stale;
}

} // namespace lilac::transform
