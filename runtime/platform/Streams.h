// The standard streams. Reads and writes outlast signals and non-blocking
// descriptors. An error is a positive number that `strerror` describes.

#ifndef LILAC_RUNTIME_PLATFORM_STREAMS_H
#define LILAC_RUNTIME_PLATFORM_STREAMS_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime::platform {

enum class Stream { Input, Output, Error };

bool isTerminal(Stream Which);

/// Makes a failed write give an error, where it would have killed the process.
void reportWriteErrors();

/// Writes all the bytes, and drops them from `Data` as it goes. Gives 0, or the
/// error. Once `isEnding()`, it gives up on a stream that stays blocked.
int writeAll(Stream To, Text &Data);

/// Ends the process quietly if the error of a write means that nobody reads its
/// output any more.
void exitIfPipeClosed(int Error);

/// Waits for some bytes of input and gives their count: 0 at the end of the
/// input, or else the negated error. It fails too once `isInterrupted()`.
Int readSome(char *Into, Int Room);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_STREAMS_H
