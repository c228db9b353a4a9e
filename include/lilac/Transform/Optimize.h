// The Core-to-Core stage.

#ifndef LILAC_TRANSFORM_OPTIMIZE_H
#define LILAC_TRANSFORM_OPTIMIZE_H

#include "lilac/Core/IR.h"

#include <string>
#include <vector>

namespace lilac::transform {

/// What became of a loop, a check, an array or a function, and why.
struct Remark {
  Location Loc;
  std::string Subject;
  std::string Fate;
};

struct Options {
  unsigned Level = 3;
  /// The width of the target's vectors. At 512, it has cheap masks too.
  unsigned VectorBits = 128;
  /// Verify the module after each transform, and abort if it is broken.
  bool Verify = false;
  /// Leave an assertion wherever a fact removes a check or a branch.
  bool Audit = false;
  /// Spellings from `transformNames`.
  std::vector<std::string> Disabled = {};
  /// If given, this gets the remarks, in the order of the source.
  std::vector<Remark> *Remarks = nullptr;
};

llvm::ArrayRef<llvm::StringRef> transformNames();

/// Optimises `M` as far as the level asks, and makes it ready for code
/// generation. Its output and its first trap stay the same.
void optimize(core::Module &M, const Options &Opts);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_OPTIMIZE_H
