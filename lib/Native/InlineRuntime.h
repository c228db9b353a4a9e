// The part of the runtime that is compiled with each program.

#ifndef LILAC_NATIVE_INLINERUNTIME_H
#define LILAC_NATIVE_INLINERUNTIME_H

#include "lilac/Target/Platform.h"

namespace llvm {
class Module;
} // namespace llvm

namespace lilac::native {

/// Gives the module an internal definition of each function of runtime/inline
/// that it declares. The definitions name no CPU.
void linkInlineRuntime(llvm::Module &Module, const target::Platform &For);

} // namespace lilac::native

#endif // LILAC_NATIVE_INLINERUNTIME_H
