// Modular powers of whole reals, computed exactly.

#include "Reals.h"

#include <math.h>

namespace lilac::runtime {

/// Holds the sum of any two whole reals.
using Huge = unsigned _BitInt(1088);

static uint64_t multiply(uint64_t Left, uint64_t Right, uint64_t Modulus) {
  return static_cast<unsigned __int128>(Left) * Right % Modulus;
}

[[gnu::noinline]] static Huge multiply(const Huge &Left, Huge Right,
                                       const Huge &Modulus) {
  Huge Product = 0;
  Huge Term = Left;
  auto Add = [&](Huge &To, const Huge &More) __attribute__((noinline)) {
    To += More;
    if (To >= Modulus)
      To -= Modulus;
  };
  for (; Right != 0; Right >>= 1) {
    if (Right & 1)
      Add(Product, Term);
    Add(Term, Term);
  }
  return Product;
}

template <typename Number>
static Real power(Real Base, Real Exponent, Real RealModulus) {
  const auto Modulus = static_cast<Number>(RealModulus);
  auto Square = static_cast<Number>(fmod(fabs(Base), RealModulus));
  if (Base < 0 && Square != 0)
    Square = Modulus - Square;
  Number Result = Modulus != 1;
  // Halving a real is exact.
  while (Exponent != 0) {
    const Real Half = floor(Exponent / 2);
    if (2 * Half != Exponent)
      Result = multiply(Result, Square, Modulus);
    Square = multiply(Square, Square, Modulus);
    Exponent = Half;
  }
  // Past 2^53, the nearest real may be the modulus itself.
  const auto Near = static_cast<Real>(Result);
  return Near < RealModulus ? Near : nextafter(RealModulus, 0);
}

Real lilac_realPowerModulo(Real Base, Real Exponent, Real Modulus) {
  return Modulus < IntLimit ? power<uint64_t>(Base, Exponent, Modulus)
                            : power<Huge>(Base, Exponent, Modulus);
}

} // namespace lilac::runtime
