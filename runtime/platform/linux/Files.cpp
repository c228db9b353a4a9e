// Linux's share of the work on files. See ../posix/Files.cpp for the rest.

#include "../Files.h"
#include "../posix/System.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

namespace lilac::runtime::platform {

bool leadsOutside(const char *Name) {
  char Target[PATH_MAX];
  char Here[PATH_MAX];
  if (!realpath(Name, Target) || !realpath(".", Here))
    return false;
  const size_t Size = strlen(Here);
  return Size > 1 && (strncmp(Target, Here, Size) != 0 || Target[Size] != '/');
}

Int processNumber() { return getpid(); }

bool followLinks(const char *Path, char *Into) { return realpath(Path, Into); }

void copyRights(int File, const struct stat &From) {
  // Only some users may give a file away, and the others keep it.
  [[maybe_unused]] const int Refused = fchown(File, From.st_uid, From.st_gid);
  fchmod(File, From.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

void holdSignals(bool Hold) {
  static sigset_t Before;
  sigset_t All;
  sigfillset(&All);
  if (Hold)
    sigprocmask(SIG_BLOCK, &All, &Before);
  else
    sigprocmask(SIG_SETMASK, &Before, nullptr);
}

} // namespace lilac::runtime::platform
