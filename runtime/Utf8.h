// Decodes UTF-8, in which a byte that is in no valid sequence is a character
// too.

#ifndef LILAC_RUNTIME_UTF8_H
#define LILAC_RUNTIME_UTF8_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

constexpr Int LongestCharacter = 4;

static inline bool isContinuation(uint8_t Byte) {
  return (Byte & 0xc0) == 0x80;
}

/// The size of the valid sequence at an offset within the text, or else 1.
static inline Int characterSize(Text In, Int Offset) {
  const auto *Bytes = reinterpret_cast<const uint8_t *>(In.Bytes + Offset);
  uint8_t Lead = Bytes[0];
  if (Lead < 0xc2 || Lead > 0xf4)
    return 1;
  Int Size = 2 + (Lead >= 0xe0) + (Lead >= 0xf0);
  if (Size > In.Size - Offset)
    return 1;
  for (Int I = 1; I < Size; ++I)
    if (!isContinuation(Bytes[I]))
      return 1;
  bool IsOverlong =
      (Lead == 0xe0 && Bytes[1] < 0xa0) || (Lead == 0xf0 && Bytes[1] < 0x90);
  bool IsSurrogate = Lead == 0xed && Bytes[1] >= 0xa0;
  bool IsPastUnicode = Lead == 0xf4 && Bytes[1] >= 0x90;
  return IsOverlong || IsSurrogate || IsPastUnicode ? 1 : Size;
}

/// The code point of one whole character. A stray byte gives its own value.
static inline uint32_t codeOf(Text Character) {
  uint32_t Code = static_cast<uint8_t>(Character.Bytes[0]);
  if (Character.Size > 1)
    Code &= 0x7f >> Character.Size;
  for (Int I = 1; I < Character.Size; ++I)
    Code = Code << 6 | (Character.Bytes[I] & 0x3f);
  return Code;
}

/// Whether an offset is that of a character, or the end of the text.
static inline bool startsCharacter(Text In, Int Offset) {
  if (Offset == In.Size || !isContinuation(In.Bytes[Offset]))
    return true;
  for (Int Back = 1; Back < LongestCharacter && Back <= Offset; ++Back)
    if (characterSize(In, Offset - Back) > Back)
      return false;
  return true;
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_UTF8_H
