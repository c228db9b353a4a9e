// Tells which calls led to a trap.

#ifndef LILAC_RUNTIME_CALLERS_H
#define LILAC_RUNTIME_CALLERS_H

#include "lilac/Runtime/CodeTable.h"

namespace lilac::runtime {

/// What a frame pointer points to. The runtime keeps one in all its functions.
struct FrameRecord {
  const FrameRecord *Caller;
  const char *ReturnAddress;
};

/// Set while code without frame pointers is on the stack: the runtime's last
/// frame before that code.
extern const FrameRecord *FrameBeforeLibrary;

/// The call of compiled code that returns to an address, or null.
const MachineCall *findCall(const char *ReturnAddress);

/// Puts a line for each call that is in progress, the innermost first.
void putCallers();

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_CALLERS_H
