// Converts ints to and from decimal text.

#include "Decimal.h"
#include "Trap.h"

namespace lilac::runtime {
namespace {

struct Tables {
  char Pairs[100][2] = {};
  uint64_t PowersOfTen[20] = {1};

  constexpr Tables() {
    for (int I = 0; I < 100; ++I) {
      Pairs[I][0] = static_cast<char>('0' + I / 10);
      Pairs[I][1] = static_cast<char>('0' + I % 10);
    }
    for (int I = 1; I < 20; ++I)
      PowersOfTen[I] = PowersOfTen[I - 1] * 10;
  }
};

} // namespace

constexpr Tables Table;

static int countDigits(uint64_t Value) {
  Value |= 1;
  // 1233 / 4096 is just below log10(2), so the guess is right or one short.
  int Guess = (64 - __builtin_clzll(Value)) * 1233 / 4096;
  return Guess + (Value >= Table.PowersOfTen[Guess]);
}

char *formatDecimal(Int Value, char *Into) {
  auto Rest = static_cast<uint64_t>(Value);
  Rest = Value < 0 ? -Rest : Rest;
  *Into = '-';
  Into += Value < 0;
  char *End = Into + countDigits(Rest);
  for (char *At = End; At - Into >= 2; Rest /= 100) {
    At -= 2;
    __builtin_memcpy(At, Table.Pairs[Rest % 100], 2);
  }
  if ((End - Into) % 2 != 0)
    *Into = static_cast<char>('0' + Rest);
  return End;
}

void DecimalParser::feed(char Byte) {
  if (isDigit(Byte)) {
    uint64_t Largest = uint64_t{INT64_MAX} + Negative;
    uint64_t Digit = Byte - '0';
    TooLarge |= IsBounded && Magnitude > (Largest - Digit) / 10;
    Magnitude = Magnitude * 10 + Digit;
    HasDigits = true;
  } else if (!Started && (Byte == '-' || Byte == '+')) {
    Negative = Byte == '-';
  } else {
    Malformed = true;
  }
  Started = true;
}

const char *DecimalParser::fault() const {
  if (Malformed || !HasDigits)
    return "is not an int";
  return TooLarge ? "does not fit in an int" : nullptr;
}

const char *DecimalParser::hint() const {
  return TooLarge && !Malformed ? overflowHint() : "";
}

} // namespace lilac::runtime
