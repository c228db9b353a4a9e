// Files as strings.

#ifndef LILAC_RUNTIME_FILES_H
#define LILAC_RUNTIME_FILES_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// Gives 0 and a new reference in `Contents`, or an error for `strerror`.
int readWholeFile(Site Where, const char *Path, String &Contents);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_FILES_H
