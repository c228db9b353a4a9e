// Measures time, and lets it pass.

#include "platform/Clock.h"
#include "Trap.h"

namespace lilac::runtime {

static Int StartTime;

void lilac_startClock() { StartTime = platform::nanoseconds(); }

Int lilac_readClock() {
  return (platform::nanoseconds() - StartTime) /
         platform::NanosecondsPerMillisecond;
}

double lilac_readSeconds() {
  constexpr double NanosecondsPerSecond = 1e9;
  return static_cast<double>(platform::nanoseconds() - StartTime) /
         NanosecondsPerSecond;
}

void lilac_delay(Site Where, Int Milliseconds) {
  flushOutput();
  trapIfInterrupted(Where);
  if (Milliseconds > 0 && !platform::sleepFor(Milliseconds))
    trapIfInterrupted(Where);
}

} // namespace lilac::runtime
