// The Core-to-Core stage.

#ifndef LILAC_TRANSFORM_OPTIMIZE_H
#define LILAC_TRANSFORM_OPTIMIZE_H

#include "lilac/Core/IR.h"

namespace lilac::transform {

struct Options {
  unsigned Level = 3;
  /// The width of the target's vectors. At 512, it has cheap masks too.
  unsigned VectorBits = 128;
  /// Verify the module after each transform, and abort if it is broken.
  bool Verify = false;
};

/// Optimises `M` as far as the level asks, and makes it ready for code
/// generation. Its output and its first trap stay the same.
void optimize(core::Module &M, const Options &Opts);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_OPTIMIZE_H
