// What each architecture tells about its CPUs.

#ifndef LILAC_LIB_TARGET_FAMILY_H
#define LILAC_LIB_TARGET_FAMILY_H

#include "lilac/Target/Cpu.h"

namespace lilac::target {

struct Family {
  Model (*Baseline)();
  /// Takes one of `Names`, or `native` on a host of this architecture.
  Model (*Find)(llvm::StringRef Name);
  void (*Names)(llvm::SmallVectorImpl<llvm::StringRef> &Into);
  /// The versions of a portable program. Remarks are about the first.
  std::vector<Model> (*Versions)();
  /// With vectors of `VectorBits`, unless that is 0.
  Description (*Describe)(const Model &Cpu, unsigned VectorBits);
};

extern const Family X86Family;
extern const Family AArch64Family;
extern const Family WasmFamily;

/// Only on x86 do CPUs differ in the instructions that we use.
std::vector<runtime::CpuFeature> requirementsOnX86(const Model &Cpu,
                                                   const CodeSummary &Code);

} // namespace lilac::target

#endif // LILAC_LIB_TARGET_FAMILY_H
