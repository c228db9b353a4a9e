// Links with LLD, inside this process and in memory. No name that a user chose
// reaches the linker's arguments.

#include "lilac/Native/Linker.h"

#include "lilac/Native/ScratchFile.h"

#include "lld/Common/Driver.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <unistd.h>

LLD_HAS_DRIVER(elf)

// The runtime with its share of the C library: see runtime/CMakeLists.txt.
extern "C" const char RuntimeBegin[] asm("lilac_runtimeObjectBegin");
extern "C" const char RuntimeEnd[] asm("lilac_runtimeObjectEnd");
extern "C" const char BigRuntimeBegin[] asm("lilac_bigRuntimeObjectBegin");
extern "C" const char BigRuntimeEnd[] asm("lilac_bigRuntimeObjectEnd");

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
llvm::Error linkToStandardOutput(llvm::ArrayRef<std::string> Objects,
                                 RuntimeKind Kind) {
  std::vector<const char *> Arguments = {
      "ld.lld",          "--static",  "--gc-sections", "--threads=1",
      "--build-id=none", "-znorelro", "--output=-"};
  std::vector<ScratchFile> Files(Objects.size() + 1);
  for (auto [Index, File] : llvm::enumerate(Files)) {
    if (std::error_code Error = File.create(
            Index < Objects.size() ? Objects[Index] : runtimeObject(Kind)))
      return llvm::errorCodeToError(Error);
    Arguments.push_back(File.path());
  }

  std::string Messages;
  llvm::raw_string_ostream OS(Messages);
  lld::Result Result =
      lld::lldMain(Arguments, OS, OS, {{lld::Gnu, &lld::elf::link}});
  if (Result.retCode != 0)
    return llvm::createStringError(llvm::StringRef(Messages).split('\n').first);

  std::error_code Error = llvm::outs().error();
  llvm::outs().clear_error();
  return llvm::errorCodeToError(Error);
}

} // namespace

llvm::StringRef runtimeObject(RuntimeKind Kind) {
  if (Kind == RuntimeKind::WithBigs)
    return llvm::StringRef(BigRuntimeBegin, BigRuntimeEnd - BigRuntimeBegin);
  return llvm::StringRef(RuntimeBegin, RuntimeEnd - RuntimeBegin);
}

llvm::Expected<std::string> link(llvm::ArrayRef<std::string> Objects,
                                 RuntimeKind Kind) {
  ScratchFile Output;
  if (std::error_code Error = Output.create(""))
    return llvm::errorCodeToError(Error);
  auto File = llvm::sys::fs::openNativeFileForWrite(
      Output.path(), llvm::sys::fs::CD_OpenExisting, llvm::sys::fs::OF_None);
  if (!File)
    return File.takeError();
  llvm::scope_exit Close([&] { close(*File); });

  Redirection Capture(*File);
  if (llvm::Error Error = linkToStandardOutput(Objects, Kind))
    return Error;

  auto Executable = llvm::MemoryBuffer::getFile(Output.path());
  if (!Executable)
    return llvm::errorCodeToError(Executable.getError());
  return (*Executable)->getBuffer().str();
}

} // namespace lilac::native
