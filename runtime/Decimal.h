// Converts ints to and from decimal text.

#ifndef LILAC_RUNTIME_DECIMAL_H
#define LILAC_RUNTIME_DECIMAL_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// The size of "-9223372036854775808".
constexpr Int MaxDecimalSize = 20;

/// Writes at most `MaxDecimalSize` bytes, and gives their end.
char *formatDecimal(Int Value, char *Into);

inline bool isDigit(char Byte) { return Byte >= '0' && Byte <= '9'; }

/// Reads an optional sign and digits, a byte at a time, so that a word may be
/// of any length and arrive in pieces.
class DecimalParser {
public:
  enum Width : bool { Word, Unbounded };
  explicit DecimalParser(Width Allowed = Word) : IsBounded(Allowed == Word) {}

  void feed(char Byte);

  /// Whether no further bytes can make the word an int.
  bool isHopeless() const { return Malformed || TooLarge; }

  /// What is wrong with the word, as in "is not an int", or null.
  const char *fault() const;

  /// What follows the fault in a message.
  const char *hint() const;

  /// The word's value, if it is bounded and has no fault.
  Int value() const {
    return static_cast<Int>(Negative ? -Magnitude : Magnitude);
  }

private:
  uint64_t Magnitude = 0;
  bool IsBounded;
  bool Started = false;
  bool Negative = false;
  bool HasDigits = false;
  bool Malformed = false;
  bool TooLarge = false;
};

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_DECIMAL_H
