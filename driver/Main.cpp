// Carries out the commands of `lilac`.

#include "CommandLine.h"
#include "Output.h"
#include "Profile.h"
#include "Rewrite.h"
#include "Run.h"

#include "lilac/Console/Console.h"
#include "lilac/Editor/Server.h"
#include "lilac/Native/Linker.h"
#include "lilac/Pipeline/LargeStack.h"

#include "llvm/Support/Error.h"
#include "llvm/Support/Path.h"

#include <csignal>
#include <nss.h>
#include <unistd.h>

namespace lilac::driver {
namespace {

/// Carries out the command for one file.
class Job {
public:
  Job(const Invocation &Call, const Input &Source)
      : Call(Call), Source(Source), Settings(Call.Settings),
        Unit(Settings, Files), Diags(Unit.diagnostics()) {}

  /// Tells whether it went well. A program that starts does not return here.
  bool perform() {
    // Past the limit on a file's size, a write should fail like any other.
    auto *Inherited = std::signal(SIGXFSZ, SIG_IGN);
    std::optional<std::string> Product = compile();
    if (Product && Call.writesOutput())
      write(*Product);
    std::signal(SIGXFSZ, Inherited);

    Diags.print(llvm::errs());
    if (Call.Time)
      Unit.timings().print(llvm::errs());
    if (Product && Call.Action == Command::Run)
      run(*Product);
    return !Diags.hasErrors();
  }

private:
  std::optional<std::string> compile() {
    if (Call.Profile) {
      llvm::ErrorOr<int> File = openProfile();
      if (!File) {
        Diags.report({}, diag::CannotWrite, "<profile>",
                     File.getError().message());
        return std::nullopt;
      }
      Settings.ProfileFile = *File;
    }
    auto MayWrite = [&] {
      return !Call.writesOutput() ||
             checkOutput(Call.Output, Source.Path, Settings.Emit, Diags);
    };
    if (Settings.Emit == pipeline::Product::Runtime)
      return MayWrite() ? std::optional(runtime()) : std::nullopt;
    if (Source.isCompiled())
      return MayWrite() ? Unit.resume(Source.Path, *Source.Lang) : std::nullopt;
    const SourceFile *File = Unit.read(Source.Path);
    if (!File || !MayWrite())
      return std::nullopt;
    assert(Source.Lang && "a file that can be read has a language");
    return Unit.compile(*File, *Source.Lang);
  }

  std::string runtime() const {
    using enum native::RuntimeKind;
    return native::runtimeObject(Settings.Cpu.platform(),
                                 Settings.Dialect.BigInts ? WithBigs : Plain)
        .str();
  }

  void write(llvm::StringRef Bytes) {
    Unit.timings().measure("write", [&] {
      // Only a program that the system can start is marked as executable.
      writeOutput(Call.Output, Bytes,
                  Settings.Cpu.isWasm() ? pipeline::Product::Object
                                        : Settings.Emit,
                  Diags);
    });
  }

  void run(llvm::StringRef Executable) {
    std::vector<std::string> Arguments = Call.Arguments;
    Arguments.insert(Arguments.begin(),
                     llvm::sys::path::stem(Source.Path).str());
    const std::error_code Error =
        Settings.ProfileFile
            ? profile({Executable, *Settings.ProfileFile, Files,
                       Unit.loopRemarks()},
                      Arguments)
            : driver::run(Executable, Arguments, Settings.Debug);
    Diags.report({}, diag::CannotRun, Source.Path, Error.message());
    Diags.print(llvm::errs());
  }

  const Invocation &Call;
  const Input &Source;
  pipeline::Options Settings;
  Sources Files;
  pipeline::Compilation Unit;
  Diagnostics &Diags;
};

/// Makes sure that the answer to `--help` or `--version` was written.
Status finishAnswer(Status SoFar) {
  if (std::fflush(stdout) == 0 && !std::ferror(stdout))
    return SoFar;
  const std::string Reason = llvm::errnoAsErrorCode().message();
  llvm::errs() << "lilac: error: "
               << diag::message(diag::CannotWrite, "<stdout>", Reason) << '\n';
  return Status::Failure;
}

Status serveEditor(const pipeline::Options &Settings) {
  bool WasShutDown = false;
  pipeline::runOnLargeStack([&] {
    WasShutDown = editor::serve(Settings, STDIN_FILENO, llvm::outs());
  });
  return WasShutDown ? Status::Success : Status::Failure;
}

Status runCommand(std::vector<std::string> Arguments) {
  auto Parsed = parseCommandLine(std::move(Arguments));
  const Invocation *Call = std::get_if<Invocation>(&Parsed);
  if (!Call)
    return finishAnswer(*std::get_if<Status>(&Parsed));

  if (Call->Action == Command::Repl)
    return console::run(Call->Settings, *Call->Inputs.front().Lang,
                        Call->Inputs.front().Path)
               ? Status::Success
               : Status::Failure;

  if (Call->Action == Command::Lsp)
    return serveEditor(Call->Settings);

  Status Result = Status::Success;
  for (const Input &Source : Call->Inputs)
    if (!(Call->rewrites() ? rewrite(*Call, Source)
                           : Job(*Call, Source).perform()))
      Result = Status::Failure;
  return Result;
}

} // namespace
} // namespace lilac::driver

int main(int Count, char **Words) {
  // To find a home folder, glibc would load the system's plug-ins, which need
  // not fit the glibc that is linked in.
  __nss_configure_lookup("passwd", "files");
  auto Result = lilac::driver::runCommand({Words + 1, Words + Count});
  // Destroying LLVM's globals would only take time.
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(Result));
}
