// Links with LLD, inside this process and in memory. No name that a user chose
// reaches the linker's arguments.

#include "lilac/Native/Linker.h"

#include "Embedded.h"
#include "lilac/Native/ObjectFile.h"
#include "lilac/Native/ScratchFile.h"

#include "lld/Common/Driver.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <unistd.h>

LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(wasm)

namespace lilac::native {
namespace {

/// Sends standard output to another file while it lives.
class Redirection {
public:
  explicit Redirection(int File) : Saved(dup(STDOUT_FILENO)) {
    llvm::outs().flush();
    dup2(File, STDOUT_FILENO);
  }
  Redirection(const Redirection &) = delete;
  Redirection &operator=(const Redirection &) = delete;

  ~Redirection() {
    if (Saved < 0) {
      close(STDOUT_FILENO);
      return;
    }
    dup2(Saved, STDOUT_FILENO);
    close(Saved);
  }

private:
  int Saved;
};

/// Writes the executable to standard output, the one place that LLD can write
/// to without making a file beside it.
llvm::Error linkToStandardOutput(std::vector<const char *> Arguments,
                                 llvm::ArrayRef<llvm::StringRef> Objects) {
  Arguments.insert(Arguments.end(), {"--threads=1", "-o", "-"});
  std::vector<ScratchFile> Files(Objects.size());
  for (auto [Object, File] : llvm::zip(Objects, Files)) {
    if (std::error_code Error = File.create(Object))
      return llvm::errorCodeToError(Error);
    Arguments.push_back(File.path());
  }

  std::string Messages;
  llvm::raw_string_ostream OS(Messages);
  lld::Result Result = lld::lldMain(
      Arguments, OS, OS,
      {{lld::Gnu, &lld::elf::link}, {lld::Wasm, &lld::wasm::link}});
  if (Result.retCode != 0)
    return llvm::createStringError(llvm::StringRef(Messages).split('\n').first);

  std::error_code Error = llvm::outs().error();
  llvm::outs().clear_error();
  return llvm::errorCodeToError(Error);
}

llvm::Expected<std::string> runLinker(std::vector<const char *> Arguments,
                                      llvm::ArrayRef<llvm::StringRef> Objects) {
  ScratchFile Output;
  if (std::error_code Error = Output.create(""))
    return llvm::errorCodeToError(Error);
  auto File = llvm::sys::fs::openNativeFileForWrite(
      Output.path(), llvm::sys::fs::CD_OpenExisting, llvm::sys::fs::OF_None);
  if (!File)
    return File.takeError();
  llvm::scope_exit Close([&] { close(*File); });

  Redirection Capture(*File);
  if (llvm::Error Error = linkToStandardOutput(std::move(Arguments), Objects))
    return Error;

  auto Executable = llvm::MemoryBuffer::getFile(Output.path());
  if (!Executable)
    return llvm::errorCodeToError(Executable.getError());
  return (*Executable)->getBuffer().str();
}

std::vector<const char *> argumentsFor(target::Architecture Arch) {
  // A call with the wrong parameters is only a warning to wasm-ld.
  if (Arch == target::Architecture::Wasm)
    return {"wasm-ld", "--stack-first", "--fatal-warnings"};
  std::vector<const char *> Arguments = {"ld.lld", "--static", "--gc-sections",
                                         "--build-id=none", "-znorelro"};
  if (Arch == target::Architecture::AArch64)
    Arguments.push_back("--fix-cortex-a53-843419");
  return Arguments;
}

} // namespace

bool isBuilt(const target::Platform &For) {
  return !runtimeObject(For, RuntimeKind::Plain).empty();
}

llvm::StringRef runtimeObject(const target::Platform &For, RuntimeKind Kind) {
  return embeddedFile(For,
                      Kind == RuntimeKind::Plain ? "plain.rel" : "big.rel");
}

llvm::Expected<std::string> link(llvm::ArrayRef<std::string> Objects,
                                 const target::Platform &For,
                                 RuntimeKind Kind) {
  auto All = llvm::to_vector_of<llvm::StringRef>(Objects);
  if (For.Arch == target::Architecture::Wasm)
    for (const llvm::StringRef Object : All)
      if (llvm::Error Excess = checkEngineLimits(Object))
        return Excess;
  All.push_back(runtimeObject(For, Kind));
  return runLinker(argumentsFor(For.Arch), All);
}

llvm::Expected<std::string> combine(llvm::ArrayRef<std::string> Objects) {
  return runLinker({"ld.lld", "--relocatable"},
                   llvm::to_vector_of<llvm::StringRef>(Objects));
}

} // namespace lilac::native
