// What the optimiser has said of the loop around each line, for a profile.

#ifndef LILAC_PIPELINE_LOOPREMARKS_H
#define LILAC_PIPELINE_LOOPREMARKS_H

#include "lilac/Source/Sources.h"

#include "llvm/ADT/DenseMap.h"

namespace lilac::core {
class Module;
} // namespace lilac::core

namespace lilac::pipeline {

class LoopRemarks {
public:
  /// Finds the innermost loop around each line that has none yet. After the
  /// passes, that adds the lines that were inlined into a loop.
  void findLoops(const core::Module &Program, const Sources &Files);
  void add(Location Loop, unsigned Line, llvm::StringRef Fate);

  /// As in "loop on line 7 vectorised, ...", or else empty.
  std::string of(unsigned Line) const;

private:
  struct Enclosing {
    uint32_t Loop; ///< Where it begins.
    unsigned Depth;
  };

  llvm::DenseMap<unsigned, Enclosing> Loops;
  llvm::DenseMap<uint32_t, std::string> Fates;
};

} // namespace lilac::pipeline

#endif // LILAC_PIPELINE_LOOPREMARKS_H
