// Compiles an entry, and runs it in this process.

#ifndef LILAC_LIB_CONSOLE_RUNNER_H
#define LILAC_LIB_CONSOLE_RUNNER_H

#include "lilac/Native/Jit.h"
#include "lilac/Pipeline/Compilation.h"

namespace lilac::console {

class Runner {
public:
  /// A statement or a function of an entry.
  struct Part {
    Location Start;
    /// What a trap shows before each of its lines.
    std::string Owner;
  };

  Runner(pipeline::Options Chosen, Sources &Files);

  const LanguageOptions &dialect() const { return Settings.Dialect; }
  /// Runs a resident module. Tells whether it came to its end; if not, it has
  /// said why.
  bool run(core::Module &M, llvm::ArrayRef<Part> Parts, bool Warns);
  /// Its machine code, unless there are errors.
  std::optional<std::string> assembly(core::Module &M);

private:
  std::optional<std::string> compile(core::Module &M,
                                     const pipeline::Options &How);
  std::string sourceLine(llvm::ArrayRef<Part> Parts,
                         const runtime::Place &Where) const;
  bool execute(llvm::StringRef Object, llvm::ArrayRef<Part> Parts);

  pipeline::Options Settings;
  Sources &Files;
  native::Jit Loader;
  /// The long constant strings. A global may hold one for good.
  llvm::StringMap<uint64_t> Strings;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_RUNNER_H
