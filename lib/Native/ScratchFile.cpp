// Scratch files, through Linux's memfd and /proc.

#include "lilac/Native/ScratchFile.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <vector>

namespace lilac::native {

std::error_code writeAll(int Descriptor, llvm::StringRef Bytes) {
  llvm::raw_fd_ostream OS(Descriptor, /*shouldClose=*/false,
                          /*unbuffered=*/true);
  OS << Bytes;
  std::error_code Error = OS.error();
  OS.clear_error();
  return Error;
}

ScratchFile::~ScratchFile() {
  removeFromDisk();
  if (Descriptor >= 0)
    close(Descriptor);
}

std::error_code ScratchFile::create(llvm::StringRef Bytes) {
  return openInMemory() ? writeAll(Descriptor, Bytes) : createOnDisk(Bytes);
}

bool ScratchFile::openInMemory() {
  int File = memfd_create("lilac", MFD_CLOEXEC);
  if (File < 0)
    return false;
  Path = "/proc/self/fd/" + std::to_string(File);
  if (access(path(), R_OK | X_OK) != 0) {
    close(File);
    return false;
  }
  Descriptor = File;
  return true;
}

std::error_code ScratchFile::createOnDisk(llvm::StringRef Bytes) {
  int Writer = -1;
  llvm::SmallString<128> Name;
  // An empty root has no temporary folder.
  if (auto Error =
          llvm::sys::fs::createTemporaryFile("lilac", "", Writer, Name))
    if (llvm::sys::fs::createUniqueFile(".lilac-%%%%%%%%", Writer, Name))
      return Error;
  Path = Name.str();
  IsOnDisk = true;

  std::error_code Error = writeAll(Writer, Bytes);
  fchmod(Writer, S_IRWXU);
  close(Writer); // A file that is open for writing cannot be executed.
  if (Error)
    return Error;
  Descriptor = open(path(), O_RDONLY | O_CLOEXEC);
  return Descriptor < 0 ? llvm::errnoAsErrorCode() : std::error_code();
}

void ScratchFile::removeFromDisk() {
  if (IsOnDisk)
    unlink(path());
  IsOnDisk = false;
}

std::vector<char *> argumentVector(llvm::ArrayRef<std::string> Arguments) {
  std::vector<char *> Pointers;
  for (const std::string &Argument : Arguments)
    Pointers.push_back(const_cast<char *>(Argument.c_str()));
  Pointers.push_back(nullptr);
  return Pointers;
}

std::error_code ScratchFile::execute(llvm::ArrayRef<std::string> Arguments) {
  const std::vector<char *> Pointers = argumentVector(Arguments);
  removeFromDisk();
  fexecve(Descriptor, Pointers.data(), environ);
  // An interpreter, such as an emulator under binfmt_misc, opens the file again
  // by its descriptor. So that must outlast the `exec`.
  if (errno == ENOENT && fcntl(Descriptor, F_SETFD, 0) == 0)
    fexecve(Descriptor, Pointers.data(), environ);
  return llvm::errnoAsErrorCode();
}

} // namespace lilac::native
