// Interrupts the program so that its output is not stranded. A system without
// signals does nothing here.

#ifndef LILAC_RUNTIME_PLATFORM_SIGNALS_H
#define LILAC_RUNTIME_PLATFORM_SIGNALS_H

namespace lilac::runtime::platform {

/// Calls `flushFromHandler` once, a moment from now.
void startFlushTimer();

/// From now on, a request to end the process calls `flushFromHandler` first.
void catchEndingSignals();

/// Whether such a request has come. A write that is blocked is then interrupted
/// again and again.
bool isEnding();

/// Ends the process as the request would have, if one has come.
void endIfSignalled();

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_SIGNALS_H
