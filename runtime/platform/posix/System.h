// What the code in this folder needs beyond the part of POSIX that WASI has.

#ifndef LILAC_RUNTIME_PLATFORM_POSIX_SYSTEM_H
#define LILAC_RUNTIME_PLATFORM_POSIX_SYSTEM_H

#include "lilac/Runtime/Interface.h"

#include <sys/stat.h>

namespace lilac::runtime::platform {

/// A number that another running program is unlikely to have.
Int processNumber();

/// Writes a path of the same file that does not end in a link, in up to
/// `PATH_MAX` bytes. On failure it sets `errno`.
bool followLinks(const char *Path, char *Into);

/// Gives an open file the owner and permissions of another, as far as it can.
void copyRights(int File, const struct stat &From);

/// Makes signals wait, until the next call lets them come.
void holdSignals(bool Hold);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_POSIX_SYSTEM_H
