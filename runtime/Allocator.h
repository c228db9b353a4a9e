// The heap. Its callers know the size of each block, so blocks have no headers.
// They may ask for more than a `size_t` holds.

#ifndef LILAC_RUNTIME_ALLOCATOR_H
#define LILAC_RUNTIME_ALLOCATOR_H

#include <stddef.h>
#include <stdint.h>

namespace lilac::runtime {

/// Gives `Size` zeroed bytes, or null if memory cannot hold them. `Size` is not
/// 0. A block is aligned to 16 bytes, and to 64 if it has 256 or more.
void *allocate(uint64_t Size);

/// Zeroes a whole block. One that is sparse takes no more memory for it.
void clear(void *Block, size_t Size);

/// Frees a block, given the size that it was allocated with.
void deallocate(void *Block, size_t Size);

/// A block that can grow, and whose bytes start undefined. It is aligned to 16
/// bytes. `Start` is null if memory cannot hold it.
struct Buffer {
  void *Start;
  size_t Size;
};

/// Gives at least `Size` bytes. `Size` is not 0.
Buffer allocateBuffer(uint64_t Size);

/// Gives a larger buffer with the same contents, in place of the old one. If
/// that fails, the old one stays.
Buffer growBuffer(Buffer Old, uint64_t Size);

void freeBuffer(Buffer Block);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_ALLOCATOR_H
