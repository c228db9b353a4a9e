// The CPU that a program is compiled for.

#ifndef LILAC_TARGET_CPU_H
#define LILAC_TARGET_CPU_H

#include "lilac/Runtime/Cpu.h"

#include "lilac/Target/Description.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace lilac::target {

/// What some machine code holds, by LLVM's names.
struct CodeSummary {
  std::vector<llvm::StringRef> Instructions;
  std::vector<llvm::StringRef> Registers;
};

class Cpu {
public:
  /// The baseline CPU, whose code runs on every x86-64 machine.
  Cpu() = default;

  /// The CPU that one of `names()` stands for.
  static std::optional<Cpu> find(llvm::StringRef Name);
  /// `native`, `generic`, and LLVM's name for each 64-bit x86 CPU.
  static std::vector<llvm::StringRef> names();

  /// LLVM's names for its instruction set, and for the CPU to schedule for.
  llvm::StringRef name() const { return Name; }
  llvm::StringRef tuning() const;
  /// In LLVM's form, as in "+avx,-xop".
  std::string featureList() const;

  /// The width of the widest vectors that have full integer arithmetic.
  unsigned vectorBits() const;
  /// With vectors of `VectorBits` in place of its own, unless that is 0.
  Description describe(unsigned VectorBits = 0) const {
    return describeX86(VectorBits ? VectorBits : vectorBits());
  }
  /// Those of its features that the runtime must find at start.
  std::vector<runtime::CpuFeature> requirements(const CodeSummary &Code) const;

private:
  bool has(llvm::StringRef Feature) const { return Features.lookup(Feature); }

  std::string Name = "x86-64";
  llvm::StringMap<bool> Features;
};

} // namespace lilac::target

#endif // LILAC_TARGET_CPU_H
