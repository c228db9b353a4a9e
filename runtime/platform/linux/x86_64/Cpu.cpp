// Chooses among the versions of a portable program. Any other that was built
// for a newer CPU is stopped with a message, before it meets an illegal
// instruction.

#include "../../Executable.h"

#include <cpuid.h>
#include <immintrin.h>
#include <string.h>
#include <unistd.h>

namespace lilac::runtime {

[[gnu::weak]] Int avx2Main() asm("lilac_main" LILAC_AVX2_SUFFIX);
[[gnu::weak]] Int avx512Main() asm("lilac_main" LILAC_AVX512_SUFFIX);
[[gnu::weak]] extern const CodeTable
    Avx2Table asm("lilac_codeTable" LILAC_AVX2_SUFFIX);
[[gnu::weak]] extern const CodeTable
    Avx512Table asm("lilac_codeTable" LILAC_AVX512_SUFFIX);

namespace {

/// Asks the CPU, and keeps the last answer: under a hypervisor each question
/// takes many microseconds, and the table is sorted by question.
class Cpu {
public:
  bool has(const CpuFeature &Feature) {
    if (Feature.Leaf != Leaf || Feature.Subleaf != Subleaf)
      ask(Feature.Leaf, Feature.Subleaf);
    return (Answer[Feature.Register] >> Feature.Bit & 1) != 0 &&
           (State & Feature.State) == Feature.State;
  }

  [[gnu::target("xsave")]] Cpu() {
    ask(1, 0);
    if ((Answer[CpuFeature::Ecx] & bit_OSXSAVE) != 0)
      State = _xgetbv(0);
  }

private:
  void ask(unsigned NewLeaf, unsigned NewSubleaf) {
    Leaf = NewLeaf;
    Subleaf = NewSubleaf;
    if (__get_cpuid_count(Leaf, Subleaf, &Answer[CpuFeature::Eax],
                          &Answer[CpuFeature::Ebx], &Answer[CpuFeature::Ecx],
                          &Answer[CpuFeature::Edx]) == 0)
      memset(Answer, 0, sizeof Answer);
  }

  unsigned Leaf = 0;
  unsigned Subleaf = 0;
  unsigned Answer[4] = {};
  uint64_t State = 0;
};

void say(const char *Words) { write(STDERR_FILENO, Words, strlen(Words)); }

/// Gives a feature that the code needs and this CPU lacks, or null.
const CpuFeature *findMissing(const CodeTable *Code) {
  if (!Code || Code->FeatureCount == 0)
    return nullptr;
  Cpu Host;
  for (uint32_t I = 0; I < Code->FeatureCount; ++I)
    if (!Host.has(Code->Features.get()[I]))
      return Code->Features.get() + I;
  return nullptr;
}

void require(const CodeTable *Code) {
  const CpuFeature *Missing = findMissing(Code);
  if (!Missing)
    return;
  say("runtime error: this program was built for a CPU with ");
  say(Missing->Name);
  say(", which this one lacks; build it again with --cpu=generic or "
      "--cpu=portable\n");
  _exit(TrapStatus);
}

} // namespace

platform::Code platform::chooseCode(Code Baseline) {
  const Code Better[] = {{avx512Main, {&Avx512Table, nullptr}},
                         {avx2Main, {&Avx2Table, nullptr}}};
  for (const Code &Version : Better)
    if (Version.Main && !findMissing(Version.Tables.Main))
      return Version;
  require(Baseline.Tables.Main);
  require(Baseline.Tables.Fallback);
  return Baseline;
}

} // namespace lilac::runtime
