// The files that the build has put into the compiler.

#ifndef LILAC_NATIVE_EMBEDDED_H
#define LILAC_NATIVE_EMBEDDED_H

#include "lilac/Target/Platform.h"

namespace lilac::native {

/// A part of a platform's runtime, or nothing if the build lacks the platform.
/// See runtime/Port.cmake for the parts.
llvm::StringRef embeddedFile(const target::Platform &For, llvm::StringRef Part);

} // namespace lilac::native

#endif // LILAC_NATIVE_EMBEDDED_H
