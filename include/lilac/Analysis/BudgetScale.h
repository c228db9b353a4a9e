// How much compile time a program's length pays for.

#ifndef LILAC_ANALYSIS_BUDGETSCALE_H
#define LILAC_ANALYSIS_BUDGETSCALE_H

#include "lilac/Core/IR.h"

namespace lilac::analysis {

/// The factor for a budget that a whole module shares: 1 for a short program,
/// and in step with the source beyond that. Copying code does not raise it.
double budgetScale(const core::Module &M);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_BUDGETSCALE_H
