// The functions whose results depend on the C library. This folder is always
// built with musl, for the console too, so that it agrees with executables.
// None of them depends on a locale.

#ifndef LILAC_RUNTIME_LIBC_LIBRARY_H
#define LILAC_RUNTIME_LIBC_LIBRARY_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

extern "C" {

/// Finds the first match of a POSIX extended regular expression in UTF-8 text.
/// It passes on the bounds of that, and of each group. Gives null, or what is
/// wrong with the pattern.
const char *lilac_libcMatch(const char *Subject, const char *Pattern,
                            void (*Add)(void *Context, Int Start, Int End),
                            void *Context);

/// Unicode's simple case mappings.
uint32_t lilac_libcUpper(uint32_t Code);
uint32_t lilac_libcLower(uint32_t Code);
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_LIBC_LIBRARY_H
