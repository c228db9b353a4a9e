// What the user asks for on the command line.

#ifndef LILAC_DRIVER_COMMANDLINE_H
#define LILAC_DRIVER_COMMANDLINE_H

#include "lilac/Pipeline/Compilation.h"

#include <string>
#include <variant>
#include <vector>

namespace lilac::driver {

enum class Status : uint8_t { Success = 0, Failure = 1, BadUsage = 2 };

enum class Command : uint8_t { Build, Run, Check, Repl, Opt, Fmt, Fix, Lsp };

struct Input {
  std::string Path;
  /// Null only for the runtime, or if `Path` is missing or a
  /// folder, which reading it reports.
  const pipeline::Language *Lang;

  /// Whether it is LLVM IR or an object.
  bool isCompiled() const {
    return Lang == &pipeline::llvmLanguage() ||
           Lang == &pipeline::objectLanguage();
  }
};

struct Invocation {
  Command Action = Command::Build;
  std::vector<Input> Inputs; ///< Several for `check`, `fmt` and `fix`.
  std::string Output;        ///< For `build` and `opt`; `-` is standard output.
  std::vector<std::string> Arguments; ///< For `run`.
  pipeline::Options Settings;
  bool Time = false;
  bool Profile = false;
  bool OnlyChecks = false; ///< `fmt --check`

  bool writesOutput() const {
    return Action == Command::Build || Action == Command::Opt;
  }
  bool rewrites() const {
    return Action == Command::Fmt || Action == Command::Fix;
  }
};

/// Reads the arguments after the compiler's name, and the environment. Gives a
/// status if it has already answered, with help, the version or an error.
std::variant<Invocation, Status>
parseCommandLine(std::vector<std::string> Arguments);

} // namespace lilac::driver

#endif // LILAC_DRIVER_COMMANDLINE_H
