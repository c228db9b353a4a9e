// Vector operations in the forms that NEON and WebAssembly have.

#ifndef LILAC_NATIVE_LANEFORMS_H
#define LILAC_NATIVE_LANEFORMS_H

namespace llvm {
class Function;
} // namespace llvm

namespace lilac::native {

void chooseLaneForms(llvm::Function &F);

} // namespace lilac::native

#endif // LILAC_NATIVE_LANEFORMS_H
