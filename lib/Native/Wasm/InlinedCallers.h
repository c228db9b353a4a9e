// Tells the runtime of inlined calls, where it cannot walk the stack.

#ifndef LILAC_NATIVE_WASM_INLINEDCALLERS_H
#define LILAC_NATIVE_WASM_INLINEDCALLERS_H

namespace llvm {
class Module;
} // namespace llvm

namespace lilac::native {

void noteInlinedCallers(llvm::Module &Module);

} // namespace lilac::native

#endif // LILAC_NATIVE_WASM_INLINEDCALLERS_H
