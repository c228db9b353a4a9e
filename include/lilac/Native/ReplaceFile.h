// Replaces a file in one step.

#ifndef LILAC_NATIVE_REPLACEFILE_H
#define LILAC_NATIVE_REPLACEFILE_H

#include "llvm/ADT/StringRef.h"

#include <system_error>

namespace lilac::native {

/// Leaves the old file, or the whole new one with just these permissions. A
/// link is replaced, not followed. A durable file is on the disk before it
/// takes the old one's place.
std::error_code replaceFile(llvm::StringRef Path, llvm::StringRef Bytes,
                            unsigned Mode, bool IsDurable = false);

} // namespace lilac::native

#endif // LILAC_NATIVE_REPLACEFILE_H
