// Powers of ints that are words.

#include "Power.h"
#include "Trap.h"

namespace lilac::runtime {

static void checkExponent(Site Where, Int Base, Int Exponent) {
  if (Exponent < 0)
    trapNegativeExponent(Where, Operand{Base}, " ^ ", Operand{Exponent});
}

Int lilac_power(Site Where, Int Base, Int Exponent) {
  checkExponent(Where, Base, Exponent);
  Int Result;
  if (!computePower(Base, Exponent, Result))
    trapOverflow(Where, {Base}, " ^ ", {Exponent});
  return Result;
}

Int lilac_wrappingPower(Site Where, Int Base, Int Exponent) {
  checkExponent(Where, Base, Exponent);
  Int Result;
  computePower(Base, Exponent, Result);
  return Result;
}

} // namespace lilac::runtime
