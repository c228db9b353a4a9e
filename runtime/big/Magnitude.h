// The object that a large int points to, and the memory that GMP works in.

#ifndef LILAC_RUNTIME_BIG_MAGNITUDE_H
#define LILAC_RUNTIME_BIG_MAGNITUDE_H

#include "lilac/Runtime/Interface.h"

#include <limits.h>
#include <stddef.h>

#ifdef LILAC_HOSTED
#include <gmp.h>
#else
// Its C++ part needs the C++ library's headers, so it is read as C.
extern "C" {
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wbuiltin-macro-redefined"
#pragma push_macro("__cplusplus")
#undef __cplusplus
#include <gmp.h>
#pragma pop_macro("__cplusplus")
#pragma clang diagnostic pop
}
#endif

namespace lilac::runtime {

using Limb = mp_limb_t;
constexpr Int LimbBits = GMP_NUMB_BITS;

/// GMP counts limbs in an `int`, and bits in a `long`. This leaves room to
/// round a block up.
constexpr Int MaxLimbs = Int{14} << (sizeof(long) > sizeof(int) ? 27 : 21);

/// The head of a block, whose limbs follow, the lowest first. The sign is in
/// the word that points here, so an int and its negation can share one.
struct Magnitude {
  Int References;
  int32_t Size; ///< The highest of these limbs is not 0.
  int32_t Capacity;

  Limb *limbs() { return reinterpret_cast<Limb *>(this + 1); }

  /// Whatever GMP allocates is the limbs of a magnitude too.
  static Magnitude *around(void *Limbs) {
    return static_cast<Magnitude *>(Limbs) - 1;
  }
};

/// Gives one reference to room for at least `Capacity` limbs, or traps.
Magnitude *newMagnitude(Site Where, Int Capacity);

/// Moves a magnitude to a block with room for more limbs, or traps.
Magnitude *growMagnitude(Site Where, Magnitude *Old, Int Capacity);

void freeMagnitude(Magnitude *Object);

/// Traps unless memory could hold this many more limbs.
void requireRoom(Site Where, Int Limbs);

[[noreturn]] void trapNoRoom(Site Where);

/// Comes before each call of GMP that may allocate or recurse. It checks the
/// stack, and tells which place to name if memory runs out.
void enterGmp(Site Where);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_BIG_MAGNITUDE_H
