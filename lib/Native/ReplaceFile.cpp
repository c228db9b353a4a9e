// Writes a file beside its destination and renames it, so that the destination
// is at all times either the old file or the whole new one. Signals wait
// meanwhile, so that none leaves the temporary file behind. SIGKILL does not
// wait, so where the system allows, the file has no name until it is whole.

#include "lilac/Native/ReplaceFile.h"

#include "lilac/Native/ScratchFile.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace lilac::native {
namespace {

/// The new file, until it takes the old one's place.
class Draft {
public:
  Draft(llvm::StringRef Bytes, unsigned Mode, bool IsDurable)
      : Bytes(Bytes), Mode(Mode), IsDurable(IsDurable) {}
  Draft(const Draft &) = delete;
  Draft &operator=(const Draft &) = delete;
  ~Draft() { discard(); }

  std::error_code replace(llvm::StringRef Path) {
    const std::filesystem::path Folder =
        ("." / std::filesystem::path(Path.str())).parent_path();
    if (!writeThenName(Folder))
      if (std::error_code Error = nameThenWrite(Folder))
        return Error;
    if (std::error_code Error = llvm::sys::fs::rename(Name, Path))
      return Error;
    Name.clear();
    return {};
  }

private:
  /// Tells whether it worked. If not, the other way works or finds the cause.
  bool writeThenName(const std::filesystem::path &Folder) {
    const int File = open(Folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC,
                          S_IRUSR | S_IWUSR);
    if (File < 0)
      return false;
    const std::string Handle = "/proc/self/fd/" + std::to_string(File);
    std::string Wanted = Folder / (".lilac-" + std::to_string(getpid()));
    if (!fill(File) && linkat(AT_FDCWD, Handle.c_str(), AT_FDCWD,
                              Wanted.c_str(), AT_SYMLINK_FOLLOW) == 0)
      Name = std::move(Wanted);
    if (close(File) != 0)
      discard();
    return !Name.empty();
  }

  std::error_code nameThenWrite(const std::filesystem::path &Folder) {
    std::string Pattern = Folder / ".lilac-XXXXXX";
    const int File = mkstemp(Pattern.data());
    if (File < 0)
      return llvm::errnoAsErrorCode();
    Name = std::move(Pattern);
    const std::error_code Error = fill(File);
    return close(File) != 0 && !Error ? llvm::errnoAsErrorCode() : Error;
  }

  std::error_code fill(int File) const {
    fchmod(File, Mode); // Some file systems have no modes.
    const std::error_code Error = writeAll(File, Bytes);
    return !Error && IsDurable && fsync(File) != 0 ? llvm::errnoAsErrorCode()
                                                   : Error;
  }

  void discard() {
    if (!Name.empty())
      unlink(Name.c_str());
    Name.clear();
  }

  llvm::StringRef Bytes;
  unsigned Mode;
  bool IsDurable;
  std::string Name;
};

} // namespace

std::error_code replaceFile(llvm::StringRef Path, llvm::StringRef Bytes,
                            unsigned Mode, bool IsDurable) {
  sigset_t All;
  sigset_t Before;
  sigfillset(&All);
  sigprocmask(SIG_BLOCK, &All, &Before);
  const llvm::scope_exit Unblock(
      [&] { sigprocmask(SIG_SETMASK, &Before, nullptr); });
  return Draft(Bytes, Mode, IsDurable).replace(Path);
}

} // namespace lilac::native
