// Integer powers, by repeated squaring.

#include "Trap.h"

namespace lilac::runtime {

/// Stores the wrapped power, and gives whether it is the true one. The base is
/// squared only if a higher bit of the exponent needs it, so a square that
/// overflows means a result that does.
static bool computePower(Site Where, Int Base, Int Exponent, Int &Result) {
  if (Exponent < 0)
    trap(Where, "negative exponent: ", Operand{Base}, " ^ ", Operand{Exponent});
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

Int lilac_power(Site Where, Int Base, Int Exponent) {
  Int Result;
  if (!computePower(Where, Base, Exponent, Result))
    trapOverflow(Where, {Base}, " ^ ", {Exponent});
  return Result;
}

Int lilac_wrappingPower(Site Where, Int Base, Int Exponent) {
  Int Result;
  computePower(Where, Base, Exponent, Result);
  return Result;
}

} // namespace lilac::runtime
