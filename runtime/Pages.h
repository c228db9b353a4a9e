// Memory from the system, in whole pages.

#ifndef LILAC_RUNTIME_PAGES_H
#define LILAC_RUNTIME_PAGES_H

#include "platform/Memory.h"

#include <stddef.h>
#include <stdint.h>

namespace lilac::runtime {

constexpr size_t KiB = 1024;
constexpr size_t MiB = 1024 * KiB;
using platform::HugePageSize;
using platform::PageSize;

constexpr size_t smaller(size_t A, size_t B) { return A < B ? A : B; }

/// `Unit` is a power of two, here and in `alignDown`.
constexpr size_t roundUp(size_t Size, size_t Unit) {
  return (Size + Unit - 1) & ~(Unit - 1);
}

inline char *alignDown(void *Address, size_t Unit) {
  return __builtin_align_down(static_cast<char *>(Address), Unit);
}

struct Mapping {
  char *Start;
  size_t Size;
  bool IsZeroed;
};

/// Gives pages at a multiple of `Alignment`: ones of this very size that were
/// released lately, or else fresh ones. `Start` is null if there are none.
Mapping acquirePages(size_t Size, size_t Alignment);

/// Lengthens a whole mapping, and gives its new start. Gives null, and leaves
/// it as it was, if the system cannot.
char *growPages(char *Start, size_t OldSize, size_t Size);

/// Takes back a whole mapping.
void releasePages(char *Start, size_t Size);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_PAGES_H
