// The contract between compiled code and the runtime. Both the runtime and the
// code generator include it.

#ifndef LILAC_RUNTIME_INTERFACE_H
#define LILAC_RUNTIME_INTERFACE_H

#include <stdint.h>

namespace lilac::runtime {

using Void = void;
using Bool = bool;
using Int = int64_t;
using Real = double;
using Pointer = void *;

/// Constant bytes. They travel as two scalars, so a function's parameters must
/// fit the six registers that x86-64's calling convention has.
struct Text {
  const char *Bytes;
  Int Size;
};

/// An array of bytes that belongs to the runtime.
using ByteArray = Text;

/// See String.h. A function borrows a `String`, and takes over the reference of
/// an `OwnedString`. A string that it gives is a new reference.
enum class String : uint64_t {};
using OwnedString = String;

/// See Big.h. A function borrows one, and one that it gives is a new reference.
enum class Big : int64_t {};

/// A list or a map: the address of an object that counts its references.
enum class Collection : uint64_t {};
using OwnedCollection = Collection;

/// The kinds of a module that has collections, which the runtime must tell
/// apart. A `Failure` holds the message of a trap that is on its way to a
/// handler.
enum Kind : Int {
  UnsetKind,
  RealKind,
  StringKind,
  ListKind,
  MapKind,
  BigKind,
  FailureKind
};

/// A value of any of those kinds. It is borrowed or owned as a string is.
struct Tagged {
  uint64_t Payload;
  Kind Is;
};
using OwnedTagged = Tagged;

struct Place {
  uint32_t Line;
  uint32_t Column;
  uint32_t File; ///< An index into `lilac_files`.
};

/// Where in the source a call of the runtime stands. It may be null.
using Site = const Place *;

// Elsewhere, C would pass a `Text` or a `Tagged` as an array or through memory.
#ifdef __x86_64__
#define LILAC_CONVENTION
#else
#define LILAC_CONVENTION [[clang::swiftcall]]
#endif

extern "C" {

#define LILAC_ATTRIBUTES_Pure
#define LILAC_ATTRIBUTES_Traps
#define LILAC_ATTRIBUTES_Acts
#define LILAC_ATTRIBUTES_Scans
#define LILAC_ATTRIBUTES_Views
#define LILAC_ATTRIBUTES_Changes
#define LILAC_ATTRIBUTES_Memory
#define LILAC_ATTRIBUTES_Ends [[noreturn]]
#define LILAC_FUNCTION(Name, Effect, Result, ...)                              \
  LILAC_ATTRIBUTES_##Effect LILAC_CONVENTION Result lilac_##Name(__VA_ARGS__);
#include "lilac/Runtime/Functions.def"

/// Compiled code traps before a recursive call when its stack pointer is below
/// this. There is room beneath it for calls that are not recursive.
extern uintptr_t lilac_stackLimit;

/// Stands in for the stack pointer where code cannot read that. Each recursive
/// call lowers it by the size of its caller's frame.
extern uintptr_t lilac_stackPointer;
/// A frame counts at least one byte for so many that it has in linear memory.
constexpr uintptr_t LinearBytesPerCounted = 4;

/// Defined by the compiled program: its entry, which gives the exit status,
/// and the names of its source files.
Int lilac_main();
extern const char *const lilac_files[];

/// Defined by the compiled program: whether its language has `--int=big`.
extern const bool lilac_offersBigInts;
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_INTERFACE_H
