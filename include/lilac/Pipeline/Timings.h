// How long each stage took, for `--time`.

#ifndef LILAC_PIPELINE_TIMINGS_H
#define LILAC_PIPELINE_TIMINGS_H

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <chrono>
#include <vector>

namespace lilac::pipeline {

class Timings {
public:
  /// Calls `Work`, and records its time under `Name`, a literal.
  template <typename Fn> auto measure(llvm::StringRef Name, Fn Work) {
    llvm::scope_exit Record([this, Name, Start = Clock::now()] {
      Stages.push_back({Name, Clock::now() - Start});
    });
    return Work();
  }

  /// Writes a line for each stage, and their total.
  void print(llvm::raw_ostream &OS) const;

private:
  using Clock = std::chrono::steady_clock;

  struct Stage {
    llvm::StringRef Name;
    std::chrono::duration<double, std::milli> Time;
  };

  std::vector<Stage> Stages;
};

} // namespace lilac::pipeline

#endif // LILAC_PIPELINE_TIMINGS_H
