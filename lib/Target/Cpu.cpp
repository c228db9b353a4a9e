// The platforms, and what is the same for the CPUs of all of them.

#include "Family.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace lilac::target {

static constexpr Platform Platforms[] = {
    {"x86_64-linux", Architecture::X86, ""},
    {"aarch64-linux", Architecture::AArch64, ""},
    {"wasm32-wasi", Architecture::Wasm, ".wasm"},
    {"html", Architecture::Wasm, ".html", /*IsPage=*/true}};

llvm::ArrayRef<Platform> platforms() { return Platforms; }

const Platform &hostPlatform() {
#ifdef __aarch64__
  return Platforms[1];
#else
  return Platforms[0];
#endif
}

static const Family &familyOf(const Platform &On) {
  switch (On.Arch) {
  case Architecture::X86:
    return X86Family;
  case Architecture::AArch64:
    return AArch64Family;
  case Architecture::Wasm:
    return WasmFamily;
  }
  llvm_unreachable("unknown architecture");
}

Cpu::Cpu(const Platform &On) : Cpu(On, familyOf(On).Baseline()) {}

std::optional<Cpu> Cpu::find(const Platform &On, llvm::StringRef Name) {
  if (Name == "generic" || (Name == "native" && &On != &hostPlatform()))
    return Cpu(On);
  if (Name == "portable") {
    std::vector<Model> Versions = familyOf(On).Versions();
    Cpu First(On, Versions.front());
    First.Others.assign(Versions.begin() + 1, Versions.end());
    return First;
  }
  if (!llvm::is_contained(names(On), Name))
    return std::nullopt;
  return Cpu(On, familyOf(On).Find(Name));
}

std::vector<llvm::StringRef> Cpu::names(const Platform &On) {
  llvm::SmallVector<llvm::StringRef> Names = {"native", "portable", "generic"};
  familyOf(On).Names(Names);
  return {Names.begin(), Names.end()};
}

std::string Cpu::featureList() const {
  std::vector<std::string> List;
  for (const auto &Feature : Is.Features)
    List.push_back((Feature.second ? "+" : "-") + Feature.first().str());
  llvm::sort(List);
  return llvm::join(List, ",");
}

std::vector<Cpu> Cpu::otherVersions() const {
  std::vector<Cpu> Versions;
  Versions.reserve(Others.size());
  for (const Model &Other : Others)
    Versions.push_back({*On, Other});
  return Versions;
}

Description Cpu::describe(unsigned VectorBits) const {
  return familyOf(*On).Describe(Is, VectorBits);
}

std::vector<runtime::CpuFeature>
Cpu::requirements(const CodeSummary &Code) const {
  if (!is(Architecture::X86))
    return {};
  return requirementsOnX86(Is, Code);
}

} // namespace lilac::target
