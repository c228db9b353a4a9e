// Keeps each unbounded int in its one form, and converts it to and from a word.

#include "Number.h"

namespace lilac::runtime {

Big normalizeFully(Site Where, Magnitude *Object, Int Size, bool Negative) {
  const Limb *Limbs = Object->limbs();
  while (Size > 0 && Limbs[Size - 1] == 0)
    --Size;
  Limb Low = Size > 0 ? Limbs[0] : 0;
  if (Size <= 1 && fitsSmall(Low, Negative)) {
    freeMagnitude(Object);
    return Big{withSign(Low, Negative)};
  }
  if (Object->Capacity > 4 * Size + 8) {
    Magnitude *Fitting = newMagnitude(Where, Size);
    mpn_copyi(Fitting->limbs(), Limbs, Size);
    freeMagnitude(Object);
    Object = Fitting;
  }
  Object->Size = static_cast<int32_t>(Size);
  return tagged(Object, Negative);
}

Big adopt(Site Where, mpz_srcptr Result) {
  if (Result->_mp_alloc == 0)
    return Big{0};
  return normalize(Where, Magnitude::around(Result->_mp_d),
                   static_cast<Int>(mpz_size(Result)), mpz_sgn(Result) < 0);
}

Big lilac_bigOfInt(Site Where, Int Value) {
  return fromLimbs(Where, absolute(Value), 0, Value < 0);
}

Int lilac_intOfBig(Big Value) {
  Number N(Value);
  return withSign(N.limbs()[0], N.isNegative());
}

Int lilac_upperWordOfBig(Big Value) {
  Number N(Value);
  Limb Upper = N.size() > 1 ? N.limbs()[1] : 0;
  if (N.size() > 2 || Upper > INT64_MAX)
    return N.isNegative() ? INT64_MIN : INT64_MAX;
  return withSign(Upper + (N.isNegative() && N.limbs()[0] != 0),
                  N.isNegative());
}

void lilac_freeBig(Big Value) { freeMagnitude(magnitudeOf(Value)); }

} // namespace lilac::runtime
