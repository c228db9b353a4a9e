// From LLVM IR to machine code.

#ifndef LILAC_NATIVE_BACKEND_H
#define LILAC_NATIVE_BACKEND_H

#include "lilac/Target/Cpu.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBufferRef.h"

#include <memory>
#include <string>
#include <vector>

namespace llvm {
class LLVMContext;
class Module;
class TargetMachine;
} // namespace llvm

namespace lilac::native {

class BackgroundJob;

/// Owns one LLVM module, and takes it through LLVM for one CPU. Fill in
/// `module()`, call `optimize`, and then ask for one form of the result.
class Backend {
public:
  /// `Level` is 0 to 3, as in `-O`. Resident code is for `Jit`.
  Backend(target::Cpu Target, unsigned Level, llvm::StringRef ModuleName,
          bool IsResident = false);
  ~Backend();

  /// Empty at first, but for its triple and data layout.
  llvm::Module &module() { return *Module; }
  /// Replaces the module with that in a file of text or bitcode.
  llvm::Error load(llvm::MemoryBufferRef File);
  /// The names of the symbols that the module defines for the linker.
  std::vector<std::string> symbols() const;
  /// Tells whether the module is well formed, and writes why not to `OS`.
  bool verify(llvm::raw_ostream &OS) const;
  /// `BudgetScale` multiplies the work that a short program is allowed.
  /// With `MaySplit`, only `objects` may follow.
  void optimize(double BudgetScale, bool MaySplit);

  /// `SourceLine` gives the text of a line, with no control character, or
  /// nothing.
  std::string ir(llvm::function_ref<std::string(unsigned)> SourceLine);
  std::string assembly();
  /// One object, or two if the module was split.
  std::vector<std::string> objects();

private:
  void optimize(llvm::Module &Part, double BudgetScale);
  void describeTarget(llvm::Module &Part);
  std::string emit(llvm::Module &Part, bool AsText);

  target::Cpu Target;
  unsigned Level;
  std::unique_ptr<llvm::TargetMachine> Machine;
  std::unique_ptr<llvm::LLVMContext> Context;
  std::unique_ptr<llvm::Module> Module;
  std::unique_ptr<llvm::Module> Fallback;
  std::unique_ptr<BackgroundJob> FallbackObject;
};

} // namespace lilac::native

#endif // LILAC_NATIVE_BACKEND_H
