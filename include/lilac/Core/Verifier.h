// Checks that Core is well formed.

#ifndef LILAC_CORE_VERIFIER_H
#define LILAC_CORE_VERIFIER_H

#include "lilac/Core/IR.h"

#include "llvm/Support/raw_ostream.h"

#include <optional>

namespace lilac::core {

struct Fault {
  const Function *F;
  const Op *O; ///< Null if the fault is the function's own.
  /// What it does wrong, as in "has the wrong types".
  std::string Rule;
};

/// The first fault, unless every region ends in one jump, every jump and
/// operand is in scope, and all types agree. Facts, such as ranges, are taken
/// on trust.
std::optional<Fault> findFault(const Module &M);

/// Whether there is no fault. One is described on `Out`, with the module.
bool verify(const Module &M, llvm::raw_ostream &Out);

} // namespace lilac::core

#endif // LILAC_CORE_VERIFIER_H
