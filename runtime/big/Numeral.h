// Unbounded ints in messages.

#ifndef LILAC_RUNTIME_BIG_NUMERAL_H
#define LILAC_RUNTIME_BIG_NUMERAL_H

#include "../Output.h"

namespace lilac::runtime {

/// An int as a message shows it: whole, or as its first digits and their count,
/// or, if even those would take long to find, as a power of two.
class Abridged {
public:
  Abridged(Site Where, Big Value, Int MaxConvertedLimbs = 16384);

  Text text() const { return {Bytes, Size}; }

private:
  static constexpr Int MaxDigits = Quoted::MaxSize;

  void append(Text Piece);
  void append(Int Value);

  char Bytes[MaxDigits + 40];
  Int Size = 0;
};

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_BIG_NUMERAL_H
