// Time, as the system keeps it.

#ifndef LILAC_RUNTIME_PLATFORM_CLOCK_H
#define LILAC_RUNTIME_PLATFORM_CLOCK_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime::platform {

constexpr Int NanosecondsPerMillisecond = 1'000'000;

/// The time since some fixed moment. It never goes back.
Int nanoseconds();

/// Waits for a positive time. Gives false if it gave up early, which it does
/// only once `isInterrupted()`.
bool sleepFor(Int Milliseconds);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_CLOCK_H
