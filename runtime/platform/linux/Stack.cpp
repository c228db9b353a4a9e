// The program runs on a stack of its own, far larger than the one that the
// system gives, so that deep recursion works whatever `ulimit -s` says. Only
// the pages that it touches take memory.

#include "../../Stack.h"
#include "../../Pages.h"
#include "../../Trap.h"
#include "Frames.h"

namespace lilac::runtime {

uintptr_t lilac_stackLimit;

static Stack Own;

bool isOnStack(const void *Address) {
  return Address >= Own.Bottom && Address <= Own.Top - 2 * sizeof(void *);
}

size_t stackRoom() {
  return static_cast<char *>(__builtin_frame_address(0)) - Own.Bottom;
}

Stack makeStack() {
  size_t Size = smaller(1024 * MiB, platform::machineMemory() / 4);
  Size = smaller(Size, platform::memoryLimit() / 8);
  Size = smaller(Size, platform::containerMemory() / 2);
  for (Size = Size < MiB ? MiB : Size; Size >= 64 * KiB; Size /= 2) {
    Size = roundUp(Size, PageSize);
    char *Bottom = platform::mapStack(Size);
    if (!Bottom)
      continue;
    lilac_stackLimit = reinterpret_cast<uintptr_t>(Bottom) + Size / 8;
    return Own = {Bottom + PageSize, Bottom + Size};
  }
  trapNoRoomForStack();
}

void enterRecursion(Site Where) {
  // The console raises the limit to interrupt.
  if (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) <
      *static_cast<volatile uintptr_t *>(&lilac_stackLimit))
    lilac_trapStack(Where);
}

void leaveRecursion() {}

} // namespace lilac::runtime
