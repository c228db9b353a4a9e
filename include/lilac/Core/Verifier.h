// Checks that Core is well formed.

#ifndef LILAC_CORE_VERIFIER_H
#define LILAC_CORE_VERIFIER_H

#include "lilac/Core/IR.h"

#include "llvm/Support/raw_ostream.h"

namespace lilac::core {

/// Whether every region ends in one jump, every jump and operand is in scope,
/// and all types agree. Faults are described on `Out`.
bool verify(const Module &M, llvm::raw_ostream &Out);

} // namespace lilac::core

#endif // LILAC_CORE_VERIFIER_H
