// Stops a program that was built for a newer CPU with a message, before it
// meets an illegal instruction.

#include "lilac/Runtime/Cpu.h"
#include "../../../Process.h"

#include <cpuid.h>
#include <immintrin.h>
#include <string.h>
#include <unistd.h>

namespace lilac::runtime {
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

void require(const CodeTable *Code) {
  if (!Code || Code->FeatureCount == 0)
    return;
  Cpu Host;
  for (uint32_t I = 0; I < Code->FeatureCount; ++I) {
    const CpuFeature &Feature = Code->Features.get()[I];
    if (Host.has(Feature))
      continue;
    say("runtime error: this program was built for a CPU with ");
    say(Feature.Name);
    say(", which this one lacks; build it again with --cpu=generic\n");
    _exit(TrapStatus);
  }
}

} // namespace

void checkCpu() {
  require(codeTables().Main);
  require(codeTables().Fallback);
}

} // namespace lilac::runtime
