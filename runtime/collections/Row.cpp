// The storage of a collection's elements. It doubles when it is full.

#include "../Trap.h"
#include "Collection.h"

#include <string.h>

namespace lilac::runtime {

constexpr Int LeastCapacity = 4;
constexpr Int LargestCapacity = Int{1} << 44;

void trapNoRoomForElements(Site Where, Int Count) {
  trap(Where, "out of memory: there is no room for ", Count, " elements");
}

static Buffer enlarge(Site Where, Buffer Old, uint64_t Size, Int Count) {
  if (Size <= Old.Size)
    return Old;
  const Buffer New = Old.Start ? growBuffer(Old, Size) : allocateBuffer(Size);
  if (!New.Start)
    trapNoRoomForElements(Where, Count);
  return New;
}

void Row::reserve(Site Where, Int Wanted) {
  if (Wanted <= Capacity)
    return;
  if (Wanted > LargestCapacity)
    trapNoRoomForElements(Where, Wanted);
  if (const Int Gap = Skipped) {
    Cells -= Gap;
    Capacity += Gap;
    Skipped = 0;
    move(0, Gap, Size);
  }
  const Buffer New =
      enlarge(Where, {Cells, static_cast<size_t>(Capacity * sizeof(Cell))},
              Wanted * sizeof(Cell), Wanted);
  Cells = static_cast<Cell *>(New.Start);
  Capacity = static_cast<Int>(New.Size / sizeof(Cell));
}

void Row::admit(Site Where, Kind Stored) {
  if (Uniform == Mixed || (Size != 0 && Uniform != Stored))
    Tags = enlarge(Where, Tags, Skipped + Capacity, Capacity);
  if (Uniform == Mixed || Uniform == Stored)
    return;
  if (Size != 0)
    memset(tags(), Uniform, Size);
  Uniform = Size == 0 ? static_cast<int32_t>(Stored) : Mixed;
}

void Row::prepare(Site Where, Kind Added) {
  if (Size == Capacity)
    reserve(Where, Size == 0 ? LeastCapacity : 2 * Size);
  admit(Where, Added);
}

void Row::appendAll(Site Where, const Row &Other) {
  reserve(Where, Size + Other.Size);
  if (Other.Size != 0 && Other.Uniform == RealKind &&
      (Size == 0 || Uniform == RealKind)) {
    Uniform = RealKind;
    memcpy(Cells + Size, Other.Cells, Other.Size * sizeof(Cell));
    Size += Other.Size;
    return;
  }
  for (Int I = 0; I < Other.Size; ++I) {
    retain(Other[I]);
    append(Where, Other[I]);
  }
}

void Row::move(Int To, Int From, Int Count) {
  memmove(Cells + To, Cells + From, Count * sizeof(Cell));
  if (Uniform == Mixed)
    memmove(tags() + To, tags() + From, Count);
}

void Row::free() {
  if (Cells)
    freeBuffer({Cells - Skipped,
                static_cast<size_t>((Skipped + Capacity) * sizeof(Cell))});
  if (Tags.Start)
    freeBuffer(Tags);
}

} // namespace lilac::runtime
