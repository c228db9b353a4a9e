// The fast paths of characters: text that is known to be ASCII.

#include "../Characters.h"

namespace lilac::runtime {

Int lilac_characterCount(String S) {
  if (isShort(S))
    return isAscii(wordOf(S)) ? shortSize(S) : lilac_countCharacters(S);
  StringHeader *Header = headerOf(S);
  Int Size = Header->Size;
  Int Unread = Size - Header->Notes;
  if (Unread == 0)
    return Size;
  // A loop that appends and counts has only a few new bytes in each iteration.
  if (Unread <= LongestShortString) [[likely]] {
    uint64_t Word = loadWord(bytesOf(Header) + Header->Notes);
    if (isAscii(Word >> (64 - 8 * Unread))) [[likely]]
      return Header->Notes = Size;
  }
  return lilac_countCharacters(S);
}

String lilac_characterAt(String S, Int Index) {
  if (Index >= 0) [[likely]] {
    if (isShort(S)) {
      if (Index < shortSize(S) && isAscii(wordOf(S))) [[likely]]
        return leadingBytes(wordOf(S) << (8 * Index), 1);
    } else if (Index < headerOf(S)->Notes) [[likely]] {
      return lilac_stringOfByte(bytesOf(headerOf(S))[Index]);
    }
  }
  String Found = lilac_decodeCharacter(S, Index);
  if (!isShort(Found))
    __builtin_unreachable();
  return Found;
}

[[gnu::noinline]] static String anyPart(Site Where, String S, Int Start,
                                        Int Count) {
  ByteRange Part = {Start, Count};
  if (isShort(S) ? !isAscii(wordOf(S)) : headerOf(S)->Notes != sizeOf(S))
    Part = lilac_locateCharacters(S, Start, Count);
  return lilac_stringPart(Where, S, Part.Start, Part.Size);
}

String lilac_characterPart(Site Where, String S, Int Start, Int Count) {
  if (!isShort(S) && Start >= 0 && Count >= 0 && Count <= LongestShortString &&
      Start <= headerOf(S)->Notes - Count) [[likely]]
    return leadingBytes(loadWord(bytesOf(headerOf(S)) + Start), Count);
  return anyPart(Where, S, Start, Count);
}

} // namespace lilac::runtime
