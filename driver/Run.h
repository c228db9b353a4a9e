// Starts a program that has just been compiled.

#ifndef LILAC_DRIVER_RUN_H
#define LILAC_DRIVER_RUN_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <system_error>

namespace lilac::driver {

/// Replaces this process by the executable, and returns only on failure. The
/// first argument is the program's name. For a debugger, the executable is in a
/// file for as long as it runs.
std::error_code run(llvm::StringRef Executable,
                    llvm::ArrayRef<std::string> Arguments, bool IsForDebugger);

} // namespace lilac::driver

#endif // LILAC_DRIVER_RUN_H
