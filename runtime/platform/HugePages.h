// Huge pages for the large blocks that are densely used. On a system that has
// none, these do nothing, and every range may be sparse.

#ifndef LILAC_RUNTIME_PLATFORM_HUGEPAGES_H
#define LILAC_RUNTIME_PLATFORM_HUGEPAGES_H

#include <stddef.h>

namespace lilac::runtime::platform {

/// Lets a range have huge pages where they waste little. `Start` is a multiple
/// of their size.
void offerHugePages(char *Start, size_t Size);

/// Ends the offer, before the range is unmapped or reused. Tells whether it may
/// be sparse, so that to clear it would take far more memory than it has now.
bool withdrawHugePages(char *Start);

/// While sampling is paused no signal comes, and no range gains huge pages.
void pauseSampling(bool Pause);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_HUGEPAGES_H
