// The storage of arrays.

#include "Allocator.h"
#include "Trap.h"

namespace lilac::runtime {

Pointer lilac_newArray(Site Where, Int Count, Int ElementSize) {
  if (Count < 0)
    lilac_trapSize(Where, Count);
  if (Count == 0)
    return nullptr;
  uint64_t Size;
  if (!__builtin_mul_overflow(Count, ElementSize, &Size))
    if (void *Storage = allocate(Size))
      return Storage;
  trapNoRoomForArray(Where, Count);
}

void lilac_clearArray(Pointer Storage, Int Size) { clear(Storage, Size); }

void lilac_freeArray(Pointer Storage, Int Size) {
  if (Size != 0)
    deallocate(Storage, Size);
}

} // namespace lilac::runtime
