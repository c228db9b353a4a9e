// Takes the word of an unbounded int apart, and puts one together.

#ifndef LILAC_RUNTIME_BIG_NUMBER_H
#define LILAC_RUNTIME_BIG_NUMBER_H

#include "Magnitude.h"
#include "lilac/Runtime/Big.h"

namespace lilac::runtime {

inline Int wordOf(Big Value) { return static_cast<Int>(Value); }

inline bool isSmall(Big Value) {
  return wordOf(Value) >= -SmallLimit && wordOf(Value) < SmallLimit;
}

inline Magnitude *magnitudeOf(Big Large) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the word is a tagged address.
  return reinterpret_cast<Magnitude *>(wordOf(Large) & BigAddressMask);
}

inline Big tagged(Magnitude *Object, bool Negative) {
  return Big{(Negative ? NegativeTag : PositiveTag) +
             reinterpret_cast<Int>(Object)};
}

inline Limb absolute(Int Value) {
  return Value < 0 ? -static_cast<Limb>(Value) : Value;
}

inline bool fitsSmall(Limb Value, bool Negative) {
  return Value < Limb{SmallLimit} + Negative;
}

inline Int withSign(Limb Value, bool Negative) {
  return static_cast<Int>(Negative ? -Value : Value);
}

/// The int whose magnitude has these two limbs.
inline Big fromLimbs(Site Where, Limb Low, Limb High, bool Negative) {
  if (High == 0 && fitsSmall(Low, Negative))
    return Big{withSign(Low, Negative)};
  Magnitude *Object = newMagnitude(Where, 2);
  Object->limbs()[0] = Low;
  Object->limbs()[1] = High;
  Object->Size = High == 0 ? 1 : 2;
  return tagged(Object, Negative);
}

Big normalizeFully(Site Where, Magnitude *Object, Int Size, bool Negative);

/// Makes an int of the first `Size` limbs, the highest of which may be 0. Takes
/// over the only reference. A value that shrank a lot moves to a smaller block.
inline Big normalize(Site Where, Magnitude *Object, Int Size, bool Negative) {
  if (Size < 2 || Object->limbs()[Size - 1] == 0 || Object->Capacity > 4 * Size)
    return normalizeFully(Where, Object, Size, Negative);
  Object->Size = static_cast<int32_t>(Size);
  return tagged(Object, Negative);
}

/// Takes over the limbs of a result of GMP's.
Big adopt(Site Where, mpz_srcptr Result);

using MpzOperator = void(mpz_ptr, mpz_srcptr, mpz_srcptr);

/// Runs one of GMP's operators, over an operand that dies if there is one.
Big apply(Site Where, MpzOperator *Operator, Big Left, Big Right, Int Consumed);

/// An operand as a sign and limbs, whether it is small or large. If it is
/// consumed, its reference is released at the end of its scope.
class Number {
public:
  explicit Number(Big Value, bool Consumed = false)
      : Negative(wordOf(Value) < 0) {
    if (isSmall(Value)) {
      Only = absolute(wordOf(Value));
      Size = Only != 0;
      return;
    }
    Object = magnitudeOf(Value);
    Limbs = Object->limbs();
    Size = Object->Size;
    Owned = Consumed;
  }
  Number(const Number &) = delete;
  Number &operator=(const Number &) = delete;

  ~Number() {
    if (Owned && --Object->References == 0)
      freeMagnitude(Object);
  }

  bool isNegative() const { return Negative; }
  void negate() { Negative = !Negative; }
  Int size() const { return Size; }
  const Limb *limbs() const { return Limbs; }

  /// Whether the result may be written over this operand.
  bool isReusable() const { return Owned && Object->References == 1; }

  /// Gives up the magnitude of a reusable operand. The limbs stay readable.
  Magnitude *take() {
    Owned = false;
    return Object;
  }

  /// A new reference to the value.
  Big share(Site Where) const {
    if (Size <= 1)
      return fromLimbs(Where, Limbs[0], 0, Negative);
    ++Object->References;
    return tagged(Object, Negative);
  }

  /// The value for GMP to read, for as long as this lives.
  __mpz_struct view() const {
    return {0, static_cast<int>(Negative ? -Size : Size),
            const_cast<Limb *>(Limbs)};
  }

private:
  Magnitude *Object = nullptr;
  Limb Only = 0;
  const Limb *Limbs = &Only;
  Int Size;
  bool Negative;
  bool Owned = false;
};

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_BIG_NUMBER_H
