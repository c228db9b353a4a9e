// The machine's stack frames.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_FRAMES_H
#define LILAC_RUNTIME_PLATFORM_LINUX_FRAMES_H

#include "lilac/Runtime/CodeTable.h"

namespace lilac::runtime {

/// Whether two words at this address lie in the stack.
bool isOnStack(const void *Address);

/// The call of compiled code that returns to an address, or null.
const MachineCall *findCall(const char *ReturnAddress);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_PLATFORM_LINUX_FRAMES_H
