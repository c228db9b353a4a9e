// What the runtime's inlined and out-of-line code for strings share. The layout
// is in lilac/Runtime/String.h.

#ifndef LILAC_RUNTIME_STRINGS_H
#define LILAC_RUNTIME_STRINGS_H

#include "lilac/Runtime/Interface.h"
#include "lilac/Runtime/String.h"

namespace lilac::runtime {

inline uint64_t wordOf(String S) { return static_cast<uint64_t>(S); }
inline bool isShort(String S) { return (wordOf(S) & HeapBit) == 0; }
inline Int shortSize(String S) { return wordOf(S) & LongestShortString; }

/// The bytes of a short string, from the top of the word down.
inline uint64_t shortBytes(String S) { return wordOf(S) & ~uint64_t{0xff}; }

inline StringHeader *headerOf(String S) {
  return reinterpret_cast<StringHeader *>(wordOf(S) - HeapBit);
}

inline String stringAt(StringHeader *Header) {
  return String{reinterpret_cast<uint64_t>(Header) + HeapBit};
}

inline char *bytesOf(StringHeader *Header) {
  return reinterpret_cast<char *>(Header + 1);
}

inline Int sizeOf(String S) {
  if (isShort(S))
    return shortSize(S);
  Int Size = headerOf(S)->Size;
  __builtin_assume(Size > LongestShortString);
  return Size;
}

/// Reads eight bytes in the order of a short string: the first is the highest.
inline uint64_t loadWord(const char *From) {
  uint64_t Word;
  __builtin_memcpy(&Word, From, sizeof Word);
  return __builtin_bswap64(Word);
}

inline void storeWord(char *Into, uint64_t Word) {
  Word = __builtin_bswap64(Word);
  __builtin_memcpy(Into, &Word, sizeof Word);
}

/// The short string of the highest `Size` bytes of a word.
inline String leadingBytes(uint64_t Word, Int Size) {
  return String{(Word & ~(~uint64_t{0} >> (8 * Size))) | Size};
}

/// Joins two strings that together are still short.
inline String joinShort(String Left, String Right) {
  uint64_t Added = shortBytes(Right) >> (8 * shortSize(Left));
  return String{(wordOf(Left) | Added) + shortSize(Right)};
}

/// Cuts a start or a count to 0..`Highest`.
inline Int clamp(Int Value, Int Highest) {
  if (Value < 0)
    return 0;
  return Value < Highest ? Value : Highest;
}

inline void retain(String S) {
  if (!isShort(S))
    ++headerOf(S)->References;
}

/// The bytes of a string, in memory even if it is short. They last as long as
/// both the string and the view, and a whole word can be read at any of them.
class StringView {
public:
  explicit StringView(String S) : Size(sizeOf(S)) {
    storeWord(Spilled, wordOf(S));
    Bytes = isShort(S) ? Spilled : bytesOf(headerOf(S));
  }
  StringView(const StringView &) = delete;
  StringView &operator=(const StringView &) = delete;

  Text text() const { return {Bytes, Size}; }

  /// The bytes with a zero after them, in the padding, for the C library.
  const char *terminated() {
    Bytes[Size] = 0;
    return Bytes;
  }

  char *Bytes;
  Int Size;

private:
  char Spilled[2 * StringPadding] = {};
};

/// A whole word must be readable at each of the bytes, and at their end.
String copyString(Site Where, Text From);

/// Appends any bytes but the string's own.
String appendText(Site Where, OwnedString Left, Text Right);

// The slow paths of inline/Strings.cpp.
extern "C" {
void lilac_freeString(StringHeader *Header);
/// The result has more than `LongestShortString` bytes, here and in the next.
String lilac_joinLongStrings(Site Where, OwnedString Left, String Right);
String lilac_copyLongPart(Site Where, const char *Bytes, Int Size);
[[gnu::pure]] Int lilac_compareLongStrings(String Left, String Right);
}

inline void release(OwnedString S) {
  if (!isShort(S) && --headerOf(S)->References == 0)
    lilac_freeString(headerOf(S));
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_STRINGS_H
