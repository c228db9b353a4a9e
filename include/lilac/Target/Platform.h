// The values of --target.

#ifndef LILAC_TARGET_PLATFORM_H
#define LILAC_TARGET_PLATFORM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace lilac::target {

enum class Architecture : uint8_t { X86, AArch64, Wasm };

struct Platform {
  llvm::StringRef Name;
  Architecture Arch;
  /// What the name of a program ends with, unless the user chooses it.
  llvm::StringRef Extension;
  /// Whether the program is wrapped in a web page.
  bool IsPage = false;
};

llvm::ArrayRef<Platform> platforms();

/// The one that the compiler runs on.
const Platform &hostPlatform();

} // namespace lilac::target

#endif // LILAC_TARGET_PLATFORM_H
