// What the inlined and out-of-line code for characters share.
//
// A long string's `Notes` tell what is known of its characters. If they are not
// negative, that many bytes at its start are ASCII. Otherwise they are the
// negated address of its `Landmarks`.

#ifndef LILAC_RUNTIME_CHARACTERS_H
#define LILAC_RUNTIME_CHARACTERS_H

#include "Strings.h"

#include "Utf8.h"
#include <stddef.h>

namespace lilac::runtime {

/// Whether all eight bytes are ASCII. So a short string is if its word is.
inline bool isAscii(uint64_t Word) { return (Word & 0x8080808080808080) == 0; }

/// Where every `Stride`th character starts, in text that is not all ASCII. The
/// offsets follow this header, and reach as far as the string has been read.
struct Landmarks {
  static constexpr Int Stride = 8;

  size_t BlockSize;
  /// Of the sequences that start before `Counted`, the bytes after their first.
  Int Counted;
  Int Trailing;
  Int Count;

  Int *offsets() { return reinterpret_cast<Int *>(this + 1); }
};

inline Landmarks *landmarksOf(const StringHeader *Header) {
  return Header->Notes < 0 ? reinterpret_cast<Landmarks *>(-Header->Notes)
                           : nullptr;
}

/// The first offset from `From` on where `Sought` occurs as whole characters,
/// or -1.
Int findWhole(Text In, Int From, Text Sought);

struct ByteRange {
  Int Start;
  Int Size;
};

// The slow paths of inline/Characters.cpp. They add to the notes, so they are
// not pure, and no out-of-line function that LLVM takes for pure may call them.
extern "C" {
Int lilac_countCharacters(String S);
String lilac_decodeCharacter(String S, Int Index);
ByteRange lilac_locateCharacters(String S, Int Start, Int Count);
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_CHARACTERS_H
