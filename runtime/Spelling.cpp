// Tells what a piece of text spells: an int, or a given word.

#include "Spelling.h"
#include "Decimal.h"
#include "Strings.h"
#include "Trap.h"

#include <stdlib.h>

namespace lilac::runtime {
namespace {

struct SpelledInt {
  Int Value;
  const char *Fault; ///< As in "is not a number", or null.
};

} // namespace

static char lowerCase(char Byte) {
  return Byte >= 'A' && Byte <= 'Z' ? Byte - 'A' + 'a' : Byte;
}

/// Removes a prefix, in either case, if it is there.
static bool consume(Text &Piece, Text Prefix) {
  if (Piece.Size < Prefix.Size)
    return false;
  for (Int I = 0; I < Prefix.Size; ++I)
    if (lowerCase(Piece.Bytes[I]) != lowerCase(Prefix.Bytes[I]))
      return false;
  Piece = dropFront(Piece, Prefix.Size);
  return true;
}

/// Gives 16 for a byte that is no hexadecimal digit.
static unsigned digitValue(char Byte) {
  if (isDigit(Byte))
    return Byte - '0';
  char Letter = lowerCase(Byte);
  return Letter >= 'a' && Letter <= 'f' ? Letter - 'a' + 10 : 16;
}

static SpelledInt spelledInt(Text Piece) {
  constexpr SpelledInt Malformed = {0, "is not a number"};
  Piece = trim(Piece);
  bool Negative = !consume(Piece, asText("+")) && consume(Piece, asText("-"));
  uint64_t Base = consume(Piece, asText("0x")) ? 16 : 10;
  if (Piece.Size == 0)
    return Malformed;
  uint64_t Magnitude = 0;
  bool Wrapped = false;
  for (Int I = 0; I < Piece.Size; ++I) {
    unsigned Digit = digitValue(Piece.Bytes[I]);
    if (Digit >= Base)
      return Malformed;
    Wrapped |= __builtin_mul_overflow(Magnitude, Base, &Magnitude);
    Wrapped |= __builtin_add_overflow(Magnitude, Digit, &Magnitude);
  }
  if (Wrapped || Magnitude > uint64_t{INT64_MAX} + Negative)
    return {0, "does not fit in 64 bits"};
  return {static_cast<Int>(Negative ? -Magnitude : Magnitude), nullptr};
}

Bool lilac_spellsInt(String S) {
  return !spelledInt(StringView(S).text()).Fault;
}

Int lilac_parseInt(Site Where, String S) {
  StringView View(S);
  auto [Value, Fault] = spelledInt(View.text());
  if (Fault)
    trap(Where, "bad input: ", Quoted{View.text()}, " ", Fault);
  return Value;
}

Bool lilac_spellsWord(String S, Text Word) {
  StringView View(S);
  Text Rest = trim(View.text());
  return consume(Rest, Word) && Rest.Size == 0;
}

Int intFromEnvironment(Site Where, const char *Name, Int Otherwise) {
  const char *Setting = getenv(Name);
  if (!Setting || !*Setting)
    return Otherwise;
  auto [Value, Fault] = spelledInt(asText(Setting));
  if (Fault)
    trap(Where, "bad input: ", Name, ": ", Quoted{asText(Setting)}, " ", Fault);
  return Value;
}

} // namespace lilac::runtime
