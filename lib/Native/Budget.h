// Decides how much of LLVM's work each function gets.

#ifndef LILAC_NATIVE_BUDGET_H
#define LILAC_NATIVE_BUDGET_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringRef.h"

namespace llvm {
class Any;
class Function;
class Module;
} // namespace llvm

namespace lilac::native {

/// Whether a function gets only the cheap passes, or none.
bool isRestricted(const llvm::Function &F);

class Budget {
public:
  /// Restricts the functions that the module cannot afford to optimise in full.
  /// `Scale` multiplies the budget of a short program.
  Budget(llvm::Module &Module, unsigned Level, double Scale);

  /// Whether an optional pass runs on a loop, a function or a part of the call
  /// graph.
  bool allows(llvm::StringRef Pass, const llvm::Any &Unit);

  /// Restricts the functions that the passes have made too costly to compile.
  void finish();

private:
  void share(double Scale);
  bool allows(llvm::StringRef Pass, const llvm::Function &F);
  /// By how many instructions a function may still grow.
  size_t roomFor(const llvm::Function &F);
  size_t measure(const llvm::Function &F);
  void measureModule();

  llvm::Module &Module;
  /// The functions that got only cheap passes when they were last seen.
  llvm::SmallPtrSet<const llvm::Function *, 4> Restricted;
  /// The functions that may still grow when the others must stop.
  llvm::SmallPtrSet<const llvm::Function *, 4> Hottest;
  /// Each function's instructions when it was last seen, and their sum.
  llvm::DenseMap<const llvm::Function *, size_t> Sizes;
  size_t TotalSize = 0;
  size_t MaxTotalSize = 0;
  size_t Reserve = 0; ///< How far the hottest functions may exceed that.
  /// The instructions that passes have visited since `measureModule`.
  size_t Visited = 0;
};

} // namespace lilac::native

#endif // LILAC_NATIVE_BUDGET_H
