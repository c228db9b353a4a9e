// Unbounded ints beside reals, strings and collections, for a language that has
// all.

#include "../Reals.h"
#include "../Spelling.h"
#include "../collections/Bigs.h"
#include "../collections/Collection.h"
#include "Number.h"
#include "Numeral.h"

#include <math.h>

namespace lilac::runtime {

/// GMP would cut the rest off. So the top 64 bits are converted, with their
/// lowest one set if any bit below them is: a tie is then a true one.
Real lilac_realOfLargeBig(Big Value) {
  constexpr Int PastAnyReal = 2000;
  const Number N(Value);
  const Limb *Limbs = N.limbs();
  const Int Last = N.size() - 1;
  const int Unused = __builtin_clzll(Limbs[Last]);
  const Limb Next = Last > 0 ? Limbs[Last - 1] : 0;
  const bool HasRest =
      (Next << Unused) != 0 || (Last > 1 && !mpn_zero_p(Limbs, Last - 1));
  const Limb Top = Limbs[Last] << Unused |
                   (Unused ? Next >> (LimbBits - Unused) : 0) | HasRest;
  const Int Scale = (Last * LimbBits) - Unused;
  const Real Size =
      ldexp(static_cast<Real>(Top),
            static_cast<int>(Scale < PastAnyReal ? Scale : PastAnyReal));
  return N.isNegative() ? -Size : Size;
}

static Real nearest(Big Value) {
  return isSmall(Value) ? static_cast<Real>(wordOf(Value))
                        : lilac_realOfLargeBig(Value);
}

Big lilac_bigOfReal(Site Where, Real Whole) {
  if (isBelow(Whole, SmallLimit))
    return Big{static_cast<Int>(Whole)};
  mpz_t Result;
  mpz_init(Result);
  enterGmp(Where);
  mpz_set_d(Result, Whole);
  return adopt(Where, Result);
}

Real lilac_compareBigWithReal(Big Left, Real Right) {
  if (__builtin_isnan(Right))
    return Right;
  const Number N(Left);
  const mpz_t View = {N.view()};
  return mpz_cmp_d(View, Right);
}

String lilac_describeBig(Site Where, Big Value) {
  return appendText(Where, {}, Abridged(Where, Value).text());
}

Big lilac_bigOfString(Site Where, String Digits) {
  return lilac_parseBig(Where, trim(StringView(Digits).text()));
}

Int lilac_countSteps(Site Where, Big Start, Tagged End, Big Step) {
  const bool Rises = wordOf(Step) > 0;
  Big Last = bigIn(End);
  if (End.Is == RealKind) {
    const Real Bound = realIn(End);
    if (!__builtin_isfinite(Bound))
      return (Rises ? Bound > 0 : Bound < 0) ? INT64_MAX : 0;
    Last = lilac_bigOfReal(Where, Rises ? floor(Bound) : ceil(Bound));
  }
  const Big Way = lilac_subtractBigs(Where, Last, Start,
                                     End.Is == RealKind ? ConsumesLeft : 0);
  const bool IsBehind = Rises ? wordOf(Way) < 0 : wordOf(Way) > 0;
  const Big Steps = lilac_divideBigs(Where, Way, Step, ConsumesLeft);
  const Number Freed(Steps, /*Consumed=*/true);
  if (IsBehind)
    return 0;
  return isSmall(Steps) ? wordOf(Steps) + 1 : INT64_MAX;
}

Big lilac_bigPowerModulo(Site Where, Big Base, Big Exponent, Big Modulus) {
  const Number Numbers[] = {Number(Base), Number(Exponent), Number(Modulus)};
  const __mpz_struct Views[] = {Numbers[0].view(), Numbers[1].view(),
                                Numbers[2].view()};
  mpz_t Result;
  mpz_init(Result);
  enterGmp(Where);
  mpz_powm(Result, &Views[0], &Views[1], &Views[2]);
  return adopt(Where, Result);
}

static Text bytesOfMagnitude(Big Large) {
  Magnitude *Object = magnitudeOf(Large);
  return {reinterpret_cast<const char *>(Object->limbs()),
          Object->Size * Int{sizeof(Limb)}};
}

const BigFunctions Bigs = {
    lilac_freeBig, lilac_compareBigs, lilac_compareBigWithReal,
    nearest,       lilac_stringOfBig, bytesOfMagnitude};

} // namespace lilac::runtime
