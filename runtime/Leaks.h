// Counts what is allocated, so that tests can tell that all of it is freed.

#ifndef LILAC_RUNTIME_LEAKS_H
#define LILAC_RUNTIME_LEAKS_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

struct LiveCounts {
  Int Bigs;
  Int Strings;
  Int Collections;
};
extern LiveCounts LiveObjects;

/// Runs at a normal end, if it is set. So a program that counts nothing links
/// no check.
extern void (*LeakCheck)();
/// With LILAC_CHECK_LEAKS, it reports what is left.
void checkForLeaks();

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_LEAKS_H
