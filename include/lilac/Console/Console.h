// The BASIC console.

#ifndef LILAC_CONSOLE_CONSOLE_H
#define LILAC_CONSOLE_CONSOLE_H

#include "lilac/Pipeline/Compilation.h"

namespace lilac::console {

/// Loads `Path` unless it is empty, and takes entries until `BYE` or the end of
/// the input. Gives false if an entry failed and the input is no terminal.
bool run(const pipeline::Options &Settings, llvm::StringRef Path);

} // namespace lilac::console

#endif // LILAC_CONSOLE_CONSOLE_H
