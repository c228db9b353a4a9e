// Room for the stages, which recurse over trees as deep as the limits allow.

#ifndef LILAC_PIPELINE_LARGESTACK_H
#define LILAC_PIPELINE_LARGESTACK_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace lilac::pipeline {

/// Calls `Work` on a stack of 1 GiB, or on a smaller one if the system refuses.
void runOnLargeStack(llvm::function_ref<void()> Work);

} // namespace lilac::pipeline

#endif // LILAC_PIPELINE_LARGESTACK_H
