// Which arrays may share storage.

#ifndef LILAC_ANALYSIS_ALIASES_H
#define LILAC_ANALYSIS_ALIASES_H

#include "lilac/Core/IR.h"

namespace lilac::analysis {

/// The alias class of every value that may be an array, numbered from 1. Two
/// arrays are in one class if some value may be either of them. The constant
/// empty array has no storage, and so no class.
using AliasClasses = llvm::DenseMap<const core::Value *, unsigned>;

AliasClasses findAliasClasses(const core::Module &M);

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_ALIASES_H
