// Writes a file beside its destination and renames it, so that the destination
// is at all times either the old file or the whole new one. Signals wait
// meanwhile, so that none leaves the temporary file behind.

#include "lilac/Native/ReplaceFile.h"

#include "lilac/Native/ScratchFile.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <csignal>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace lilac::native {

std::error_code replaceFile(llvm::StringRef Path, llvm::StringRef Bytes,
                            unsigned Mode, bool IsDurable) {
  sigset_t All;
  sigset_t Before;
  sigfillset(&All);
  sigprocmask(SIG_BLOCK, &All, &Before);
  const llvm::scope_exit Unblock(
      [&] { sigprocmask(SIG_SETMASK, &Before, nullptr); });

  std::string Temporary =
      std::filesystem::path(Path.str()).parent_path() / ".lilac-XXXXXX";
  int File = mkstemp(Temporary.data());
  if (File < 0)
    return llvm::errnoAsErrorCode();
  fchmod(File, Mode); // Some file systems have no modes.
  std::error_code Error = writeAll(File, Bytes);
  if (!Error && IsDurable && fsync(File) != 0)
    Error = llvm::errnoAsErrorCode();
  if (close(File) != 0 && !Error)
    Error = llvm::errnoAsErrorCode();
  if (!Error)
    Error = llvm::sys::fs::rename(Temporary, Path);
  if (Error)
    unlink(Temporary.c_str());
  return Error;
}

} // namespace lilac::native
