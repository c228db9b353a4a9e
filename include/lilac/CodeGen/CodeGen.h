// Translates Core to LLVM IR.

#ifndef LILAC_CODEGEN_CODEGEN_H
#define LILAC_CODEGEN_CODEGEN_H

#include "lilac/Core/IR.h"
#include "lilac/Source/Sources.h"
#include "lilac/Target/Description.h"

#include <functional>
#include <optional>

namespace llvm {
class Module;
} // namespace llvm

namespace lilac::codegen {

struct Options {
  target::Description Target;
  /// Name values and blocks after the source, for a reader.
  bool NameValues = false;
  /// Describe lines and functions in DWARF, and the variables that are kept.
  bool Debug = false;
  /// Give each instruction its place in the source. Calls have one in any case.
  bool LocatesAll = false;
  /// The open file in which the program counts samples, if it is profiled.
  std::optional<int> ProfileFile;
  /// Assert each fact at run time, and tell LLVM none of them.
  bool Audit = false;
  /// For a resident module: a constant string that outlives the module's code.
  std::function<uint64_t(llvm::StringRef)> MakeString;
};

/// Fills `Out`, whose triple and data layout are set, with the program. It
/// defines what Runtime/Interface.h asks of compiled code.
void generate(const core::Module &M, const Sources &Files, llvm::Module &Out,
              const Options &Opts);

} // namespace lilac::codegen

#endif // LILAC_CODEGEN_CODEGEN_H
