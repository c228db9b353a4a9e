// What a program that is built with --audit needs.

#include "Allocator.h"
#include "Process.h"
#include "Trap.h"

namespace lilac::runtime {

/// An audited array's header. Its last word is the alias class, and its size
/// keeps the elements aligned.
constexpr size_t HeaderSize = 64;

template <typename... Pieces>
[[noreturn]] static void fail(Site Where, Pieces... Fact) {
  beginMessage();
  putPlace(Where);
  put("audit failed: ");
  (put(Fact), ...);
  endMessage();
  stop(AuditStatus);
}

void lilac_failAudit(Site Where, Text Fact) { fail(Where, Fact); }

void lilac_failAuditAt(Site Where, Text Fact, Int Actual) {
  fail(Where, Fact, ", but it is ", Actual);
}

Pointer lilac_newAuditedArray(Site Where, Int Count, Int ElementSize,
                              Int AliasClass) {
  if (Count == 0)
    return nullptr;
  uint64_t Size;
  char *Block = nullptr;
  if (!__builtin_mul_overflow(Count, ElementSize, &Size) &&
      !__builtin_add_overflow(Size, HeaderSize, &Size))
    Block = static_cast<char *>(allocate(Size));
  if (!Block)
    trapNoRoomForArray(Where, Count);
  auto *Elements = reinterpret_cast<Int *>(Block + HeaderSize);
  Elements[-1] = AliasClass;
  return Elements;
}

void lilac_freeAuditedArray(Pointer Storage, Int Size) {
  if (Size != 0)
    deallocate(static_cast<char *>(Storage) - HeaderSize, Size + HeaderSize);
}

Bool lilac_powerFits(Int Base, Int Exponent) {
  if (Exponent < 0)
    return false;
  if (-1 <= Base && Base <= 1)
    return true;
  for (Int Power = 1; Exponent > 0; --Exponent)
    if (__builtin_mul_overflow(Power, Base, &Power))
      return false;
  return true;
}

} // namespace lilac::runtime
