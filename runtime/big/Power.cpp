// Powers of unbounded ints. The size of the result is known beforehand, so one
// that memory cannot hold traps before any work is done.

#include "../Power.h"
#include "../Trap.h"
#include "Number.h"
#include "Numeral.h"

namespace lilac::runtime {

[[noreturn]] static void trapExponent(Site Where, Big Base, Big Exponent) {
  bool Wraps = wordOf(Base) < 0;
  trapNegativeExponent(Where, Wraps ? "(" : "", Abridged(Where, Base).text(),
                       Wraps ? ") ^ (" : " ^ (",
                       Abridged(Where, Exponent).text(), ")");
}

/// GMP raises the odd part of the base, and shifts that by the other factors.
static void checkRoom(Site Where, mpz_srcptr Base, Int Exponent) {
  auto Twos = static_cast<Int>(mpz_scan1(Base, 0));
  Int OddBits = static_cast<Int>(mpz_sizeinbase(Base, 2)) - Twos;
  if (OddBits == 1)
    OddBits = 0;
  Int MostBits;
  if (__builtin_mul_overflow(Twos + OddBits, Exponent, &MostBits) ||
      MostBits / LimbBits > MaxLimbs)
    trapNoRoom(Where);
  // The last squaring needs at least twice its result for scratch, and the
  // bound on that result is at most a third too high.
  requireRoom(Where, (MostBits + OddBits * Exponent) / LimbBits);
}

Big lilac_powerOfBigs(Site Where, Big Base, Big Exponent, Int Consumed) {
  if (wordOf(Exponent) < 0)
    trapExponent(Where, Base, Exponent);
  Int Word;
  if (isSmall(Base) && isSmall(Exponent) &&
      computePower(wordOf(Base), wordOf(Exponent), Word))
    return lilac_bigOfInt(Where, Word);

  Number A(Base, Consumed & ConsumesLeft);
  Number B(Exponent, Consumed & ConsumesRight);
  if (Exponent == Big{0})
    return Big{1};
  if (Base == Big{0} || Base == Big{1})
    return Base;
  if (Base == Big{-1})
    return B.limbs()[0] % 2 == 0 ? Big{1} : Base;
  if (!isSmall(Exponent))
    trapNoRoom(Where);

  mpz_t View = {A.view()};
  checkRoom(Where, View, wordOf(Exponent));
  mpz_t Result;
  mpz_init(Result);
  enterGmp(Where);
  mpz_pow_ui(Result, View, wordOf(Exponent));
  return adopt(Where, Result);
}

} // namespace lilac::runtime
