// From an object to an executable.

#ifndef LILAC_NATIVE_LINKER_H
#define LILAC_NATIVE_LINKER_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace lilac::native {

/// The runtime for unbounded ints includes GMP.
enum class RuntimeKind : bool { Plain, WithBigs };

/// The runtime with its share of the C library, as one object.
llvm::StringRef runtimeObject(RuntimeKind Kind);

/// The bytes of a static executable made of `Objects` and the runtime. The same
/// objects always give the same bytes.
llvm::Expected<std::string> link(llvm::ArrayRef<std::string> Objects,
                                 RuntimeKind Kind);

} // namespace lilac::native

#endif // LILAC_NATIVE_LINKER_H
