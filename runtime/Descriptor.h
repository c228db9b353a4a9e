// Reads and writes that outlast signals and non-blocking descriptors.

#ifndef LILAC_RUNTIME_DESCRIPTOR_H
#define LILAC_RUNTIME_DESCRIPTOR_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// Writes all the bytes. Gives 0, or the number of the error.
int writeAll(int Descriptor, Text Data);

/// Waits for some bytes and gives their count: 0 at the end of the input, and
/// -1 with `errno` set on an error.
Int readSome(int Descriptor, char *Into, Int Room);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_DESCRIPTOR_H
