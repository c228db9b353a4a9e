// The sizes of pages and of the address space, on wasm32.

#ifndef LILAC_RUNTIME_PLATFORM_WASI_ADDRESSSPACE_H
#define LILAC_RUNTIME_PLATFORM_WASI_ADDRESSSPACE_H

#include <stddef.h>

namespace lilac::runtime::platform {

/// These two are only units of the allocator's.
constexpr size_t PageSize = size_t{4} << 10;
constexpr size_t HugePageSize = size_t{2} << 20;
/// The memory may have 4 GiB, but LLVM takes an offset to be signed.
constexpr size_t AddressSpaceSize = size_t{1} << 31;

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_WASI_ADDRESSSPACE_H
