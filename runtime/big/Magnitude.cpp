// Allocates magnitudes, for the runtime and for GMP alike. So GMP can grow one
// of ours, a result of GMP's becomes ours without a copy, and every lack of
// memory is the same trap.

#include "Magnitude.h"
#include "../Allocator.h"
#include "../Callers.h"
#include "../Leaks.h"
#include "../Pages.h"
#include "../Stack.h"
#include "../Trap.h"
#include "../platform/Memory.h"

namespace lilac::runtime {

/// GMP keeps blocks of up to 32 KiB on the stack, at several levels of calls.
constexpr size_t GmpStackSize = 512 * KiB;

/// The capacity of the smallest block, which holds any product of two words.
constexpr Int LeastCapacity = 2;

/// A system that overcommits grants each block that fits the machine, and kills
/// the program when together they do not. So their sum is kept within it.
static size_t Budget;
static size_t HeldBytes;

static Site GmpCaller;
static const FrameRecord *GmpCallerFrame;

/// A smallest block, kept for the likes of `a * b % m`.
static Magnitude *Spare;

static uint64_t bytesFor(Int Capacity) {
  return sizeof(Magnitude) + Capacity * sizeof(Limb);
}

static Int limbsFor(size_t Bytes) {
  return static_cast<Int>((Bytes + sizeof(Limb) - 1) / sizeof(Limb));
}

void trapNoRoom(Site Where) {
  trap(Where, "out of memory: there is no room for an int this large");
}

static void checkBudget(Site Where, Int Capacity) {
  if (Capacity > MaxLimbs || HeldBytes + bytesFor(Capacity) > Budget)
    trapNoRoom(Where);
}

static Magnitude *occupy(Site Where, Buffer Block) {
  if (!Block.Start)
    trapNoRoom(Where);
  HeldBytes += Block.Size;
  auto *Object = static_cast<Magnitude *>(Block.Start);
  Object->Capacity =
      static_cast<int32_t>(limbsFor(Block.Size - sizeof(Magnitude)));
  return Object;
}

static Buffer vacate(Magnitude *Object) {
  size_t Size = bytesFor(Object->Capacity);
  HeldBytes -= Size;
  return {Object, Size};
}

Magnitude *newMagnitude(Site Where, Int Capacity) {
  Magnitude *Object = Spare;
  if (Object && Capacity <= LeastCapacity) {
    Spare = nullptr;
  } else {
    checkBudget(Where, Capacity);
    Object = occupy(Where, allocateBuffer(bytesFor(Capacity)));
  }
  Object->References = 1;
  ++LiveObjects.Bigs;
  return Object;
}

Magnitude *growMagnitude(Site Where, Magnitude *Old, Int Capacity) {
  Buffer Block = vacate(Old);
  checkBudget(Where, Capacity);
  return occupy(Where, growBuffer(Block, bytesFor(Capacity)));
}

void freeMagnitude(Magnitude *Object) {
  --LiveObjects.Bigs;
  if (!Spare && Object->Capacity == LeastCapacity)
    Spare = Object;
  else
    freeBuffer(vacate(Object));
}

void requireRoom(Site Where, Int Limbs) {
  const uint64_t Size = bytesFor(Limbs);
  if (Size < MiB)
    return; // Such a number is soon computed, so its trap comes soon too.
  Buffer Trial = HeldBytes + Size > Budget ? Buffer{} : allocateBuffer(Size);
  if (!Trial.Start)
    trapNoRoom(Where);
  freeBuffer(Trial);
}

void enterGmp(Site Where) {
  if (stackRoom() < GmpStackSize)
    lilac_trapStack(Where);
  GmpCaller = Where;
  GmpCallerFrame =
      static_cast<const FrameRecord *>(__builtin_frame_address(0))->Caller;
}

static void *allocateForGmp(size_t Size) {
  FrameBeforeLibrary = GmpCallerFrame;
  Magnitude *Object = newMagnitude(GmpCaller, limbsFor(Size));
  FrameBeforeLibrary = nullptr;
  return Object->limbs();
}

static void *reallocateForGmp(void *Limbs, size_t /*OldSize*/, size_t Size) {
  Magnitude *Object = Magnitude::around(Limbs);
  if (limbsFor(Size) <= Object->Capacity)
    return Limbs;
  FrameBeforeLibrary = GmpCallerFrame;
  Object = growMagnitude(GmpCaller, Object, limbsFor(Size));
  FrameBeforeLibrary = nullptr;
  return Object->limbs();
}

static void freeForGmp(void *Limbs, size_t /*Size*/) {
  freeMagnitude(Magnitude::around(Limbs));
}

[[gnu::constructor]] static void setUp() {
  LeakCheck = checkForLeaks;
  Budget = platform::machineMemory();
  mp_set_memory_functions(allocateForGmp, reallocateForGmp, freeForGmp);
}

} // namespace lilac::runtime
