// Lets a long loop move on to the optimised code of an engine.

#ifndef LILAC_NATIVE_WASM_RESUMABLELOOPS_H
#define LILAC_NATIVE_WASM_RESUMABLELOOPS_H

namespace llvm {
class Module;
} // namespace llvm

namespace lilac::native {

void makeLoopsResumable(llvm::Module &Module);

} // namespace lilac::native

#endif // LILAC_NATIVE_WASM_RESUMABLELOOPS_H
