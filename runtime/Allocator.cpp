// The heap.
//
// A small block comes from a slab, which holds blocks of one size class and has
// its own free list. Slabs are aligned to their size, so a block's address
// leads to its slab. A slab that empties can serve any class.
//
// A large block is a mapping of its own, on huge pages where it is dense. Each
// starts at a different offset, since a loop over several arrays would
// otherwise find all their elements in the same cache sets.
//
// A large buffer is a plain mapping, so the system can grow it without copying.

#include "Allocator.h"
#include "Pages.h"
#include "platform/HugePages.h"
#include "platform/Memory.h"

#include <string.h>

namespace lilac::runtime {

constexpr size_t CacheLine = 64;
constexpr size_t MaxSmallSize = 32 * KiB;
constexpr size_t SlabSize = 512 * KiB;

namespace {

struct SizeClass {
  size_t Index;
  size_t BlockSize;
};

struct FreeBlock {
  FreeBlock *Next;
};

/// The head of a slab. Its blocks follow.
struct alignas(CacheLine) Slab {
  FreeBlock *Freed;
  size_t Untouched; ///< The offset of the blocks that were never given out.
  size_t Live;
  Slab *Next;  ///< In the list of its class's slabs that have room.
  Slab **Link; ///< What points here in that list; null while it is full.
};

} // namespace

static constexpr int floorLog2(size_t Size) {
  return 63 - __builtin_clzll(Size);
}

/// Classes are 16 bytes apart up to 256, and 64 up to 1,024. Beyond that there
/// are sixteen to each doubling.
static constexpr SizeClass classify(size_t Size) {
  if (Size <= 256)
    return {(Size - 1) / 16, roundUp(Size, 16)};
  int Shift = Size <= KiB ? 6 : floorLog2(Size - 1) - 4;
  size_t Steps = (Size - 1) >> Shift;
  return {12 + size_t{16} * (Shift - 6) + Steps, (Steps + 1) << Shift};
}

static Slab *WithRoom[classify(MaxSmallSize).Index + 1];

/// Empty slabs, kept at hand for functions that define arrays on each call.
constexpr int MaxSpareCount = 4;
static Slab *Spares[MaxSpareCount];
static int SpareCount;

static void enlist(Slab *S, Slab *&Head) {
  S->Next = Head;
  S->Link = &Head;
  if (Head)
    Head->Link = &S->Next;
  Head = S;
}

static void delist(Slab *S) {
  *S->Link = S->Next;
  if (S->Next)
    S->Next->Link = S->Link;
  S->Link = nullptr;
}

static bool addSlab(Slab *&Head) {
  Slab *S =
      SpareCount > 0
          ? Spares[--SpareCount]
          : reinterpret_cast<Slab *>(acquirePages(SlabSize, SlabSize).Start);
  if (!S)
    return false;
  *S = {nullptr, sizeof(Slab), 0, nullptr, nullptr};
  enlist(S, Head);
  return true;
}

static void clearSmall(char *Block, size_t Size) {
  if (Size > 512) {
    memset(Block, 0, roundUp(Size, 16));
    return;
  }
  // Plain stores finish within the start-up time of `memset`'s `rep stos`.
  for (size_t At = 0; At < Size; At += 16)
    __builtin_memset_inline(Block + At, 0, 16);
}

static char *allocateSmall(size_t Size) {
  auto [Index, BlockSize] = classify(Size);
  if (!WithRoom[Index] && !addSlab(WithRoom[Index]))
    return nullptr;
  Slab *S = WithRoom[Index];
  auto *Block = reinterpret_cast<char *>(S->Freed);
  if (Block) {
    S->Freed = S->Freed->Next;
  } else {
    Block = reinterpret_cast<char *>(S) + S->Untouched;
    S->Untouched += BlockSize;
  }
  ++S->Live;
  if (!S->Freed && S->Untouched + BlockSize > SlabSize)
    delist(S);
  return Block;
}

static void deallocateSmall(void *Block, size_t Size) {
  char *Start = alignDown(Block, SlabSize);
  auto *S = reinterpret_cast<Slab *>(Start);
  if (!S->Link)
    enlist(S, WithRoom[classify(Size).Index]);
  if (--S->Live > 0) {
    auto *Freed = static_cast<FreeBlock *>(Block);
    Freed->Next = S->Freed;
    S->Freed = Freed;
    return;
  }
  delist(S);
  if (SpareCount < MaxSpareCount)
    Spares[SpareCount++] = S;
  else
    releasePages(Start, SlabSize);
}

namespace {

/// How a large block lies in its mapping.
struct Layout {
  size_t MappingSize; ///< Rounded coarsely, so that mappings can be reused.
  size_t Alignment;
  size_t OffsetRange; ///< The block starts within this many bytes.
};

} // namespace

static Layout layOut(size_t Size) {
  if (Size >= HugePageSize) {
    size_t Range = 64 * KiB;
    return {roundUp(Size + Range, HugePageSize), HugePageSize, Range};
  }
  size_t Step = size_t{1} << (floorLog2(Size) - 1);
  return {roundUp(Size + PageSize, Step), PageSize, PageSize};
}

static void *allocateLarge(size_t Size) {
  // An odd number of lines, so that the offsets visit every cache set.
  constexpr size_t Stagger = 75 * CacheLine;
  static size_t Count;

  Layout Plan = layOut(Size);
  Mapping Pages = acquirePages(Plan.MappingSize, Plan.Alignment);
  if (!Pages.Start)
    return nullptr;
  size_t Offset = Count++ * Stagger % Plan.OffsetRange;
  if (!Pages.IsZeroed)
    memset(Pages.Start + Offset, 0, Size);
  // The last huge page would be partly wasted, so the tail has small ones.
  if (Size >= HugePageSize)
    platform::offerHugePages(Pages.Start, Offset + Size);
  return Pages.Start + Offset;
}

void *allocate(uint64_t Size) {
  if (Size > MaxSmallSize)
    return Size < platform::AddressSpaceSize ? allocateLarge(Size) : nullptr;
  char *Block = allocateSmall(Size);
  if (Block)
    clearSmall(Block, Size);
  return Block;
}

void clear(void *Block, size_t Size) {
  if (Size < HugePageSize) {
    memset(Block, 0, Size);
    return;
  }
  char *Start = alignDown(Block, HugePageSize);
  size_t Used = static_cast<char *>(Block) - Start + Size;
  if (!platform::withdrawHugePages(Start) ||
      !platform::discardPages(Start, Used))
    memset(Block, 0, Size);
  platform::offerHugePages(Start, Used);
}

void deallocate(void *Block, size_t Size) {
  if (Size <= MaxSmallSize) {
    deallocateSmall(Block, Size);
    return;
  }
  Layout Plan = layOut(Size);
  char *Start = alignDown(Block, Plan.Alignment);
  // A mapping that is reused is cleared, which would fill a sparse one.
  if (Size >= HugePageSize && platform::withdrawHugePages(Start))
    platform::unmapPages(Start, Plan.MappingSize);
  else
    releasePages(Start, Plan.MappingSize);
}

/// There are eight sizes to each doubling, so that mappings can be reused.
static size_t bufferMappingSize(size_t Size) {
  return roundUp(Size, size_t{1} << (floorLog2(Size) - 3));
}

Buffer allocateBuffer(uint64_t Size) {
  if (Size <= MaxSmallSize)
    return {allocateSmall(Size), classify(Size).BlockSize};
  if (Size >= platform::AddressSpaceSize)
    return {};
  const size_t Mapped = bufferMappingSize(Size);
  return {acquirePages(Mapped, PageSize).Start, Mapped};
}

Buffer growBuffer(Buffer Old, uint64_t Size) {
  // Below this, copying into a mapping that is reused costs less than the
  // faults of new pages.
  constexpr size_t MaxCopiedSize = 256 * KiB;
  if (Old.Size > MaxCopiedSize && Size < platform::AddressSpaceSize) {
    const size_t Mapped = bufferMappingSize(Size);
    if (char *Start =
            growPages(static_cast<char *>(Old.Start), Old.Size, Mapped))
      return {Start, Mapped};
  }
  Buffer New = allocateBuffer(Size);
  if (New.Start) {
    memcpy(New.Start, Old.Start, Old.Size);
    freeBuffer(Old);
  }
  return New;
}

void freeBuffer(Buffer Block) {
  if (Block.Size <= MaxSmallSize)
    deallocateSmall(Block.Start, Block.Size);
  else
    releasePages(static_cast<char *>(Block.Start), Block.Size);
}

} // namespace lilac::runtime
