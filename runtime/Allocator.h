// The heap. Its callers know the size of each block, so blocks have no headers.

#ifndef LILAC_RUNTIME_ALLOCATOR_H
#define LILAC_RUNTIME_ALLOCATOR_H

#include <stddef.h>

namespace lilac::runtime {

/// Gives `Size` zeroed bytes, or null if memory cannot hold them. `Size` is not
/// 0. A block is aligned to 16 bytes, and to 64 if it has 256 or more.
void *allocate(size_t Size);

/// Frees a block, given the size that it was allocated with.
void deallocate(void *Block, size_t Size);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_ALLOCATOR_H
