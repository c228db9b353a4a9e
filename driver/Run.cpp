// A program usually runs from memory. A debugger cannot read it there, so with
// -g it runs from a temporary folder, which another process removes afterwards.

#include "Run.h"

#include "lilac/Native/ReplaceFile.h"
#include "lilac/Native/ScratchFile.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <fcntl.h>
#include <unistd.h>

namespace lilac::driver {
namespace {

namespace fs = llvm::sys::fs;

/// Removes the folder once the descriptor that this gives is closed, as it is
/// however the program ends. Gives -1 on failure.
int removeAtEnd(llvm::StringRef Folder) {
  int Ends[2];
  if (pipe2(Ends, O_CLOEXEC) != 0)
    return -1;
  const pid_t Child = fork();
  if (Child == 0) {
    setsid(); // Ctrl-C is for the program.
    dup2(Ends[0], STDIN_FILENO);
    closefrom(STDIN_FILENO + 1);
    char Unused = 0;
    llvm::sys::RetryAfterSignal(-1, read, STDIN_FILENO, &Unused, 1);
    std::ignore = fs::remove_directories(Folder);
    _exit(0);
  }
  // The copy outlasts the `exec`, and is none of the standard streams.
  const int Held = Child < 0 ? -1 : fcntl(Ends[1], F_DUPFD, STDERR_FILENO + 1);
  close(Ends[0]);
  close(Ends[1]);
  return Held;
}

void runFromDisk(llvm::StringRef Executable,
                 llvm::ArrayRef<std::string> Arguments) {
  llvm::SmallString<128> Folder;
  if (fs::createUniqueDirectory("lilac", Folder))
    return;
  llvm::SmallString<128> Path = Folder;
  llvm::sys::path::append(Path, Arguments.front());
  const int Held = removeAtEnd(Folder);
  if (Held >= 0 && !native::replaceFile(Path, Executable, fs::owner_all))
    execv(Path.c_str(), native::argumentVector(Arguments).data());
  close(Held);
  std::ignore = fs::remove_directories(Folder);
}

} // namespace

std::error_code run(llvm::StringRef Executable,
                    llvm::ArrayRef<std::string> Arguments, bool IsForDebugger) {
  if (IsForDebugger)
    runFromDisk(Executable, Arguments);
  native::ScratchFile Program;
  std::error_code Error = Program.create(Executable);
  return Error ? Error : Program.execute(Arguments);
}

} // namespace lilac::driver
