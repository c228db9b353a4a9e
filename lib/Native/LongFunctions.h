// Keeps the time of LLVM's code generator in step with a function's size.

#ifndef LILAC_NATIVE_LONGFUNCTIONS_H
#define LILAC_NATIVE_LONGFUNCTIONS_H

namespace llvm {
class Function;
} // namespace llvm

namespace lilac::native {

/// Comes after all other passes on the IR. A short function stays as it is.
void easeCodeGeneration(llvm::Function &F, unsigned Level);

} // namespace lilac::native

#endif // LILAC_NATIVE_LONGFUNCTIONS_H
