// The program runs on a stack of its own, far larger than the one that the
// system gives, so that deep recursion works whatever `ulimit -s` says. Only
// the pages that it touches take memory.

#include "Stack.h"
#include "Output.h"
#include "Pages.h"
#include "Process.h"

#include <sys/mman.h>
#include <sys/resource.h>

namespace lilac::runtime {

uintptr_t lilac_stackLimit;

static char *StackBottom;

size_t stackRoom() {
  return static_cast<char *>(__builtin_frame_address(0)) - StackBottom;
}

/// Lowers `Size` to an eighth of the limit on a resource.
static size_t shareOf(int Resource, size_t Size) {
  rlimit Limit;
  if (getrlimit(Resource, &Limit) != 0)
    return Size;
  return smaller(Size, Limit.rlim_cur / 8);
}

Stack makeStack() {
  size_t Size = smaller(1024 * MiB, machineMemory() / 4);
  Size = shareOf(RLIMIT_DATA, shareOf(RLIMIT_AS, Size));
  for (Size = Size < MiB ? MiB : Size; Size >= 64 * KiB; Size /= 2) {
    Size = roundUp(Size, PageSize);
    void *Bottom =
        mmap(nullptr, Size, PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (Bottom == MAP_FAILED)
      continue;
    mprotect(Bottom, PageSize, PROT_NONE);
    StackBottom = static_cast<char *>(Bottom) + PageSize;
    lilac_stackLimit = reinterpret_cast<uintptr_t>(Bottom) + Size / 8;
    return {StackBottom, static_cast<char *>(Bottom) + Size};
  }
  beginMessage();
  put("runtime error: out of memory: there is no room for a stack");
  endMessage();
  stop(TrapStatus);
}

} // namespace lilac::runtime
