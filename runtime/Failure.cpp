// Builds and keeps the message of a failure.

#include "Failure.h"
#include "Decimal.h"
#include "Strings.h"

namespace lilac::runtime {

static String Kept;

String appendPiece(Site Where, OwnedString To, Text Piece) {
  return appendText(Where, To, Piece);
}

String appendPiece(Site Where, OwnedString To, const char *Piece) {
  return appendText(Where, To, asText(Piece));
}

String appendPiece(Site Where, OwnedString To, Int Piece) {
  char Digits[MaxDecimalSize];
  return appendText(Where, To, {Digits, formatDecimal(Piece, Digits) - Digits});
}

String appendPiece(Site Where, OwnedString To, Quoted Piece) {
  Quoted::Room Room;
  return appendText(Where, To, Piece.format(Room));
}

String lilac_quoteString(Site Where, String S) {
  return compose(Where, Quoted{StringView(S).text()});
}

void keepFailure(OwnedString Message) { Kept = Message; }

String lilac_takeFailure() {
  const String Message = Kept;
  Kept = {};
  return Message;
}

} // namespace lilac::runtime
