// What the runtime knows of an object's machine code: the calls in it, by which
// a trap finds its callers, and the CPU features that it needs. The back end
// writes the table, and nothing reads the calls until the program traps.

#ifndef LILAC_RUNTIME_CODETABLE_H
#define LILAC_RUNTIME_CODETABLE_H

#include "lilac/Runtime/Cpu.h"
#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// A pointer, as its distance from itself. 0 is null.
template <typename Target> struct Relative {
  int32_t Distance;

  const Target *get() const {
    const char *Self = reinterpret_cast<const char *>(this);
    return Distance ? reinterpret_cast<const Target *>(Self + Distance)
                    : nullptr;
  }
};

/// A call in the source.
struct SourceCall {
  Place Where;
  Relative<char> Callee;      ///< Its name, with a zero byte after it.
  Relative<SourceCall> Outer; ///< The call that this one is inlined by.
};

/// A call instruction.
struct MachineCall {
  Relative<char> ReturnAddress;
  /// The innermost of the source's calls that are in progress in this frame.
  Relative<SourceCall> Innermost;
  /// The bytes from the stack pointer up to the function's own return address.
  /// 0 means that the address lies just above the frame pointer.
  uint32_t FrameSize;
  /// How many bytes below that address the caller's frame pointer is saved. 0
  /// means that it is still in its register.
  uint32_t SavedFramePointer;
};

struct CodeTable {
  Relative<char> Begin; ///< Of the code.
  Relative<char> End;
  Relative<MachineCall> Calls; ///< In the order of their addresses.
  uint32_t CallCount;
  Relative<CpuFeature> Features;
  uint32_t FeatureCount;
};

/// A program is one object, or two if its fallback copy is apart. An object
/// from another code generator has no table.
constexpr const char *CodeTableName = "lilac_codeTable";
constexpr const char *FallbackTableName = "lilac_fallbackCodeTable";

/// A portable program has two more objects, each with all its code for better
/// CPUs. The names of their entries and tables end with these.
#define LILAC_AVX2_SUFFIX "Avx2"
#define LILAC_AVX512_SUFFIX "Avx512"

/// Where the stack cannot be walked there is no table. Compiled code sets this,
/// perhaps to null, before each call of the runtime that may trap.
extern "C" const SourceCall *lilac_innermostCall;

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_CODETABLE_H
