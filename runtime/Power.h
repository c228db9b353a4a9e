// Integer powers, by repeated squaring.

#ifndef LILAC_RUNTIME_POWER_H
#define LILAC_RUNTIME_POWER_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// Stores the wrapped power, and gives whether it is the true one. The exponent
/// is not negative. The base is squared only if a higher bit of the exponent
/// needs it, so a square that overflows means a result that does.
inline bool computePower(Int Base, Int Exponent, Int &Result) {
  bool Overflowed = false;
  for (Result = 1;;) {
    if (Exponent & 1)
      Overflowed |= __builtin_mul_overflow(Result, Base, &Result);
    Exponent >>= 1;
    if (Exponent == 0)
      return !Overflowed;
    Overflowed |= __builtin_mul_overflow(Base, Base, &Base);
  }
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_POWER_H
