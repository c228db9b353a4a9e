// Overflow tests of products that need no wide product.

#ifndef LILAC_NATIVE_WASM_CHECKEDPRODUCTS_H
#define LILAC_NATIVE_WASM_CHECKEDPRODUCTS_H

namespace llvm {
class Module;
} // namespace llvm

namespace lilac::native {

void expandCheckedProducts(llvm::Module &Module);

} // namespace lilac::native

#endif // LILAC_NATIVE_WASM_CHECKEDPRODUCTS_H
