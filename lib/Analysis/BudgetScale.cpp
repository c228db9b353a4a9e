// Measures a program by the distinct source locations of its operations. That
// ignores comments and layout, and counts the copies of an operation once.

#include "lilac/Analysis/BudgetScale.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/DenseSet.h"

#include <algorithm>

namespace lilac::analysis {

double budgetScale(const core::Module &M) {
  llvm::DenseSet<uint32_t> Locations;
  for (core::Function *F : M.Functions)
    core::walk(F->Body, [&](core::Op &O) { Locations.insert(O.Loc.Begin); });
  return 1 + (std::max(Locations.size() - thresholds::ShortProgram, 0.0) /
              thresholds::LocationsPerBudget);
}

} // namespace lilac::analysis
