// The terminal that standard input comes from, for a program that polls for
// keys.

#ifndef LILAC_RUNTIME_PLATFORM_TERMINAL_H
#define LILAC_RUNTIME_PLATFORM_TERMINAL_H

namespace lilac::runtime::platform {

/// Switches off line editing, echo and flow control, unless they are off. A
/// signal that ends or suspends the process switches them on again first.
void takeKeysAtOnce();

/// Whether a read would not wait.
bool hasWaitingKey();

/// Undoes `takeKeysAtOnce`, if it is in force. A signal handler may call it.
void restoreTerminal();

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_TERMINAL_H
