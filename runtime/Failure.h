// Failures that a program may catch. The message is kept as a string, and
// compiled code takes it, and then jumps to its handler or traps.

#ifndef LILAC_RUNTIME_FAILURE_H
#define LILAC_RUNTIME_FAILURE_H

#include "Output.h"

namespace lilac::runtime {

/// Appends a piece as `put` would write it.
String appendPiece(Site Where, OwnedString To, Text Piece);
String appendPiece(Site Where, OwnedString To, const char *Piece);
String appendPiece(Site Where, OwnedString To, Int Piece);
String appendPiece(Site Where, OwnedString To, Quoted Piece);

template <typename... Pieces> String compose(Site Where, Pieces... Message) {
  String Whole{};
  ((Whole = appendPiece(Where, Whole, Message)), ...);
  return Whole;
}

void keepFailure(OwnedString Message);

template <typename... Pieces>
[[gnu::cold]] void fail(Site Where, Pieces... Message) {
  keepFailure(compose(Where, Message...));
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_FAILURE_H
