// The operators of unbounded ints, but for `^` and those on bits.
//
// Sums, products and division by one limb work on limbs directly, since they
// are often so short that any overhead shows. The rest go through GMP's `mpz`.
// A result is written over an operand that dies, if there is one.

#include "Number.h"

namespace lilac::runtime {

using DoubleLimb = unsigned __int128;

/// Up to this many limbs, a plain loop is faster than a call of GMP.
constexpr Int ShortSize = 6;

/// Where to put a result of `Size` limbs.
static Magnitude *destination(Site Where, Number &Operand, Int Size) {
  return Operand.isReusable() ? Operand.take() : newMagnitude(Where, Size);
}

/// The same, for a result as long as the longer operand.
static Magnitude *destination(Site Where, Number &Longer, Number &Shorter) {
  if (!Longer.isReusable() && Shorter.isReusable() &&
      Shorter.size() == Longer.size())
    return Shorter.take();
  return destination(Where, Longer, Longer.size());
}

/// Makes an int of `Size` limbs and the carry out of them.
static Big withCarry(Site Where, Magnitude *Result, Int Size, Limb Carry,
                     bool Negative) {
  if (Carry != 0) {
    if (Size == Result->Capacity)
      Result = growMagnitude(Where, Result, Size + 1);
    Result->limbs()[Size++] = Carry;
  }
  return normalize(Where, Result, Size, Negative);
}

static Int compareMagnitudes(const Number &A, const Number &B) {
  if (A.size() != B.size())
    return A.size() - B.size();
  return mpn_cmp(A.limbs(), B.limbs(), A.size());
}

Int lilac_compareBigs(Big Left, Big Right) {
  Number A(Left);
  Number B(Right);
  if (A.isNegative() != B.isNegative())
    return A.isNegative() ? -1 : 1;
  return A.isNegative() ? compareMagnitudes(B, A) : compareMagnitudes(A, B);
}

static Big add(Site Where, Number &A, Number &B) {
  bool Subtracts = A.isNegative() != B.isNegative();
  bool Swaps = Subtracts ? compareMagnitudes(A, B) < 0 : A.size() < B.size();
  Number &Greater = Swaps ? B : A;
  Number &Lesser = Swaps ? A : B;
  if (Lesser.size() == 0)
    return Greater.share(Where);
  Magnitude *Result = destination(Where, Greater, Lesser);
  Limb Carry = Subtracts
                   ? mpn_sub(Result->limbs(), Greater.limbs(), Greater.size(),
                             Lesser.limbs(), Lesser.size())
                   : mpn_add(Result->limbs(), Greater.limbs(), Greater.size(),
                             Lesser.limbs(), Lesser.size());
  return withCarry(Where, Result, Greater.size(), Carry, Greater.isNegative());
}

[[gnu::noinline]] static Big addAny(Site Where, Big Left, Big Right,
                                    Int Consumed) {
  Number A(Left, Consumed & ConsumesLeft);
  Number B(Right, Consumed & ConsumesRight);
  return add(Where, A, B);
}

/// Adds to a large int in place. It has the only reference, and enough limbs.
static Big accumulate(Site Where, Big Total, const Limb *Limbs, Int Size) {
  Magnitude *Object = magnitudeOf(Total);
  Limb *Sum = Object->limbs();
  unsigned long long Carry = 0;
  for (Int I = 0; I < Size; ++I)
    Sum[I] = __builtin_addcll(Sum[I], Limbs[I], Carry, &Carry);
  for (Int I = Size; I < Object->Size; ++I) {
    if (!__builtin_add_overflow(Sum[I], Carry, &Sum[I]))
      return Total;
  }
  if (Carry == 0) [[likely]]
    return Total;
  return withCarry(Where, Object, Object->Size, 1, wordOf(Total) < 0);
}

Big lilac_addBigs(Site Where, Big Left, Big Right, Int Consumed) {
  // The commonest case: a running total takes a short term of its own sign.
  if (!(Consumed & ConsumesLeft) || isSmall(Left) ||
      (wordOf(Left) ^ wordOf(Right)) < 0 || magnitudeOf(Left)->References != 1)
    return addAny(Where, Left, Right, Consumed);
  if (isSmall(Right)) {
    Limb Term = absolute(wordOf(Right));
    return accumulate(Where, Left, &Term, 1);
  }
  Magnitude *Term = magnitudeOf(Right);
  bool DropsTerm = Consumed & ConsumesRight;
  if (Term->Size > ShortSize || Term->Size > magnitudeOf(Left)->Size ||
      (DropsTerm && Term->References == 1))
    return addAny(Where, Left, Right, Consumed);
  Term->References -= DropsTerm;
  return accumulate(Where, Left, Term->limbs(), Term->Size);
}

Big lilac_subtractBigs(Site Where, Big Left, Big Right, Int Consumed) {
  Number A(Left, Consumed & ConsumesLeft);
  Number B(Right, Consumed & ConsumesRight);
  B.negate();
  return add(Where, A, B);
}

static Big multiplyLimbs(Site Where, Limb A, Limb B, bool Negative) {
  DoubleLimb Product = DoubleLimb{A} * B;
  return fromLimbs(Where, static_cast<Limb>(Product),
                   static_cast<Limb>(Product >> LimbBits), Negative);
}

[[gnu::noinline]] static Big multiplyAny(Site Where, Big Left, Big Right,
                                         Int Consumed) {
  Number A(Left, Consumed & ConsumesLeft);
  Number B(Right, Consumed & ConsumesRight);
  bool Negative = A.isNegative() != B.isNegative();
  Number &Longer = A.size() < B.size() ? B : A;
  Number &Shorter = A.size() < B.size() ? A : B;
  if (Shorter.size() == 0)
    return Big{0};
  Int Size = A.size() + B.size();
  if (Shorter.size() == 1) {
    Magnitude *Result = destination(Where, Longer, Size);
    Limb Carry = mpn_mul_1(Result->limbs(), Longer.limbs(), Longer.size(),
                           Shorter.limbs()[0]);
    return withCarry(Where, Result, Longer.size(), Carry, Negative);
  }
  Magnitude *Result = newMagnitude(Where, Size);
  enterGmp(Where);
  if (A.limbs() == B.limbs())
    mpn_sqr(Result->limbs(), A.limbs(), A.size());
  else
    mpn_mul(Result->limbs(), Longer.limbs(), Longer.size(), Shorter.limbs(),
            Shorter.size());
  return normalize(Where, Result, Size, Negative);
}

Big lilac_multiplyBigs(Site Where, Big Left, Big Right, Int Consumed) {
  if (!isSmall(Left) || !isSmall(Right))
    return multiplyAny(Where, Left, Right, Consumed);
  return multiplyLimbs(Where, absolute(wordOf(Left)), absolute(wordOf(Right)),
                       (wordOf(Left) ^ wordOf(Right)) < 0);
}

/// GMP recognises equal operands only if they are the same `mpz_t`.
[[gnu::noinline]] Big apply(Site Where, MpzOperator *Operator, Big Left,
                            Big Right, Int Consumed) {
  Number A(Left, Consumed & ConsumesLeft);
  Number B(Right, Consumed & ConsumesRight);
  mpz_t First = {A.view()};
  mpz_t Other = {B.view()};
  mpz_ptr Second = Left == Right ? First : Other;
  mpz_t Fresh;
  mpz_ptr Result = Fresh;
  if (A.isReusable()) {
    Result = First;
    Result->_mp_alloc = A.take()->Capacity;
  } else if (B.isReusable()) {
    Result = Second;
    Result->_mp_alloc = B.take()->Capacity;
  } else {
    mpz_init(Fresh);
  }
  enterGmp(Where);
  Operator(Result, First, Second);
  return adopt(Where, Result);
}

Big lilac_divideBigs(Site Where, Big Left, Big Right, Int Consumed) {
  if (Number(Right).size() > 1 || Left == Big{0})
    return apply(Where, mpz_tdiv_q, Left, Right, Consumed);
  Number A(Left, Consumed & ConsumesLeft);
  Number B(Right, Consumed & ConsumesRight);
  Magnitude *Result = destination(Where, A, A.size());
  mpn_divrem_1(Result->limbs(), 0, A.limbs(), A.size(), B.limbs()[0]);
  return normalize(Where, Result, A.size(), A.isNegative() != B.isNegative());
}

static Limb remainderByLimb(const Number &Dividend, Limb Divisor) {
  const Limb *Limbs = Dividend.limbs();
  if (Dividend.size() <= 1)
    return Limbs[0] % Divisor;
  if (Dividend.size() > 2)
    return mpn_mod_1(Limbs, Dividend.size(), Divisor);
  // With the high limb below the divisor, this is one instruction.
  Limb High = Limbs[1] < Divisor ? Limbs[1] : Limbs[1] % Divisor;
  return static_cast<Limb>((DoubleLimb{High} << LimbBits | Limbs[0]) % Divisor);
}

Big lilac_remainderOfBigs(Site Where, Big Left, Big Right, Int Consumed) {
  if (Number(Right).size() > 1)
    return apply(Where, mpz_tdiv_r, Left, Right, Consumed);
  Number A(Left, Consumed & ConsumesLeft);
  Number B(Right, Consumed & ConsumesRight);
  return fromLimbs(Where, remainderByLimb(A, B.limbs()[0]), 0, A.isNegative());
}

} // namespace lilac::runtime
