// x86-64 Linux, with vectors of 128 (SSE2), 256 (AVX2) or 512 bits (AVX-512).

#include "Family.h"

#include "lilac/Runtime/CodeTable.h"

#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/X86TargetParser.h"

namespace lilac::target {

static Model withoutFeatures(llvm::StringRef Name) {
  return {Name.str(), Name == "x86-64" ? "generic" : Name.str()};
}

static Model baseline() { return withoutFeatures("x86-64"); }

static Model named(llvm::StringRef Name) {
  Model Result = withoutFeatures(Name);
  llvm::SmallVector<llvm::StringRef> Listed;
  llvm::X86::getFeaturesForCPU(Name, Listed);
  for (llvm::StringRef Feature : Listed) {
    Result.Features[Feature] = true;
    llvm::X86::updateImpliedFeatures(Feature, true, Result.Features);
  }
  return Result;
}

static Model find(llvm::StringRef Name) {
  if (Name != "native")
    return named(Name);
  // A virtual machine may report an odd model, but its features are true.
  Model Result = baseline();
  if (const llvm::StringRef Host = llvm::sys::getHostCPUName();
      llvm::X86::parseArchX86(Host, /*Only64Bit=*/true) != llvm::X86::CK_None)
    Result = withoutFeatures(Host);
  Result.Features = llvm::sys::getHostCPUFeatures();
  return Result;
}

static void names(llvm::SmallVectorImpl<llvm::StringRef> &Into) {
  llvm::X86::fillValidCPUArchList(Into, /*Only64Bit=*/true);
}

static std::vector<Model> versions() {
  Model Avx2 = named("x86-64-v3");
  Avx2.Suffix = LILAC_AVX2_SUFFIX;
  Model Avx512 = named("x86-64-v4");
  Avx512.Suffix = LILAC_AVX512_SUFFIX;
  return {Avx2, Avx512, baseline()};
}

/// The width of the widest vectors that have full integer arithmetic.
static unsigned vectorBitsOf(const Model &Cpu) {
  auto Has = [&](llvm::StringRef Name) { return Cpu.Features.lookup(Name); };
  if (Has("avx512f") && Has("avx512vl") && Has("avx512bw") && Has("avx512dq"))
    return 512;
  return Has("avx2") ? 256 : 128;
}

static Description describe(const Model &Cpu, unsigned VectorBits) {
  if (VectorBits == 0)
    VectorBits = vectorBitsOf(Cpu);
  const bool HasAvx512 = VectorBits >= 512;
  return {.Triple = "x86_64-unknown-linux-musl",
          .PointerBits = 64,
          .StackPointer = "rsp",
          .ArgumentRegisters = 6,
          .Vector = {.Bits = VectorBits,
                     .CanCheck = VectorBits >= 256,
                     .HasMasks = HasAvx512,
                     .NarrowestMasked = HasAvx512 ? 8U : 32U,
                     .MultipliesWords = HasAvx512,
                     .ConvertsWords = HasAvx512,
                     .CheckFeature = "AVX2"}};
}

const Family X86Family = {baseline, find, names, versions, describe};

} // namespace lilac::target
