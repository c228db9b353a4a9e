// The console of BASIC, EasyLang and alien.

#ifndef LILAC_CONSOLE_CONSOLE_H
#define LILAC_CONSOLE_CONSOLE_H

#include "lilac/Pipeline/Compilation.h"

namespace lilac::console {

/// Loads `Path` unless it is empty, and takes entries until the user leaves or
/// the input ends. Gives false if an entry failed and the input is no terminal.
bool run(const pipeline::Options &Settings, const pipeline::Language &Spoken,
         llvm::StringRef Path);

} // namespace lilac::console

#endif // LILAC_CONSOLE_CONSOLE_H
