// The platform and the CPU that a program is compiled for.

#ifndef LILAC_TARGET_CPU_H
#define LILAC_TARGET_CPU_H

#include "lilac/Runtime/Cpu.h"

#include "lilac/Target/Description.h"
#include "lilac/Target/Platform.h"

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

/// A CPU in LLVM's terms.
struct Model {
  /// For its instruction set, and for the scheduler.
  std::string Name;
  std::string Tuning;
  llvm::StringMap<bool> Features = {};
  /// Not empty for a version of a portable program, other than the baseline:
  /// what the names of its entry and its table end with.
  llvm::StringRef Suffix = {};
};

class Cpu {
public:
  /// The baseline CPU, whose code runs on every machine of the platform.
  explicit Cpu(const Platform &On = hostPlatform());

  /// The CPU that one of `names` stands for.
  static std::optional<Cpu> find(const Platform &On, llvm::StringRef Name);
  /// `native`, `portable`, `generic`, and LLVM's name for each 64-bit CPU.
  static std::vector<llvm::StringRef> names(const Platform &On);

  const Platform &platform() const { return *On; }
  bool is(Architecture Arch) const { return On->Arch == Arch; }
  bool isWasm() const { return is(Architecture::Wasm); }

  llvm::StringRef name() const { return Is.Name; }
  llvm::StringRef tuning() const { return Is.Tuning; }
  /// In LLVM's form, as in "+avx,-xop".
  std::string featureList() const;
  llvm::StringRef suffix() const { return Is.Suffix; }

  /// A portable program is compiled for this CPU, and again for each of these.
  std::vector<Cpu> otherVersions() const;

  /// With vectors of `VectorBits` in place of its own, unless that is 0.
  Description describe(unsigned VectorBits = 0) const;
  /// Those of its features that the runtime must find at start.
  std::vector<runtime::CpuFeature> requirements(const CodeSummary &Code) const;

private:
  Cpu(const Platform &On, Model Is) : On(&On), Is(std::move(Is)) {}

  const Platform *On;
  Model Is;
  std::vector<Model> Others;
};

} // namespace lilac::target

#endif // LILAC_TARGET_CPU_H
