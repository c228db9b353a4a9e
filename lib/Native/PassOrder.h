// Which of LLVM's passes run, and in what order.

#ifndef LILAC_NATIVE_PASSORDER_H
#define LILAC_NATIVE_PASSORDER_H

#include "llvm/Passes/PassBuilder.h"

namespace lilac::native {

llvm::ModulePassManager buildPipeline(llvm::PassBuilder &Builder,
                                      unsigned Level);

} // namespace lilac::native

#endif // LILAC_NATIVE_PASSORDER_H
