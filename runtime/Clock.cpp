// Measures time, and lets it pass.

#include "Trap.h"

#include <errno.h>
#include <time.h>

namespace lilac::runtime {

constexpr Int NanosecondsPerMillisecond = 1'000'000;
constexpr Int MillisecondsPerSecond = 1'000;

static Int StartTime;

static Int nanoseconds() {
  timespec Now;
  clock_gettime(CLOCK_MONOTONIC, &Now);
  return Now.tv_sec * MillisecondsPerSecond * NanosecondsPerMillisecond +
         Now.tv_nsec;
}

void lilac_startClock() { StartTime = nanoseconds(); }

Int lilac_readClock() {
  return (nanoseconds() - StartTime) / NanosecondsPerMillisecond;
}

void lilac_delay(Site Where, Int Milliseconds) {
  flushOutput();
  trapIfInterrupted(Where);
  timespec Left = {Milliseconds / MillisecondsPerSecond,
                   Milliseconds % MillisecondsPerSecond *
                       NanosecondsPerMillisecond};
  while (Milliseconds > 0 && nanosleep(&Left, &Left) != 0 && errno == EINTR)
    trapIfInterrupted(Where);
}

} // namespace lilac::runtime
