// Splits the fallback copy of a program off into a module of its own.

#ifndef LILAC_NATIVE_PARTITION_H
#define LILAC_NATIVE_PARTITION_H

#include <memory>

namespace llvm {
class Module;
} // namespace llvm

namespace lilac::native {

/// Moves the fallback copy out of `Module`. Returns null if there is none that
/// is large enough to be worth it.
std::unique_ptr<llvm::Module> splitOffFallback(llvm::Module &Module);

/// Makes one module of the two again.
void rejoin(llvm::Module &Module, std::unique_ptr<llvm::Module> Fallback);

} // namespace lilac::native

#endif // LILAC_NATIVE_PARTITION_H
