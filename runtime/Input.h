// Reads standard input.

#ifndef LILAC_RUNTIME_INPUT_H
#define LILAC_RUNTIME_INPUT_H

#include "Allocator.h"
#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// What has been read ahead, with a zero byte after it.
struct InputBuffer {
  static constexpr Int Capacity = 65536;
  Int Next;
  /// No byte from `Next` up to here is a CR, or past the end.
  Int PlainEnd;
  char Bytes[Capacity + 1];
};

extern "C" {
extern InputBuffer lilac_input;
/// The slow path of inline/Input.cpp.
Int lilac_readAnyByte(Site Where);
}

/// Reads the next word if it is an int that fits a word and lies wholly in the
/// buffer. Otherwise it reads nothing, and gives false.
bool readShortInt(Int &Value);

/// An optional sign and digits, in a buffer that the caller frees.
struct Numeral {
  Buffer Storage;
  Int Size;
};

/// Reads the next word. It refuses what `lilac_readInt` does, but for size.
Numeral readNumeral(Site Where);

/// Waits for a byte, and gives false if the input ends instead.
bool hasInput(Site Where);
/// Whether there is a byte that needs no waiting for.
bool hasReadAhead();

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_INPUT_H
