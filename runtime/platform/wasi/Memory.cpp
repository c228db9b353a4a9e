// Pages from WebAssembly's linear memory, which grows and never shrinks.
//
// Free pages form runs, in a list that is sorted by address so that neighbours
// merge. What the memory has newly grown by is zero, and takes no room on the
// host until it is touched. So a run is cleared only as far as it was used.

#include "../Memory.h"
#include "../HugePages.h"

#include <stdint.h>
#include <string.h>

namespace lilac::runtime::platform {
namespace {

constexpr size_t GrowthUnit = size_t{64} << 10;
/// The last unit stays out of use, so that no end of a run wraps to 0.
constexpr size_t MostBytes = SIZE_MAX - GrowthUnit + 1;

/// The first bytes of a free run.
struct Run {
  Run *Next;
  char *End;
  /// The bytes from here to the end are zero, but for this header.
  char *Clean;

  char *start() { return reinterpret_cast<char *>(this); }
};

Run *FreeRuns;

char *endOfMemory() {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the memory starts at address 0.
  return reinterpret_cast<char *>(__builtin_wasm_memory_size(0) * GrowthUnit);
}

void mergeWithNext(Run &First) {
  Run *Second = First.Next;
  if (!Second || Second->start() != First.End)
    return;
  const Run Merged = *Second;
  *Second = {};
  First = {Merged.Next, Merged.End,
           Merged.Clean == Second->start() ? First.Clean : Merged.Clean};
}

void addRun(char *Start, char *End, char *Clean) {
  if (Start == End)
    return;
  Run *Before = nullptr;
  Run **Link = &FreeRuns;
  for (; *Link && (*Link)->start() < Start; Link = &Before->Next)
    Before = *Link;
  auto *Added = reinterpret_cast<Run *>(Start);
  *Added = {*Link, End, Clean};
  *Link = Added;
  mergeWithNext(*Added);
  if (Before)
    mergeWithNext(*Before);
}

char *clamp(char *At, char *Lowest, char *Highest) {
  if (At < Lowest)
    return Lowest;
  return At < Highest ? At : Highest;
}

/// Takes a part out of a run, and zeroes it.
void take(Run *&Link, char *Start, size_t Size) {
  char *First = Link->start();
  char *End = Start + Size;
  const Run Whole = *Link;
  *Link = {};
  Link = Whole.Next;
  memset(Start, 0, clamp(Whole.Clean, Start, End) - Start);
  addRun(First, Start, clamp(Whole.Clean, First, Start));
  addRun(End, Whole.End, clamp(Whole.Clean, End, Whole.End));
}

/// Lets the memory reach so many bytes past `From`, which is not past its end.
bool growFrom(const char *From, uint64_t Size) {
  char *Start = endOfMemory();
  const uint64_t End = reinterpret_cast<uintptr_t>(From) + Size;
  if (End > MostBytes)
    return false;
  const size_t Units =
      (End + GrowthUnit - 1) / GrowthUnit - __builtin_wasm_memory_size(0);
  if (__builtin_wasm_memory_grow(0, Units) == SIZE_MAX)
    return false;
  addRun(Start, endOfMemory(), Start);
  return true;
}

size_t gapBefore(const char *At, size_t Alignment) {
  return -reinterpret_cast<uintptr_t>(At) % Alignment;
}

} // namespace

size_t machineMemory() { return MostBytes; }

char *mapPages(size_t Size, size_t Alignment) {
  char *Tail = endOfMemory();
  for (Run **Link = &FreeRuns; *Link; Link = &(*Link)->Next) {
    char *First = (*Link)->start();
    const size_t Gap = gapBefore(First, Alignment);
    if (uint64_t{Gap} + Size <= static_cast<size_t>((*Link)->End - First)) {
      take(*Link, First + Gap, Size);
      return First + Gap;
    }
    if ((*Link)->End == Tail)
      Tail = First;
  }
  return growFrom(Tail, uint64_t{gapBefore(Tail, Alignment)} + Size)
             ? mapPages(Size, Alignment)
             : nullptr;
}

char *remapPages(char *Start, size_t OldSize, size_t Size) {
  char *End = Start + OldSize;
  Run **Link = &FreeRuns;
  while (*Link && (*Link)->start() < End)
    Link = &(*Link)->Next;
  char *Limit = *Link && (*Link)->start() == End ? (*Link)->End : End;
  if (Size > static_cast<size_t>(Limit - Start) &&
      (Limit != endOfMemory() || !growFrom(Start, Size)))
    return nullptr;
  take(*Link, End, Size - OldSize);
  return Start;
}

void unmapPages(char *Start, size_t Size) {
  addRun(Start, Start + Size, Start + Size);
}

bool discardPages(char * /*Start*/, size_t /*Size*/) { return false; }

void offerHugePages(char * /*Start*/, size_t /*Size*/) {}

bool withdrawHugePages(char * /*Start*/) { return true; }

} // namespace lilac::runtime::platform
