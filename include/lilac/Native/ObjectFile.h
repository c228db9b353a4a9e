// Looks into objects and executables.

#ifndef LILAC_NATIVE_OBJECTFILE_H
#define LILAC_NATIVE_OBJECTFILE_H

#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace lilac::native {

/// The names of the symbols that an x86-64 object defines for the linker.
llvm::Expected<std::vector<std::string>> definedSymbols(llvm::StringRef Object);

/// The addresses from `Begin` up to `End` hold code of this line.
struct LineRange {
  uint64_t Begin;
  uint64_t End;
  unsigned Line;
};

/// The line table of an executable that was built for a debugger. Code that is
/// of no one line goes with the line before it.
std::vector<LineRange> lineTable(llvm::StringRef Executable);

} // namespace lilac::native

#endif // LILAC_NATIVE_OBJECTFILE_H
