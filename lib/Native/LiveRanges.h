// Keeps liveness analysis linear in a function that is too large to optimise.

#ifndef LILAC_NATIVE_LIVERANGES_H
#define LILAC_NATIVE_LIVERANGES_H

namespace llvm {
class Function;
} // namespace llvm

namespace lilac::native {

/// Leaves no value in a register for more than a short stretch of `F`.
void shortenLiveRanges(llvm::Function &F);

} // namespace lilac::native

#endif // LILAC_NATIVE_LIVERANGES_H
