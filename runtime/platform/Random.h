// Randomness from the system.

#ifndef LILAC_RUNTIME_PLATFORM_RANDOM_H
#define LILAC_RUNTIME_PLATFORM_RANDOM_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime::platform {

/// A seed that differs from run to run. It never waits, and never fails.
Int freshSeed();

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_RANDOM_H
