// The description of x86-64 Linux.

#include "lilac/Target/Description.h"

namespace lilac::target {

Description describeX86(unsigned VectorBits) {
  const bool HasAvx512 = VectorBits >= 512;
  return {.Triple = "x86_64-unknown-linux-musl",
          .PointerBits = 64,
          .StackPointer = "rsp",
          .ArgumentRegisters = 6,
          .Vector = {.Bits = VectorBits,
                     .CanCheck = VectorBits >= 256,
                     .HasMasks = HasAvx512,
                     .NarrowestMasked = HasAvx512 ? 8U : 32U,
                     .MultipliesWords = HasAvx512,
                     .ConvertsWords = HasAvx512,
                     .CheckFeature = "AVX2"}};
}

} // namespace lilac::target
