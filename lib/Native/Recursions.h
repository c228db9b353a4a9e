// The recursions in LLVM's IR.

#ifndef LILAC_NATIVE_RECURSIONS_H
#define LILAC_NATIVE_RECURSIONS_H

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace llvm {
class CallInst;
class Function;
class Module;
} // namespace llvm

namespace lilac::native {

using CallSet = llvm::SmallSetVector<llvm::CallInst *, 4>;

/// Each recursive function, with its calls that may lead back to it.
llvm::MapVector<llvm::Function *, CallSet> findRecursions(llvm::Module &Module);

} // namespace lilac::native

#endif // LILAC_NATIVE_RECURSIONS_H
