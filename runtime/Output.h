// Buffered output, and messages on standard error.

#ifndef LILAC_RUNTIME_OUTPUT_H
#define LILAC_RUNTIME_OUTPUT_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// Chooses the buffering: by line on a terminal, otherwise by block.
void openOutput();

/// The bytes that were printed, and whether the last did not end a line.
Int printedSize();
bool isLineOpen();

/// After a flush, finds the bytes after the last line end, unless they are
/// many.
bool findOpenLine(Text &Line);

/// For when something else has ended the line, after a flush.
void noteLineEnded();

/// Makes sure that what has been put is written soon, even if nothing follows.
void scheduleFlush();
/// For the handlers behind platform/Signals.h.
void flushFromHandler();

/// For when the code that has printed is unloaded.
void forgetLastPrint();

/// Writes what was printed so far. A failure is a trap at the last print.
void flushOutput();

/// Flushes the output as far as that is possible, and sends whatever is put or
/// printed from now on to standard error.
void beginMessage();

/// Ends the message's line if it is open.
void endMessageLine();

/// Does that too, writes the message, and returns to standard output.
void endMessage();

void put(Text Piece);
void put(const char *Piece);
void put(Int Value);

/// Text from outside the program. It is shown in quotes, cut after `MaxSize`
/// bytes, with control characters escaped.
struct Quoted {
  static constexpr Int MaxSize = 40;
  /// Enough for an escape in place of each byte.
  using Room = char[(4 * MaxSize) + sizeof "'...'"];
  Text format(Room &Into) const;
  Text Content;
};
void put(Quoted Piece);

inline Text asText(const char *String) {
  return {String, static_cast<Int>(__builtin_strlen(String))};
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_OUTPUT_H
