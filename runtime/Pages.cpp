// Maps and unmaps pages.
//
// A page fault costs several times what clearing the page does, so the latest
// mappings are kept for reuse. They are given up before a new one is made,
// which keeps them from raising the peak of memory in use.

#include "Pages.h"
#include "platform/Memory.h"

namespace lilac::runtime {

constexpr int MaxCachedCount = 16;
constexpr size_t MaxCachedMapping = 34 * MiB;
constexpr size_t MaxCachedBytes = 64 * MiB;
constexpr size_t CachedBytesWhileGrowing = 2 * MiB;

static Mapping Cache[MaxCachedCount]; // The oldest comes first.
static int CachedCount;
static size_t CachedBytes;

/// A system that overcommits would promise memory that does not exist.
static bool exceedsMachine(size_t Size) {
  return Size > MaxCachedMapping && Size > platform::machineMemory();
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
    platform::unmapPages(Oldest.Start, Oldest.Size);
  }
}

Mapping acquirePages(size_t Size, size_t Alignment) {
  for (int I = CachedCount - 1; I >= 0; --I)
    if (Cache[I].Size == Size &&
        __builtin_is_aligned(Cache[I].Start, Alignment))
      return takeCached(I);
  if (exceedsMachine(Size))
    return {};
  trimCache(CachedBytesWhileGrowing);
  char *Start = platform::mapPages(Size, Alignment);
  if (!Start) {
    trimCache(0);
    Start = platform::mapPages(Size, Alignment);
  }
  return {Start, Size, true};
}

char *growPages(char *Start, size_t OldSize, size_t Size) {
  if (exceedsMachine(Size))
    return nullptr;
  trimCache(CachedBytesWhileGrowing);
  return platform::remapPages(Start, OldSize, Size);
}

void releasePages(char *Start, size_t Size) {
  if (Size > MaxCachedMapping) {
    platform::unmapPages(Start, Size);
    return;
  }
  trimCache(MaxCachedBytes - Size);
  Cache[CachedCount++] = {Start, Size, false};
  CachedBytes += Size;
}

} // namespace lilac::runtime
