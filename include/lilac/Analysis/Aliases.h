// Which arrays may share storage.

#ifndef LILAC_ANALYSIS_ALIASES_H
#define LILAC_ANALYSIS_ALIASES_H

#include "lilac/Core/IR.h"

namespace lilac::analysis {

/// Sets the `AliasClass` of every array in the program, counting from 1. Two
/// arrays are of one family if any value may be either of them. The empty array
/// has no storage, so it joins no family.
void findAliasClasses(core::Module &M);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_ALIASES_H
