// The start and end of an executable. The console uses none of this.
//
// Besides what is declared here, a port defines `checkCpu` (see
// lilac/Runtime/Cpu.h) and `stop` (see ../Process.h).

#ifndef LILAC_RUNTIME_PLATFORM_EXECUTABLE_H
#define LILAC_RUNTIME_PLATFORM_EXECUTABLE_H

namespace lilac::runtime::platform {

/// Gives the process its program's name, if it was started from a file that has
/// none.
void nameProcess(const char *Name);

/// Calls a function that never returns, on the stack that ends at `Top`.
[[noreturn]] void runOnStack(char *Top, void (*Function)());

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_EXECUTABLE_H
