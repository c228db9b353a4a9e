// Looks into objects and executables.

#ifndef LILAC_NATIVE_OBJECTFILE_H
#define LILAC_NATIVE_OBJECTFILE_H

#include "lilac/Target/Cpu.h"

#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace lilac::native {

/// The names in an object that matter to the linker.
struct Symbols {
  std::vector<std::string> Defined;
  std::vector<std::string> Undefined;
};

/// It is an error if the object is for another architecture.
llvm::Expected<Symbols> symbolsOf(llvm::StringRef Object,
                                  const target::Cpu &For);

/// It is an error if a WebAssembly object has a function that engines refuse.
llvm::Error checkEngineLimits(llvm::StringRef Object);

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
