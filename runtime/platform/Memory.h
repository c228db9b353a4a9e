// Memory from the system. Addresses and sizes are multiples of `PageSize`.
//
// Each port has an AddressSpace.h on the include path, which defines
// `PageSize`, `HugePageSize` and `AddressSpaceSize`.

#ifndef LILAC_RUNTIME_PLATFORM_MEMORY_H
#define LILAC_RUNTIME_PLATFORM_MEMORY_H

#include "AddressSpace.h"

#include <stddef.h>

namespace lilac::runtime::platform {

/// The size of the machine's memory and swap space together, or `SIZE_MAX` if
/// it is unknown.
size_t machineMemory();

/// The most that this process is allowed to map, or `SIZE_MAX` for no limit.
size_t memoryLimit();

/// The memory in use at which the system kills this process's container, or
/// `SIZE_MAX`. Pages that are mapped but not touched do not count towards it.
size_t containerMemory();

/// Gives zeroed pages at a multiple of `Alignment`, or null.
char *mapPages(size_t Size, size_t Alignment);

/// Lengthens a whole mapping without copying it, and gives its new start. Gives
/// null, and leaves it as it was, if the system cannot.
char *remapPages(char *Start, size_t OldSize, size_t Size);

void unmapPages(char *Start, size_t Size);

/// Frees the memory behind pages, which stay mapped and then read as zeroes.
/// `Size` is rounded up. Gives false if the system cannot.
bool discardPages(char *Start, size_t Size);

/// Gives the lowest address of a new stack, or null. Its first page is a guard
/// page, and the others take memory only once they are touched.
char *mapStack(size_t Size);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_MEMORY_H
