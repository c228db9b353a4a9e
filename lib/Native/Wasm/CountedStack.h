// Counts what recursions use of a WebAssembly engine's stack.

#ifndef LILAC_NATIVE_WASM_COUNTEDSTACK_H
#define LILAC_NATIVE_WASM_COUNTEDSTACK_H

namespace llvm {
class AsmPrinter;
class Module;
} // namespace llvm

namespace lilac::native {

/// Makes each recursive call lower the stack's counter while it runs.
void countStack(llvm::Module &Module);

/// Fills in by how much, as the printer meets each function.
void measureFrames(llvm::AsmPrinter &Printer);

} // namespace lilac::native

#endif // LILAC_NATIVE_WASM_COUNTEDSTACK_H
