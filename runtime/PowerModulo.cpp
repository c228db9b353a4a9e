// Modular powers of whole reals, computed exactly.

#include "Reals.h"

#include <math.h>

namespace lilac::runtime {

namespace {

/// A natural number that holds the sum of any two whole reals.
class Huge {
public:
  explicit Huge(Real Whole) {
    for (uint64_t &Word : Words) {
      Word = static_cast<uint64_t>(fmod(Whole, WordLimit));
      Whole = floor(Whole / WordLimit);
    }
  }

  /// The nearest. All that lies below the two highest words decides only ties.
  explicit operator Real() const {
    int Top = Count - 1;
    while (Top > 1 && Words[Top] == 0)
      --Top;
    auto Leading = __uint128_t{Words[Top]} << WordBits | Words[Top - 1];
    for (int I = 0; I < Top - 1; ++I)
      Leading |= Words[I] != 0;
    return ldexp(static_cast<Real>(Leading), WordBits * (Top - 1));
  }

  int bits() const {
    int Used = Count;
    while (Used > 0 && Words[Used - 1] == 0)
      --Used;
    return Used * WordBits;
  }
  bool bit(int Index) const {
    return (Words[Index / WordBits] >> (Index % WordBits) & 1) != 0;
  }

  /// Both are below the modulus, and so is the sum then.
  void add(const Huge &More, const Huge &Modulus) {
    unsigned long long Carry = 0;
    for (int I = 0; I < Count; ++I)
      Words[I] = __builtin_addcll(Words[I], More.Words[I], Carry, &Carry);
    const Huge Less = *this - Modulus;
    if (!Less.bit((Count * WordBits) - 1))
      *this = Less;
  }

  friend Huge operator-(Huge Left, const Huge &Right) {
    unsigned long long Borrow = 0;
    for (int I = 0; I < Count; ++I)
      Left.Words[I] =
          __builtin_subcll(Left.Words[I], Right.Words[I], Borrow, &Borrow);
    return Left;
  }

private:
  static constexpr int Count = 17;
  static constexpr int WordBits = 64;
  static constexpr Real WordLimit = 0x1p64;

  uint64_t Words[Count];
};

} // namespace

static uint64_t multiply(uint64_t Left, uint64_t Right, uint64_t Modulus) {
  return static_cast<unsigned __int128>(Left) * Right % Modulus;
}

static Huge multiply(Huge Term, const Huge &Right, const Huge &Modulus) {
  Huge Product(0);
  for (int Index = 0, Bits = Right.bits(); Index < Bits; ++Index) {
    if (Right.bit(Index))
      Product.add(Term, Modulus);
    Term.add(Term, Modulus);
  }
  return Product;
}

template <typename Number>
static Real power(Real Base, Real Exponent, Real RealModulus) {
  const auto Modulus = static_cast<Number>(RealModulus);
  const Real Reduced = fmod(fabs(Base), RealModulus);
  auto Square = static_cast<Number>(Reduced);
  if (Base < 0 && Reduced != 0)
    Square = Modulus - Square;
  auto Result = static_cast<Number>(RealModulus != 1);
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
