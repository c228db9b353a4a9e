// What musl's code needs from the rest of a C library, when it runs inside the
// compiler. Its own heap would need musl's threads, so it borrows the host's.

#include <stddef.h>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): C's
// names.
extern "C" {

void *lilac_hostResize(void *Block, size_t Size);
void *lilac_hostAllocate(size_t Count, size_t Size);
void lilac_hostFree(void *Block);

void *malloc(size_t Size) { return lilac_hostResize(nullptr, Size); }
void *calloc(size_t Count, size_t Size) {
  return lilac_hostAllocate(Count, Size);
}
void *realloc(void *Block, size_t Size) {
  return lilac_hostResize(Block, Size);
}
void free(void *Block) { lilac_hostFree(Block); }
size_t __stack_chk_guard =
    0xff0a'0000; // On x86-64 it is in the thread's block.
void __stack_chk_fail() { __builtin_trap(); }
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
