// The functions of reals whose results are exact, so that LLVM may fold them.

#include "../Reals.h"

namespace lilac::runtime {

// With a whole Y and an X below 2^53, the next multiple of Y is at least one of
// X's last places away. That is too far for the quotient to round up to a whole
// number, so its whole part is right, and the product and difference are exact.
Real lilac_wholeRemainder(Real X, Real Y) {
  // This one test rules out a minus sign too.
  if (bitsOf(X) < bitsOf(ExactLimit)) [[likely]]
    return X - __builtin_trunc(X / Y) * Y;
  if (isBelow(X, ExactLimit)) [[likely]]
    return -(-X - __builtin_trunc(-X / Y) * Y);
  if (isBelow(X, IntLimit) && isBelow(Y, IntLimit)) [[likely]] {
    Int Rest = static_cast<Int>(X) % static_cast<Int>(Y);
    return __builtin_copysign(static_cast<Real>(Rest), X);
  }
  return lilac_anyRemainder(X, Y);
}

Real lilac_realRemainder(Real X, Real Y) {
  if (!isWhole(Y)) [[unlikely]]
    return lilac_anyRemainder(X, Y);
  if (isBelow(X, ExactLimit)) [[likely]]
    return __builtin_copysign(X - __builtin_trunc(X / Y) * Y, X);
  return Y == 0 ? __builtin_nan("")
                : lilac_wholeRemainder(X, __builtin_fabs(Y));
}

// These two compare both ways round, which gives the same bits unless the
// operands are zeroes of unlike signs. Merging the bits then orders -0 below 0.

Real lilac_realMinimum(Real X, Real Y) {
  if (__builtin_isunordered(X, Y)) [[unlikely]]
    return __builtin_isnan(X) ? Y : X;
  return __builtin_bit_cast(Real,
                            bitsOf(X < Y ? X : Y) | bitsOf(Y < X ? Y : X));
}

Real lilac_realMaximum(Real X, Real Y) {
  if (__builtin_isunordered(X, Y)) [[unlikely]]
    return __builtin_isnan(X) ? Y : X;
  return __builtin_bit_cast(Real,
                            bitsOf(X > Y ? X : Y) & bitsOf(Y > X ? Y : X));
}

} // namespace lilac::runtime
