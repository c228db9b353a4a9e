// Compiles an entry, and runs it in this process.

#ifndef LILAC_LIB_CONSOLE_RUNNER_H
#define LILAC_LIB_CONSOLE_RUNNER_H

#include "Uses.h"

#include "lilac/Native/Jit.h"
#include "lilac/Pipeline/Compilation.h"

namespace lilac::console {

class Runner {
public:
  Runner(pipeline::Options Chosen, Sources &Files);

  /// Runs `E`, which needs what `Needs` has gathered. Tells whether it came to
  /// its end; if not, it has said why.
  bool run(basic::Entry E, const Uses &Needs, bool Warns = false);
  /// The machine code of `E`, unless there are errors.
  std::optional<std::string> assembly(basic::Entry E, const Uses &Needs);

  /// The code that has run since the last call, as the optimiser left it.
  std::vector<std::unique_ptr<core::Module>> takeCode() {
    return std::exchange(Code, {});
  }

private:
  std::unique_ptr<core::Module> lower(basic::Entry &E, const Uses &Needs) const;
  std::optional<std::string> compile(core::Module &M,
                                     const pipeline::Options &How);
  std::string sourceLine(const basic::Entry &E,
                         const runtime::Place &Where) const;
  bool execute(llvm::StringRef Object, const basic::Entry &E);

  pipeline::Options Settings;
  Sources &Files;
  native::Jit Loader;
  /// The long constant strings. A global may hold one for good.
  llvm::StringMap<uint64_t> Strings;
  std::vector<std::unique_ptr<core::Module>> Code;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_RUNNER_H
