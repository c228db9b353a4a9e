// Saves the hot loops of a function that is too costly to optimise.

#ifndef LILAC_NATIVE_HOTLOOPS_H
#define LILAC_NATIVE_HOTLOOPS_H

#include "llvm/ADT/SmallVector.h"

namespace llvm {
class Function;
} // namespace llvm

namespace lilac::native {

/// Moves the loops that are likely to run most into functions of their own, of
/// at most `MaxSize` instructions in all, and gives those.
llvm::SmallVector<llvm::Function *> outlineHotLoops(llvm::Function &F,
                                                    size_t MaxSize);

} // namespace lilac::native

#endif // LILAC_NATIVE_HOTLOOPS_H
