// The start and end of an executable. The console uses none of this.
//
// Besides what is declared here, a port defines `stop` (see ../Process.h).

#ifndef LILAC_RUNTIME_PLATFORM_EXECUTABLE_H
#define LILAC_RUNTIME_PLATFORM_EXECUTABLE_H

#include "../Process.h"

namespace lilac::runtime::platform {

/// The program, as compiled for one kind of CPU.
struct Code {
  Int (*Main)();
  CodeTables Tables;
};

/// Gives the best code of the program's that this CPU can run. If there is
/// none, it ends the program with a message.
Code chooseCode(Code Baseline);

/// Gives the process its program's name, if it was started from a file that has
/// none.
void nameProcess(const char *Name);

/// Calls a function that never returns, on the stack that ends at `Top`.
[[noreturn]] void runOnStack(char *Top, void (*Function)());

/// Points out the place of a trap, and then that of each caller, where the
/// system shows the source.
void showPlace(const Place &Where);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_EXECUTABLE_H
