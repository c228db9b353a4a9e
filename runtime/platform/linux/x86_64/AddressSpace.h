// The sizes of pages and of the address space, on x86-64 Linux.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ADDRESSSPACE_H
#define LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ADDRESSSPACE_H

#include <stddef.h>

namespace lilac::runtime::platform {

constexpr size_t PageSize = size_t{4} << 10;
constexpr size_t HugePageSize = size_t{2} << 20;
constexpr size_t AddressSpaceSize = size_t{1} << 47;

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ADDRESSSPACE_H
