// WASI's share of the work on files. See ../posix/Files.cpp for the rest.

#include "../Files.h"
#include "../Random.h"
#include "../posix/System.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

namespace lilac::runtime::platform {

/// The current folder is one that the host has opened, and it follows no link
/// out of those.
bool leadsOutside(const char * /*Name*/) { return false; }

Int processNumber() { return freshSeed() & INT32_MAX; }

bool followLinks(const char *Path, char *Into) {
  constexpr int MostLinks = 40;
  char Link[PATH_MAX];
  size_t Size = strlen(Path);
  size_t FolderSize = 0;
  for (int Links = 0; Links <= MostLinks && FolderSize + Size < PATH_MAX;
       ++Links) {
    memcpy(Into + FolderSize, Path, Size);
    Into[FolderSize + Size] = 0;
    const ssize_t Count = readlink(Into, Link, sizeof Link);
    if (Count <= 0)
      return true;
    const char *Slash = strrchr(Into, '/');
    FolderSize = Slash && Link[0] != '/' ? Slash + 1 - Into : 0;
    Path = Link;
    Size = Count;
  }
  errno = ENAMETOOLONG;
  return false;
}

/// WASI knows neither owners nor permissions.
void copyRights(int /*File*/, const struct stat & /*From*/) {}

void holdSignals(bool /*Hold*/) {}

} // namespace lilac::runtime::platform
