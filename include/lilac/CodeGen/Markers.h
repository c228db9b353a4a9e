// What the code generator leaves in LLVM IR for the stages after it.

#ifndef LILAC_CODEGEN_MARKERS_H
#define LILAC_CODEGEN_MARKERS_H

#include "llvm/ADT/StringRef.h"

namespace lilac::codegen {

/// Metadata on the branch by which the entry starts the fallback copy.
constexpr llvm::StringRef FallbackMarker = "lilac.fallback";

/// A symbol that a program defines if it needs the runtime with unbounded ints.
constexpr llvm::StringRef BigsMarker = "lilac_usesBigInts";

/// The variable that stands in for a stack pointer which cannot be read. The
/// back end makes recursive calls lower it.
constexpr llvm::StringRef StackCounter = "lilac_stackPointer";

// Every call has a debug location, from which the back end makes the table of
// callers. A call that the source does not have is on line 0, and a location's
// discriminator is its `Place::File`.

} // namespace lilac::codegen

#endif // LILAC_CODEGEN_MARKERS_H
