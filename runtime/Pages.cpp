// Maps and unmaps pages.
//
// A page fault costs several times what clearing the page does, so the latest
// mappings are kept for reuse. They are given up before a new one is made,
// which keeps them from raising the peak of memory in use.

#include "Pages.h"

#include <sys/mman.h>
#include <sys/sysinfo.h>

namespace lilac::runtime {

constexpr int MaxCachedCount = 16;
constexpr size_t MaxCachedMapping = 34 * MiB;
constexpr size_t MaxCachedBytes = 64 * MiB;
constexpr size_t CachedBytesWhileGrowing = 2 * MiB;

static Mapping Cache[MaxCachedCount]; // The oldest comes first.
static int CachedCount;
static size_t CachedBytes;

size_t machineMemory() {
  struct sysinfo Info;
  if (sysinfo(&Info) != 0)
    return SIZE_MAX;
  return (Info.totalram + Info.totalswap) * Info.mem_unit;
}

/// A system that overcommits would promise memory that does not exist.
static bool exceedsMachine(size_t Size) {
  return Size > MaxCachedMapping && Size > machineMemory();
}

static Mapping takeCached(int Index) {
  Mapping Taken = Cache[Index];
  --CachedCount;
  CachedBytes -= Taken.Size;
  for (int I = Index; I < CachedCount; ++I)
    Cache[I] = Cache[I + 1];
  return Taken;
}

/// Unmaps the oldest mappings, until at most `Bytes` remain and a slot is free.
static void trimCache(size_t Bytes) {
  while (CachedBytes > Bytes || CachedCount == MaxCachedCount) {
    Mapping Oldest = takeCached(0);
    munmap(Oldest.Start, Oldest.Size);
  }
}

/// Maps more than is needed, and cuts off both ends.
static char *mapAligned(size_t Size, size_t Alignment) {
  size_t Slack = Alignment - PageSize;
  void *Mapped = mmap(nullptr, Size + Slack, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (Mapped == MAP_FAILED)
    return nullptr;
  char *First = static_cast<char *>(Mapped);
  char *Start = alignDown(First + Slack, Alignment);
  size_t Before = Start - First;
  if (Before > 0)
    munmap(First, Before);
  if (Before < Slack)
    munmap(Start + Size, Slack - Before);
  return Start;
}

Mapping acquirePages(size_t Size, size_t Alignment) {
  for (int I = CachedCount - 1; I >= 0; --I)
    if (Cache[I].Size == Size &&
        __builtin_is_aligned(Cache[I].Start, Alignment))
      return takeCached(I);
  if (exceedsMachine(Size))
    return {};
  trimCache(CachedBytesWhileGrowing);
  char *Start = mapAligned(Size, Alignment);
  if (!Start) {
    trimCache(0);
    Start = mapAligned(Size, Alignment);
  }
  return {Start, Size, true};
}

char *growPages(char *Start, size_t OldSize, size_t Size) {
  if (exceedsMachine(Size))
    return nullptr;
  trimCache(CachedBytesWhileGrowing);
  void *Moved = mremap(Start, OldSize, Size, MREMAP_MAYMOVE);
  return Moved == MAP_FAILED ? nullptr : static_cast<char *>(Moved);
}

void releasePages(char *Start, size_t Size) {
  if (Size > MaxCachedMapping) {
    munmap(Start, Size);
    return;
  }
  trimCache(MaxCachedBytes - Size);
  Cache[CachedCount++] = {Start, Size, false};
  CachedBytes += Size;
}

} // namespace lilac::runtime
