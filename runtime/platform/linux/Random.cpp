// A seed from the kernel's entropy, or else from the time of day.

#include "../Random.h"

#include <sys/random.h>
#include <time.h>

namespace lilac::runtime::platform {

Int freshSeed() {
  Int Seed;
  if (getrandom(&Seed, sizeof Seed, GRND_NONBLOCK) == sizeof Seed)
    return Seed;
  timespec Now;
  clock_gettime(CLOCK_REALTIME, &Now);
  return Now.tv_sec ^ Now.tv_nsec << 32;
}

} // namespace lilac::runtime::platform
