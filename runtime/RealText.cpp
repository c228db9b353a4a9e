// Converts reals to and from text. The C library does all but whole numbers.

#include "Decimal.h"
#include "Reals.h"
#include "Spelling.h"
#include "Strings.h"
#include "Trap.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

namespace lilac::runtime {

/// Holds a sign, the digits of the largest real, the decimals and padding.
constexpr Int BufferSize =
    2 + DBL_MAX_10_EXP + 1 + DBL_DECIMAL_DIG + StringPadding;

static bool isExactInt(Real X) {
  return isBelow(X, ExactLimit) && static_cast<Real>(static_cast<Int>(X)) == X;
}

/// A NaN's sign tells only how it was computed, so it is dropped.
static Real withoutSignOfNan(Real X) {
  return __builtin_isnan(X) ? __builtin_fabs(X) : X;
}

String lilac_stringOfReal(Site Where, Real X) {
  if (isExactInt(X))
    return lilac_stringOfInt(Where, static_cast<Int>(X));
  char Bytes[BufferSize];
  Int Size = snprintf(Bytes, sizeof Bytes, "%g", withoutSignOfNan(X));
  return copyString(Where, {Bytes, Size});
}

String lilac_stringOfFixed(Site Where, Real X) {
  char Bytes[BufferSize];
  // This bound, as a real, is just above 0.0005, and so rounds away from zero.
  if (isBelow(X, 0.0005))
    X = 0;
  if (isExactInt(X)) {
    char *End = formatDecimal(static_cast<Int>(X), Bytes);
    return copyString(Where, {Bytes, stpcpy(End, ".000") - Bytes});
  }
  Int Size = snprintf(Bytes, sizeof Bytes, "%.3f", withoutSignOfNan(X));
  return copyString(Where, {Bytes, Size});
}

String lilac_stringOfDecimals(Site Where, Real X, Int Count) {
  char Bytes[BufferSize];
  const Int Size = snprintf(Bytes, sizeof Bytes, "%.*f",
                            static_cast<int>(Count), withoutSignOfNan(X));
  const bool IsMinusZero =
      Bytes[0] == '-' && Bytes[1 + strspn(Bytes + 1, "0.")] == 0;
  return copyString(Where, dropFront({Bytes, Size}, IsMinusZero));
}

/// Removes the first byte if it is one of two.
static bool skipEither(Text &Piece, char One, char Other) {
  if (Piece.Size == 0 || (Piece.Bytes[0] != One && Piece.Bytes[0] != Other))
    return false;
  Piece = dropFront(Piece, 1);
  return true;
}

/// Tells whether there were any.
static bool skipDigits(Text &Piece) {
  Int Size = Piece.Size;
  while (Piece.Size > 0 && isDigit(Piece.Bytes[0]))
    Piece = dropFront(Piece, 1);
  return Piece.Size < Size;
}

// real := [sign] (digits ["." [digits]] | "." digits) ["e" [sign] digits]
static bool isReal(Text Piece) {
  skipEither(Piece, '+', '-');
  bool HasWhole = skipDigits(Piece);
  bool HasFraction = skipEither(Piece, '.', '.') && skipDigits(Piece);
  if (!HasWhole && !HasFraction)
    return false;
  if (skipEither(Piece, 'e', 'E')) {
    skipEither(Piece, '+', '-');
    if (!skipDigits(Piece))
      return false;
  }
  return Piece.Size == 0;
}

Bool lilac_spellsReal(String S) { return isReal(trim(StringView(S).text())); }

Bool lilac_spellsBig(String S) {
  const StringView View(S);
  Text Piece = trim(View.text());
  skipEither(Piece, '+', '-');
  return skipDigits(Piece) && Piece.Size == 0;
}

Real lilac_parseReal(Site Where, String S) {
  StringView View(S);
  Text Number = trim(View.text());
  DecimalParser Whole;
  for (Int I = 0; I < Number.Size && !Whole.isHopeless(); ++I)
    Whole.feed(Number.Bytes[I]);
  if (!Whole.fault())
    return __builtin_copysign(static_cast<Real>(Whole.value()),
                              Number.Bytes[0] == '-' ? -1 : 1);
  if (!isReal(Number))
    trap(Where, "bad input: ", Quoted{View.text()}, " is not a number");
  return strtod(View.terminated(), nullptr);
}

} // namespace lilac::runtime
