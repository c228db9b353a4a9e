// Warns of traps that are certain at compile time.

#ifndef LILAC_ANALYSIS_WARNINGS_H
#define LILAC_ANALYSIS_WARNINGS_H

#include "lilac/Core/IR.h"
#include "lilac/Source/Diagnostics.h"

namespace lilac::analysis {

/// Warns of each operation whose operands make it trap: they are constants, or
/// of the wrong kinds.
void warnAboutTraps(core::Module &M, Diagnostics &Diags);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_WARNINGS_H
