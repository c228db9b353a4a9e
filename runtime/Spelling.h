// Reads the ints that people write in lines of input and in the environment.

#ifndef LILAC_RUNTIME_SPELLING_H
#define LILAC_RUNTIME_SPELLING_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

inline bool isSpace(char Byte) {
  return Byte == ' ' || (Byte >= '\t' && Byte <= '\r');
}

inline Text dropFront(Text Piece, Int Count) {
  return {Piece.Bytes + Count, Piece.Size - Count};
}

inline Text trim(Text Piece) {
  while (Piece.Size > 0 && isSpace(Piece.Bytes[0]))
    Piece = dropFront(Piece, 1);
  while (Piece.Size > 0 && isSpace(Piece.Bytes[Piece.Size - 1]))
    --Piece.Size;
  return Piece;
}

/// The value of a variable of the environment, or `Otherwise` if it is unset or
/// empty. Traps if it does not spell an int.
Int intFromEnvironment(Site Where, const char *Name, Int Otherwise);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_SPELLING_H
