// Which counted values need no reference of their own.

#ifndef LILAC_LIB_TRANSFORM_LOWERING_BORROWS_H
#define LILAC_LIB_TRANSFORM_LOWERING_BORROWS_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

/// Whether `O` takes over a reference to its operand.
bool takes(const core::Op &O, unsigned Index, const core::Function &F);

/// Maps each value that can be borrowed to the value that holds it. That one
/// must then live as long as it does.
llvm::DenseMap<const core::Value *, core::Value *>
findBorrows(const core::Function &F);

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_LOWERING_BORROWS_H
