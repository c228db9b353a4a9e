// Steers LLVM's code generator away from masked stores that are wrong or slow.

#ifndef LILAC_NATIVE_MASKEDSTORES_H
#define LILAC_NATIVE_MASKEDSTORES_H

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace lilac::native {

/// Comes after the passes that optimise the IR, which would undo it.
void guardMaskedStores(llvm::Module &Module,
                       const llvm::TargetMachine &Machine);

} // namespace lilac::native

#endif // LILAC_NATIVE_MASKEDSTORES_H
