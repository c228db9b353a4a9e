// What the code generator leaves in LLVM IR for the stages after it.

#ifndef LILAC_CODEGEN_MARKERS_H
#define LILAC_CODEGEN_MARKERS_H

#include "llvm/ADT/StringRef.h"

namespace lilac::codegen {

/// Metadata on the branch by which the entry starts the fallback copy.
constexpr llvm::StringRef FallbackMarker = "lilac.fallback";

} // namespace lilac::codegen

#endif // LILAC_CODEGEN_MARKERS_H
