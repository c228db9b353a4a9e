// How an executable learns whether the CPU can run it. The compiler lists the
// features that the code uses, and the runtime tests them at start.

#ifndef LILAC_RUNTIME_CPU_H
#define LILAC_RUNTIME_CPU_H

#include <stdint.h>

namespace lilac::runtime {

/// One bit of one answer of the `cpuid` instruction.
struct CpuFeature {
  enum Output : uint8_t { Eax, Ebx, Ecx, Edx };

  char Name[17];
  uint8_t Subleaf;
  Output Register;
  uint8_t Bit;
  uint32_t Leaf;
  /// The registers that the system must save for it, as bits of XCR0.
  uint32_t State;
};

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_CPU_H
