// The Core-to-Core stage.

#ifndef LILAC_TRANSFORM_OPTIMIZE_H
#define LILAC_TRANSFORM_OPTIMIZE_H

#include "lilac/Core/IR.h"
#include "lilac/Target/Description.h"

#include <functional>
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
  target::Description Target = {};
  /// Verify the module after each transform, and abort if it is broken.
  bool Verify = false;
  /// Leave an assertion wherever a fact removes a check or a branch.
  bool Audit = false;
  /// Some of `optionalPassNames`.
  std::vector<std::string> Disabled = {};
  /// If given, this gets the remarks, in the order of the source.
  std::vector<Remark> *Remarks = nullptr;
  /// If given, this is called with the name of each pass that has just run.
  std::function<void(llvm::StringRef)> AfterPass = {};
};

/// The names that `--disable` takes.
std::vector<llvm::StringRef> optionalPassNames();
/// Those, and the full name of every pass.
std::vector<llvm::StringRef> passNames();
/// Whether one of `passNames` stands for the pass of that full name.
bool namesPass(llvm::StringRef Name, llvm::StringRef FullName);

/// Optimises `M` as far as the level asks, and makes it ready for code
/// generation. Its output and its first trap stay the same.
void optimize(core::Module &M, const Options &Opts);

/// Removes the functions that are never called, and runs just these passes, at
/// any level. None runs once `M` counts its references: then this gives false.
bool runPasses(core::Module &M, const Options &Opts,
               llvm::ArrayRef<std::string> Names);

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_OPTIMIZE_H
