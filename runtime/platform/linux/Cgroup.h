// The limit that Linux's control groups put on memory.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_CGROUP_H
#define LILAC_RUNTIME_PLATFORM_LINUX_CGROUP_H

#include <stddef.h>

namespace lilac::runtime::platform {

/// The lowest limit of this process's group and the groups above it, or
/// `SIZE_MAX`. `Root` goes before `/proc` and `/sys`.
size_t cgroupMemoryLimit(const char *Root);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_LINUX_CGROUP_H
