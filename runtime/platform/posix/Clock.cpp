// Time, from the monotonic clock.

#include "../Clock.h"
#include "../../Process.h"

#include <errno.h>
#include <time.h>

namespace lilac::runtime::platform {

constexpr Int MillisecondsPerSecond = 1'000;

Int nanoseconds() {
  timespec Now;
  clock_gettime(CLOCK_MONOTONIC, &Now);
  return Now.tv_sec * MillisecondsPerSecond * NanosecondsPerMillisecond +
         Now.tv_nsec;
}

bool sleepFor(Int Milliseconds) {
  timespec Left = {Milliseconds / MillisecondsPerSecond,
                   static_cast<long>(Milliseconds % MillisecondsPerSecond *
                                     NanosecondsPerMillisecond)};
  while (nanosleep(&Left, &Left) != 0 && errno == EINTR)
    if (isInterrupted())
      return false;
  return true;
}

} // namespace lilac::runtime::platform
