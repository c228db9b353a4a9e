// Turns the name of a CPU into its features.

#include "lilac/Target/Cpu.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/X86TargetParser.h"

namespace lilac::target {
namespace {

using runtime::CpuFeature;
using enum CpuFeature::Output;

constexpr uint32_t Extended = 0x80000001;
constexpr uint32_t Ymm = 0x6;
constexpr uint32_t Zmm = 0xe6;
constexpr uint32_t Apx = 0x80000;

/// The features that LLVM may use for ordinary code, in the order of their
/// leaves. Others, such as `rdrnd`, must not keep a program from starting.
constexpr CpuFeature Usable[] = {
    // name, subleaf, register, bit, leaf, state
    {"sse3", 0, Ecx, 0, 1, 0},
    {"pclmul", 0, Ecx, 1, 1, 0},
    {"ssse3", 0, Ecx, 9, 1, 0},
    {"sse4.1", 0, Ecx, 19, 1, 0},
    {"sse4.2", 0, Ecx, 20, 1, 0},
    {"movbe", 0, Ecx, 22, 1, 0},
    {"popcnt", 0, Ecx, 23, 1, 0},
    {"avx", 0, Ecx, 28, 1, Ymm},
    {"fma", 0, Ecx, 12, 1, Ymm},
    {"f16c", 0, Ecx, 29, 1, Ymm},
    {"avx2", 0, Ebx, 5, 7, Ymm},
    {"bmi", 0, Ebx, 3, 7, 0},
    {"bmi2", 0, Ebx, 8, 7, 0},
    {"adx", 0, Ebx, 19, 7, 0},
    {"avx512f", 0, Ebx, 16, 7, Zmm},
    {"avx512dq", 0, Ebx, 17, 7, Zmm},
    {"avx512ifma", 0, Ebx, 21, 7, Zmm},
    {"avx512cd", 0, Ebx, 28, 7, Zmm},
    {"avx512bw", 0, Ebx, 30, 7, Zmm},
    {"avx512vl", 0, Ebx, 31, 7, Zmm},
    {"avx512vbmi", 0, Ecx, 1, 7, Zmm},
    {"avx512vbmi2", 0, Ecx, 6, 7, Zmm},
    {"gfni", 0, Ecx, 8, 7, 0},
    {"vpclmulqdq", 0, Ecx, 10, 7, Ymm},
    {"avx512vnni", 0, Ecx, 11, 7, Zmm},
    {"avx512bitalg", 0, Ecx, 12, 7, Zmm},
    {"avx512vpopcntdq", 0, Ecx, 14, 7, Zmm},
    {"avx512fp16", 0, Edx, 23, 7, Zmm},
    {"avxvnni", 1, Eax, 4, 7, Ymm},
    {"avx512bf16", 1, Eax, 5, 7, Zmm},
    {"avxifma", 1, Eax, 23, 7, Ymm},
    {"avxvnniint8", 1, Edx, 4, 7, Ymm},
    {"avxvnniint16", 1, Edx, 10, 7, Ymm},
    {"avx10.2", 1, Edx, 19, 7, Zmm},
    {"egpr", 1, Edx, 21, 7, Apx},
    {"sahf", 0, Ecx, 0, Extended, 0},
    {"lzcnt", 0, Ecx, 5, Extended, 0},
    {"sse4a", 0, Ecx, 6, Extended, 0},
    {"xop", 0, Ecx, 11, Extended, Ymm},
    {"fma4", 0, Ecx, 16, Extended, Ymm},
    {"tbm", 0, Ecx, 21, Extended, 0},
};

bool isKnown(llvm::StringRef Name) {
  return llvm::X86::parseArchX86(Name, /*Only64Bit=*/true) !=
         llvm::X86::CK_None;
}

} // namespace

std::optional<Cpu> Cpu::find(llvm::StringRef Name) {
  Cpu Result;
  if (Name == "generic")
    return Result;
  if (Name == "native") {
    // A virtual machine may report an odd model, but its features are true.
    if (llvm::StringRef Host = llvm::sys::getHostCPUName(); isKnown(Host))
      Result.Name = Host;
    Result.Features = llvm::sys::getHostCPUFeatures();
    return Result;
  }
  if (!isKnown(Name))
    return std::nullopt;

  Result.Name = Name;
  llvm::SmallVector<llvm::StringRef> Listed;
  llvm::X86::getFeaturesForCPU(Name, Listed);
  for (llvm::StringRef Feature : Listed) {
    Result.Features[Feature] = true;
    llvm::X86::updateImpliedFeatures(Feature, true, Result.Features);
  }
  return Result;
}

std::vector<llvm::StringRef> Cpu::names() {
  llvm::SmallVector<llvm::StringRef> Names = {"native", "generic"};
  llvm::X86::fillValidCPUArchList(Names, /*Only64Bit=*/true);
  return {Names.begin(), Names.end()};
}

llvm::StringRef Cpu::tuning() const {
  return name() == "x86-64" ? "generic" : name();
}

std::string Cpu::featureList() const {
  std::vector<std::string> List;
  for (const auto &Feature : Features)
    List.push_back((Feature.second ? "+" : "-") + Feature.first().str());
  llvm::sort(List);
  return llvm::join(List, ",");
}

unsigned Cpu::vectorBits() const {
  if (has("avx512f") && has("avx512vl") && has("avx512bw") && has("avx512dq"))
    return 512;
  return has("avx2") ? 256 : 128;
}

std::vector<CpuFeature> Cpu::requirements() const {
  std::vector<CpuFeature> Required;
  for (const CpuFeature &Feature : Usable)
    if (has(Feature.Name))
      Required.push_back(Feature);
  Required.push_back({});
  return Required;
}

} // namespace lilac::target
