// What the inlined and out-of-line code for reals share.

#ifndef LILAC_RUNTIME_REALS_H
#define LILAC_RUNTIME_REALS_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// Every whole number below this in size is a real.
constexpr Real ExactLimit = 0x1p53;
/// Every whole real below this in size is an int.
constexpr Real IntLimit = 0x1p63;

inline uint64_t bitsOf(Real X) { return __builtin_bit_cast(uint64_t, X); }
inline bool isBelow(Real X, Real Limit) { return __builtin_fabs(X) < Limit; }

/// False of the infinities and of NaN.
inline bool isWhole(Real X) { return X - __builtin_floor(X) <= 0; }

/// The slow path of inline/Reals.cpp.
extern "C" [[gnu::const]] Real lilac_anyRemainder(Real X, Real Y);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_REALS_H
