// Converts unbounded ints to and from decimal text. GMP does so by divide and
// conquer, in less than quadratic time.

#include "Numeral.h"
#include "../Arguments.h"
#include "../Decimal.h"
#include "../Input.h"
#include "../Spelling.h"
#include "../Strings.h"
#include "../Trap.h"
#include "Number.h"

#include <string.h>

namespace lilac::runtime {

/// One limb holds any number of this many digits.
constexpr Int DigitsInLimb = 19;

/// Lends an int's sign and digits to `Use`.
template <typename User>
static void withDecimal(Site Where, Big Value, User Use) {
  Number N(Value);
  mpz_t View = {N.view()};
  enterGmp(Where);
  char *Digits = mpz_get_str(nullptr, 10, View);
  Use(asText(Digits));
  freeMagnitude(Magnitude::around(Digits));
}

void lilac_printBig(Site Where, Big Value) {
  if (isSmall(Value))
    lilac_printInt(Where, wordOf(Value));
  else
    withDecimal(Where, Value, [&](Text All) { lilac_printText(Where, All); });
}

String lilac_stringOfBig(Site Where, Big Value) {
  if (isSmall(Value))
    return lilac_stringOfInt(Where, wordOf(Value));
  String Made{};
  withDecimal(Where, Value,
              [&](Text All) { Made = appendText(Where, Made, All); });
  return Made;
}

static unsigned char digitValue(char Digit) {
  return isDigit(Digit) ? Digit - '0' : (Digit | 0x20) - 'a' + 10;
}

/// Also takes a plus sign, as input and arguments may have one.
Big lilac_parseBig(Site Where, Text Digits) {
  bool Negative = Digits.Bytes[0] == '-';
  Digits = dropFront(Digits, !isDigit(Digits.Bytes[0]));
  const bool IsHex = Digits.Size > 2 && (Digits.Bytes[1] | 0x20) == 'x';
  const int Base = IsHex ? 16 : 10;
  const Int PerLimb = IsHex ? LimbBits / 4 : DigitsInLimb;
  Digits = dropFront(Digits, IsHex ? 2 : 0);
  while (Digits.Size > 0 && Digits.Bytes[0] == '0')
    Digits = dropFront(Digits, 1);
  if (Digits.Size <= PerLimb) {
    Limb Value = 0;
    for (Int I = 0; I < Digits.Size; ++I)
      Value = Value * Base + digitValue(Digits.Bytes[I]);
    return fromLimbs(Where, Value, 0, Negative);
  }
  Magnitude *Scratch = newMagnitude(Where, Digits.Size / Int{sizeof(Limb)} + 1);
  auto *Values = reinterpret_cast<unsigned char *>(Scratch->limbs());
  for (Int I = 0; I < Digits.Size; ++I)
    Values[I] = digitValue(Digits.Bytes[I]);
  // GMP wants a limb to spare.
  Magnitude *Result = newMagnitude(Where, Digits.Size / PerLimb + 2);
  enterGmp(Where);
  Int Size = mpn_set_str(Result->limbs(), Values, Digits.Size, Base);
  freeMagnitude(Scratch);
  return normalize(Where, Result, Size, Negative);
}

[[gnu::noinline]] static Big readAnyBig(Site Where) {
  auto [Storage, Size] = readNumeral(Where);
  Big Value = lilac_parseBig(Where, {static_cast<char *>(Storage.Start), Size});
  freeBuffer(Storage);
  return Value;
}

Big lilac_readBig(Site Where) {
  Int Value;
  if (!readShortInt(Value)) [[unlikely]]
    return readAnyBig(Where);
  return isSmall(Big{Value}) ? Big{Value} : lilac_bigOfInt(Where, Value);
}

Big lilac_argumentBig(Site Where, Int Index, Text Parameters) {
  return lilac_parseBig(Where, numeralArgument(Index, Parameters));
}

void Abridged::append(Text Piece) {
  memcpy(Bytes + Size, Piece.Bytes, Piece.Size);
  Size += Piece.Size;
}

void Abridged::append(Int Value) {
  Size = formatDecimal(Value, Bytes + Size) - Bytes;
}

Abridged::Abridged(Site Where, Big Value, Int MaxConvertedLimbs) {
  Number N(Value);
  if (N.size() > MaxConvertedLimbs) {
    append(asText(N.isNegative() ? "about -2^" : "about 2^"));
    append(static_cast<Int>(mpn_sizeinbase(N.limbs(), N.size(), 2)) - 1);
    return;
  }
  withDecimal(Where, Value, [&](Text All) {
    Int Count = All.Size - N.isNegative();
    if (Count <= MaxDigits) {
      append(All);
      return;
    }
    append({All.Bytes, MaxDigits + N.isNegative()});
    append(asText("... ("));
    append(Count);
    append(asText(" digits)"));
  });
}

void lilac_trapBigIndex(Site Where, Big Index, Int Size) {
  trapBadIndex(Where, Abridged(Where, Index).text(), Size);
}

void lilac_trapBigSize(Site Where, Big Size) {
  Abridged Shown(Where, Size);
  if (wordOf(Size) < 0)
    trapNegativeSize(Where, Shown.text());
  trapNoRoomForArray(Where, Shown.text());
}

} // namespace lilac::runtime
