// Writes the compiler's product without putting any other file at risk.

#ifndef LILAC_DRIVER_OUTPUT_H
#define LILAC_DRIVER_OUTPUT_H

#include "lilac/Pipeline/Compilation.h"

namespace lilac::driver {

/// Tells whether the product may go to `Path`, and reports why not: it would
/// replace a source file or a folder, or put binary code on a terminal.
bool checkOutput(llvm::StringRef Path, llvm::StringRef SourcePath,
                 pipeline::Product Kind, Diagnostics &Diags);

/// Replaces the file at `Path` in one step, or reports an error and leaves it
/// as it was. Links are followed. A device, a pipe or `-` is written to.
void writeOutput(llvm::StringRef Path, llvm::StringRef Bytes,
                 pipeline::Product Kind, Diagnostics &Diags);

/// Replaces a source file in one step, with the permissions that it has. One
/// that may not be written to is refused. Links are followed.
void replaceSource(llvm::StringRef Path, llvm::StringRef Bytes,
                   Diagnostics &Diags);

} // namespace lilac::driver

#endif // LILAC_DRIVER_OUTPUT_H
