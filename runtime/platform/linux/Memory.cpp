// Memory as anonymous private mappings.

#include "../Memory.h"
#include "Cgroup.h"

#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

namespace lilac::runtime::platform {

size_t machineMemory() {
  struct sysinfo Info;
  if (sysinfo(&Info) != 0)
    return SIZE_MAX;
  return (Info.totalram + Info.totalswap) * Info.mem_unit;
}

static size_t limitOn(int Resource) {
  rlimit Limit;
  return getrlimit(Resource, &Limit) == 0 ? Limit.rlim_cur : SIZE_MAX;
}

size_t memoryLimit() {
  size_t Mapped = limitOn(RLIMIT_AS);
  size_t Data = limitOn(RLIMIT_DATA);
  return Mapped < Data ? Mapped : Data;
}

size_t containerMemory() { return cgroupMemoryLimit(""); }

static char *orNull(void *Mapped) {
  return Mapped == MAP_FAILED ? nullptr : static_cast<char *>(Mapped);
}

static char *map(size_t Size, int Flags) {
  return orNull(mmap(nullptr, Size, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | Flags, -1, 0));
}

/// Maps more than is needed, and cuts off both ends.
char *mapPages(size_t Size, size_t Alignment) {
  size_t Slack = Alignment - PageSize;
  char *First = map(Size + Slack, 0);
  if (!First)
    return nullptr;
  char *Start = __builtin_align_down(First + Slack, Alignment);
  size_t Before = Start - First;
  if (Before > 0)
    munmap(First, Before);
  if (Before < Slack)
    munmap(Start + Size, Slack - Before);
  return Start;
}

char *remapPages(char *Start, size_t OldSize, size_t Size) {
  return orNull(mremap(Start, OldSize, Size, MREMAP_MAYMOVE));
}

void unmapPages(char *Start, size_t Size) { munmap(Start, Size); }

bool discardPages(char *Start, size_t Size) {
  return madvise(Start, Size, MADV_DONTNEED) == 0;
}

char *mapStack(size_t Size) {
  char *Bottom = map(Size, MAP_NORESERVE | MAP_STACK);
  if (Bottom)
    mprotect(Bottom, PageSize, PROT_NONE);
  return Bottom;
}

} // namespace lilac::runtime::platform
