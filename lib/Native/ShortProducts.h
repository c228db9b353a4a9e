// Helps the code generator to cheap products of 64-bit lanes.

#ifndef LILAC_LIB_NATIVE_SHORTPRODUCTS_H
#define LILAC_LIB_NATIVE_SHORTPRODUCTS_H

namespace llvm {
class Function;
} // namespace llvm

namespace lilac::native {

/// This must follow LLVM's passes, which would undo it.
void shortenProducts(llvm::Function &F);

} // namespace lilac::native

#endif // LILAC_LIB_NATIVE_SHORTPRODUCTS_H
