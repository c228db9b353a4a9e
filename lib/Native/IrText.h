// LLVM IR as a file: written for people to read, and read back.

#ifndef LILAC_NATIVE_IRTEXT_H
#define LILAC_NATIVE_IRTEXT_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBufferRef.h"

#include <memory>

namespace llvm {
class LLVMContext;
class Module;
} // namespace llvm

namespace lilac::native {

/// Shows each line of the source above its code. Unless the module is for a
/// debugger, only its calls keep their locations.
std::string printIr(llvm::Module &Module,
                    llvm::function_ref<std::string(unsigned)> SourceLine);

/// Takes text, with a zero byte after it, or bitcode. An error has LLVM's
/// words.
llvm::Expected<std::unique_ptr<llvm::Module>>
parseIr(llvm::MemoryBufferRef File, llvm::LLVMContext &Context);

} // namespace lilac::native

#endif // LILAC_NATIVE_IRTEXT_H
