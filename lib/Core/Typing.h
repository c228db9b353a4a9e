// The types that each operation takes and gives.

#ifndef LILAC_LIB_CORE_TYPING_H
#define LILAC_LIB_CORE_TYPING_H

#include "lilac/Core/IR.h"

namespace lilac::core {

/// Whether the code generator can emit `O`, an operation of `F`, on its types.
bool isWellTyped(const Module &M, const Function &F, const Op &O);

/// The types that `O` has, as in "(int, bool) -> (int)".
std::string signatureOf(const Op &O);

} // namespace lilac::core

#endif // LILAC_LIB_CORE_TYPING_H
