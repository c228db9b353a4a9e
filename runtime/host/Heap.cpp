// Lends the host's heap to musl/Heap.cpp.

#include <cstdlib>

extern "C" {
void *lilac_hostResize(void *Block, size_t Size) {
  return std::realloc(Block, Size);
}
void *lilac_hostAllocate(size_t Count, size_t Size) {
  return std::calloc(Count, Size);
}
void lilac_hostFree(void *Block) { std::free(Block); }
}
