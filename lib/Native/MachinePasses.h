// The passes that turn LLVM IR into machine code.

#ifndef LILAC_NATIVE_MACHINEPASSES_H
#define LILAC_NATIVE_MACHINEPASSES_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/CodeGen.h"
#include "llvm/Support/raw_ostream.h"

namespace llvm {
class AsmPrinter;
class Module;
class TargetMachine;
} // namespace llvm

namespace lilac::native {

void runMachinePasses(
    llvm::Module &Module, llvm::TargetMachine &Machine,
    llvm::CodeGenFileType Form, llvm::raw_pwrite_stream &OS,
    llvm::function_ref<void(llvm::AsmPrinter &)> SetUpPrinter);

} // namespace lilac::native

#endif // LILAC_NATIVE_MACHINEPASSES_H
