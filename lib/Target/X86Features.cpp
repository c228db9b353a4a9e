// Tells which of an x86 CPU's features a program needs, and how to test them.

#include "Family.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace lilac::target {
namespace {

using runtime::CpuFeature;
using enum CpuFeature::Output;

constexpr uint32_t Extended = 0x80000001;
constexpr uint32_t Ymm = 0x6;
constexpr uint32_t Zmm = 0xe6;
constexpr uint32_t Apx = 0x80000;

enum Sort : uint8_t { Scalar, Vector, WideVector };

struct UsableFeature {
  CpuFeature Test;
  /// Code needs the feature only if it has an instruction of this sort.
  Sort Instructions;
  /// If given, that instruction must also have one of these words in its name.
  llvm::StringRef Names = {};
};

/// The features that LLVM may use for ordinary code, in the order of their
/// leaves. Others, such as `rdrnd` and `adx`, must not keep a program from
/// starting.
constexpr UsableFeature Usable[] = {
    // name, subleaf, register, bit, leaf, state
    {{"sse3", 0, Ecx, 0, 1, 0}, Vector},
    {{"ssse3", 0, Ecx, 9, 1, 0}, Vector},
    {{"sse4.1", 0, Ecx, 19, 1, 0}, Vector},
    {{"sse4.2", 0, Ecx, 20, 1, 0}, Vector},
    {{"movbe", 0, Ecx, 22, 1, 0}, Scalar},
    {{"popcnt", 0, Ecx, 23, 1, 0}, Scalar},
    {{"avx", 0, Ecx, 28, 1, Ymm}, Vector},
    {{"fma", 0, Ecx, 12, 1, Ymm}, Vector},
    {{"avx2", 0, Ebx, 5, 7, Ymm}, Vector},
    {{"bmi", 0, Ebx, 3, 7, 0}, Scalar},
    {{"bmi2", 0, Ebx, 8, 7, 0}, Scalar},
    {{"avx512f", 0, Ebx, 16, 7, Zmm}, WideVector},
    {{"avx512dq", 0, Ebx, 17, 7, Zmm}, WideVector},
    {{"avx512ifma", 0, Ebx, 21, 7, Zmm}, WideVector},
    {{"avx512cd", 0, Ebx, 28, 7, Zmm}, WideVector},
    {{"avx512bw", 0, Ebx, 30, 7, Zmm}, WideVector},
    {{"avx512vl", 0, Ebx, 31, 7, Zmm}, WideVector},
    {{"avx512vbmi", 0, Ecx, 1, 7, Zmm}, WideVector},
    {{"avx512vbmi2", 0, Ecx, 6, 7, Zmm}, WideVector},
    {{"gfni", 0, Ecx, 8, 7, 0}, Vector, "GF2P8"},
    {{"avx512vnni", 0, Ecx, 11, 7, Zmm}, WideVector},
    {{"avx512bitalg", 0, Ecx, 12, 7, Zmm}, WideVector},
    {{"avx512vpopcntdq", 0, Ecx, 14, 7, Zmm}, WideVector},
    {{"avx512fp16", 0, Edx, 23, 7, Zmm}, WideVector},
    {{"avxvnni", 1, Eax, 4, 7, Ymm}, Vector, "VPDP"},
    {{"avxifma", 1, Eax, 23, 7, Ymm}, Vector, "VPMADD52"},
    {{"avxvnniint8", 1, Edx, 4, 7, Ymm}, Vector, "VPDP"},
    {{"avxvnniint16", 1, Edx, 10, 7, Ymm}, Vector, "VPDP"},
    {{"avx10.2", 1, Edx, 19, 7, Zmm}, WideVector},
    {{"egpr", 1, Edx, 21, 7, Apx}, Scalar},
    {{"sahf", 0, Ecx, 0, Extended, 0}, Scalar},
    {{"lzcnt", 0, Ecx, 5, Extended, 0}, Scalar},
    {{"sse4a", 0, Ecx, 6, Extended, 0}, Vector, "EXTRQ INSERTQ MOVNTS"},
    {{"xop", 0, Ecx, 11, Extended, Ymm}, Vector},
    {{"fma4", 0, Ecx, 16, Extended, Ymm}, Vector},
    {{"tbm", 0, Ecx, 21, Extended, 0}, Scalar},
};

/// LLVM marks the AVX-512 form of an instruction with a `Z`.
bool isWide(llvm::StringRef Instruction) {
  return Instruction.starts_with("V") &&
         Instruction.count('Z') >
             Instruction.count("ZERO") + Instruction.count("MOVZ");
}

Sort widestSort(const CodeSummary &Code) {
  auto HasRegister = [&](llvm::StringRef Part) {
    return llvm::any_of(Code.Registers, [&](llvm::StringRef Register) {
      return Register.contains(Part);
    });
  };
  if (HasRegister("K") || HasRegister("ZMM") ||
      llvm::any_of(Code.Instructions, isWide))
    return WideVector;
  return HasRegister("MM") ? Vector : Scalar;
}

bool hasInstruction(const CodeSummary &Code, llvm::StringRef Names) {
  return llvm::any_of(llvm::split(Names, ' '), [&](llvm::StringRef Word) {
    return llvm::any_of(Code.Instructions, [&](llvm::StringRef Instruction) {
      return Instruction.contains(Word);
    });
  });
}

} // namespace

/// A version of a portable program asks for all, since it is tuned for them.
std::vector<CpuFeature> requirementsOnX86(const Model &Cpu,
                                          const CodeSummary &Code) {
  const Sort Widest = Cpu.Suffix.empty() ? widestSort(Code) : WideVector;
  std::vector<CpuFeature> Required;
  for (const UsableFeature &Feature : Usable)
    if (Cpu.Features.lookup(Feature.Test.Name) &&
        Feature.Instructions <= Widest &&
        (Feature.Names.empty() || hasInstruction(Code, Feature.Names)))
      Required.push_back(Feature.Test);
  return Required;
}

} // namespace lilac::target
