// The C library's maths, under names that LLVM does not know, and remainders
// that are too large or too fine for inline/Reals.cpp.

#include "../Reals.h"

#include <math.h>

namespace lilac::runtime {

Real lilac_realPower(Real X, Real Y) { return pow(X, Y); }
Real lilac_exponential(Real X) { return exp(X); }
Real lilac_logarithm(Real X) { return log(X); }
Real lilac_sine(Real X) { return sin(X); }
Real lilac_cosine(Real X) { return cos(X); }
Real lilac_tangent(Real X) { return tan(X); }
Real lilac_arcTangent(Real X) { return atan(X); }

/// A real of 2^53 or more is its significand, shifted left. `fmod` would divide
/// it a bit at a time, and this takes up to 64.
static uint64_t hugeRemainder(Real X, uint64_t Divisor) {
  int Exponent;
  auto Rest = static_cast<uint64_t>(frexp(fabs(X), &Exponent) * ExactLimit);
  for (int Shift = Exponent - 53; Shift > 0; Shift -= 64)
    Rest =
        (static_cast<__uint128_t>(Rest) << (Shift < 64 ? Shift : 64)) % Divisor;
  return Rest;
}

Real lilac_anyRemainder(Real X, Real Y) {
  if (isBelow(X, IntLimit) || !isfinite(X) || !isBelow(Y, IntLimit) ||
      !isWhole(Y) || Y == 0)
    return fmod(X, Y);
  uint64_t Rest = hugeRemainder(X, static_cast<uint64_t>(fabs(Y)));
  return copysign(static_cast<Real>(Rest), X);
}

} // namespace lilac::runtime
