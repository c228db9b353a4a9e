// A plain WASI host has no timers, no modes of a terminal and no view of the
// source. Output waits until the program does, and keys come as from a pipe.

#include "../../Executable.h"
#include "../../Signals.h"
#include "../../Terminal.h"

namespace lilac::runtime::platform {

void startFlushTimer() {}

void takeKeysAtOnce() {}

bool hasWaitingKey() { return true; }

void restoreTerminal() {}

void showPlace(const Place & /*Where*/) {}

} // namespace lilac::runtime::platform
