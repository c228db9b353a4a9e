// Keeps masks as wide as their lanes, on a CPU without mask registers.

#ifndef LILAC_LIB_NATIVE_WIDEMASKS_H
#define LILAC_LIB_NATIVE_WIDEMASKS_H

namespace llvm {
class Function;
class TargetMachine;
} // namespace llvm

namespace lilac::native {

/// This must follow LLVM's passes, which would undo it.
void widenMasks(llvm::Function &F, llvm::TargetMachine &Machine);

} // namespace lilac::native

#endif // LILAC_LIB_NATIVE_WIDEMASKS_H
