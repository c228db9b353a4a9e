// Measures a program by the distinct source locations of its operations. That
// ignores comments and layout, and counts the copies of an operation once.

#include "lilac/Analysis/BudgetScale.h"

#include "llvm/ADT/DenseSet.h"

#include <algorithm>

namespace lilac::analysis {

/// About 400 dense lines. Up to here, a build should take about a second.
constexpr double ShortProgram = 3500;
/// Few enough that ordinary code earns more than it spends, so that a long
/// program is optimised throughout.
constexpr double LocationsPerBudget = 900;

double budgetScale(const core::Module &M) {
  llvm::DenseSet<uint32_t> Locations;
  for (core::Function *F : M.Functions)
    core::walk(F->Body, [&](core::Op &O) { Locations.insert(O.Loc.Begin); });
  return 1 +
         (std::max(Locations.size() - ShortProgram, 0.0) / LocationsPerBudget);
}

} // namespace lilac::analysis
