// The sizes of pages and of the address space, on AArch64 Linux.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_AARCH64_ADDRESSSPACE_H
#define LILAC_RUNTIME_PLATFORM_LINUX_AARCH64_ADDRESSSPACE_H

#include <stddef.h>

namespace lilac::runtime::platform {

/// A kernel may have pages of 16 or 64 KiB, as on a Raspberry Pi 5. It then
/// rounds each length up, and only huge pages are lost.
constexpr size_t PageSize = size_t{4} << 10;
constexpr size_t HugePageSize = size_t{2} << 20;
constexpr size_t AddressSpaceSize = size_t{1} << 48;

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_LINUX_AARCH64_ADDRESSSPACE_H
