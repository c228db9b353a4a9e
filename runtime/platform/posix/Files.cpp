// Reads and replaces files with POSIX calls.

#include "../Files.h"
#include "../../Decimal.h"
#include "../../Process.h"
#include "System.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lilac::runtime::platform {

constexpr mode_t NewFileMode = 0666;

// WASI takes an empty path for the current folder, and opens a folder to read.

FileSort sortOfFile(const char *Path) {
  if (*Path == 0)
    return FileSort::Missing;
  struct stat Status;
  if (stat(Path, &Status) != 0)
    return errno == ENOENT || errno == ENOTDIR ? FileSort::Missing
                                               : FileSort::Hidden;
  if (S_ISDIR(Status.st_mode))
    return FileSort::Folder;
  return S_ISREG(Status.st_mode) ? FileSort::Regular : FileSort::Special;
}

/// Whether the call that just failed is worth repeating.
static bool wasSignalled() { return errno == EINTR && !isInterrupted(); }

int readFile(const char *Path, void (*Take)(void *, Text), void *Context) {
  if (*Path == 0)
    return ENOENT;
  if (sortOfFile(Path) == FileSort::Folder)
    return EISDIR;
  const int File = open(Path, O_RDONLY | O_CLOEXEC);
  if (File < 0)
    return errno;
  static char Piece[65536];
  Int Count = 0;
  while ((Count = read(File, Piece, sizeof Piece)) != 0) {
    if (Count > 0)
      Take(Context, {Piece, Count});
    else if (!wasSignalled())
      break;
  }
  const int Error = Count < 0 ? errno : 0;
  close(File);
  return Error;
}

static int writeAndClose(int File, Text Rest, bool Syncs) {
  int Error = 0;
  while (Error == 0 && Rest.Size > 0) {
    const Int Count = write(File, Rest.Bytes, Rest.Size);
    if (Count > 0)
      Rest = {Rest.Bytes + Count, Rest.Size - Count};
    else if (Count == 0 || !wasSignalled())
      Error = Count == 0 ? ENOSPC : errno;
  }
  // EINVAL is from a file system that cannot do it.
  if (Error == 0 && Syncs && fsync(File) != 0 && errno != EINVAL)
    Error = errno;
  return close(File) != 0 && Error == 0 ? errno : Error;
}

/// Makes a hidden file in the folder of `Path`, and gives its descriptor or -1.
static int createBeside(const char *Path, char *Name) {
  constexpr char Prefix[] = ".lilac-";
  const char *Slash = strrchr(Path, '/');
  const size_t FolderSize = Slash ? Slash + 1 - Path : 0;
  if (FolderSize + sizeof Prefix + MaxDecimalSize > PATH_MAX) {
    errno = ENAMETOOLONG;
    return -1;
  }
  memcpy(Name, Path, FolderSize);
  char *Digits = stpcpy(Name + FolderSize, Prefix);
  for (Int Number = processNumber();; ++Number) {
    *formatDecimal(Number, Digits) = 0;
    const int File =
        open(Name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NewFileMode);
    if (File >= 0 || errno != EEXIST)
      return File;
  }
}

/// `Old` is null if there is no file yet.
static int writeAndRename(const char *Path, const struct stat *Old,
                          Text Contents) {
  char Name[PATH_MAX];
  const int File = createBeside(Path, Name);
  if (File < 0)
    return errno;
  if (Old)
    copyRights(File, *Old);
  int Error = writeAndClose(File, Contents, /*Syncs=*/true);
  if (Error == 0 && rename(Name, Path) != 0)
    Error = errno;
  if (Error != 0)
    unlink(Name);
  return Error;
}

int replaceFile(const char *Path, Text Contents) {
  if (*Path == 0)
    return ENOENT;
  struct stat Old;
  char Target[PATH_MAX];
  const bool Exists = stat(Path, &Old) == 0;
  if (!Exists && errno != ENOENT)
    return errno;
  if (Exists && !S_ISREG(Old.st_mode)) {
    const int File = open(Path, O_WRONLY | O_CLOEXEC);
    return File < 0 ? errno : writeAndClose(File, Contents, /*Syncs=*/false);
  }
  if (Exists && (access(Path, W_OK) != 0 || !followLinks(Path, Target)))
    return errno;
  // No signal may end the program while the hidden file exists.
  holdSignals(true);
  const int Error =
      writeAndRename(Exists ? Target : Path, Exists ? &Old : nullptr, Contents);
  holdSignals(false);
  return Error;
}

int appendToFile(const char *Path, Text More) {
  if (*Path == 0)
    return ENOENT;
  const int File =
      open(Path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, NewFileMode);
  return File < 0 ? errno : writeAndClose(File, More, /*Syncs=*/false);
}

} // namespace lilac::runtime::platform
