// From an object to an executable.

#ifndef LILAC_NATIVE_LINKER_H
#define LILAC_NATIVE_LINKER_H

#include "lilac/Target/Platform.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace lilac::native {

/// The runtime for unbounded ints includes GMP.
enum class RuntimeKind : bool { Plain, WithBigs };

/// Whether this build of the compiler has the platform's back end and runtime.
bool isBuilt(const target::Platform &For);

/// The runtime with its share of the C library, as one object.
llvm::StringRef runtimeObject(const target::Platform &For, RuntimeKind Kind);

/// The bytes of a static executable, or of a WebAssembly module, made of
/// `Objects` and the runtime. The same objects always give the same bytes.
llvm::Expected<std::string> link(llvm::ArrayRef<std::string> Objects,
                                 const target::Platform &For, RuntimeKind Kind);

/// Makes one ELF object of several.
llvm::Expected<std::string> combine(llvm::ArrayRef<std::string> Objects);

} // namespace lilac::native

#endif // LILAC_NATIVE_LINKER_H
