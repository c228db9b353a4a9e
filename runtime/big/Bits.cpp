// The functions of unbounded ints that work on their bits, in an endless two's
// complement, and the square root.

#include "Number.h"

namespace lilac::runtime {

static bool isSmallMask(Big Value) {
  return isSmall(Value) && wordOf(Value) >= 0;
}

Big lilac_andBigs(Site Where, Big Left, Big Right, Int Consumed) {
  if (!isSmallMask(Left) && !isSmallMask(Right))
    return apply(Where, mpz_and, Left, Right, Consumed);
  Number A(Left, Consumed & ConsumesLeft);
  Number B(Right, Consumed & ConsumesRight);
  return Big{withSign(A.limbs()[0], A.isNegative()) &
             withSign(B.limbs()[0], B.isNegative())};
}

Big lilac_orBigs(Site Where, Big Left, Big Right, Int Consumed) {
  return apply(Where, mpz_ior, Left, Right, Consumed);
}

Big lilac_xorBigs(Site Where, Big Left, Big Right, Int Consumed) {
  return apply(Where, mpz_xor, Left, Right, Consumed);
}

Big lilac_shiftBigRight(Site Where, Big Left, Big Right, Int Consumed) {
  auto Shift = [](mpz_ptr Result, mpz_srcptr Value, mpz_srcptr Count) {
    mpz_fdiv_q_2exp(Result, Value,
                    mpz_fits_slong_p(Count) ? mpz_get_ui(Count) : LONG_MAX);
  };
  return apply(Where, Shift, Left, Right, Consumed);
}

Big lilac_popCountOfBig(Site /*Where*/, Big /*Zero*/, Big Value, Int Consumed) {
  Number N(Value, Consumed & ConsumesRight);
  return Big{
      N.size() == 0 ? 0 : static_cast<Int>(mpn_popcount(N.limbs(), N.size()))};
}

Big lilac_rootOfBig(Site Where, Big Zero, Big Value, Int Consumed) {
  auto Root = [](mpz_ptr Result, mpz_srcptr /*Zero*/, mpz_srcptr Square) {
    mpz_sqrt(Result, Square);
  };
  return apply(Where, Root, Zero, Value, Consumed);
}

} // namespace lilac::runtime
