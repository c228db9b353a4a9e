// The fast paths of strings: short ones, and appending where there is room.

#include "../Strings.h"

namespace lilac::runtime {

void lilac_retainString(String S) { retain(S); }

void lilac_releaseString(OwnedString S) { release(S); }

Int lilac_stringSize(String S) { return sizeOf(S); }

Int lilac_stringByte(String S, Int Index) {
  if (static_cast<uint64_t>(Index) >= static_cast<uint64_t>(sizeOf(S)))
      [[unlikely]]
    return 0;
  if (isShort(S))
    return static_cast<uint8_t>(wordOf(S) >> (56 - 8 * Index));
  return static_cast<uint8_t>(bytesOf(headerOf(S))[Index]);
}

String lilac_stringOfByte(Int Byte) {
  return String{static_cast<uint64_t>(Byte) << 56 | 1};
}

Bool lilac_equalStrings(String Left, String Right) {
  if (Left == Right)
    return true;
  if (isShort(Left) || isShort(Right) || sizeOf(Left) != sizeOf(Right))
    return false;
  return lilac_compareLongStrings(Left, Right) == 0;
}

Int lilac_compareStrings(String Left, String Right) {
  if (isShort(Left) && isShort(Right))
    return (Left > Right) - (Left < Right);
  return lilac_compareLongStrings(Left, Right);
}

[[gnu::always_inline]] static String appendShort(Site Where, OwnedString Left,
                                                 String Right) {
  Int Added = shortSize(Right);
  if (isShort(Left)) {
    if (shortSize(Left) + Added <= LongestShortString)
      return joinShort(Left, Right);
  } else if (StringHeader *Header = headerOf(Left);
             Header->References == 1 &&
             Header->Size + Added <= Header->Capacity) [[likely]] {
    Int Size = Header->Size;
    storeWord(bytesOf(Header) + Size, wordOf(Right));
    Header->Size = Size + Added;
    return Left;
  }
  return lilac_joinLongStrings(Where, Left, Right);
}

String lilac_joinStrings(Site Where, OwnedString Left, String Right) {
  if (isShort(Right))
    return appendShort(Where, Left, Right);
  return lilac_joinLongStrings(Where, Left, Right);
}

String lilac_appendByte(Site Where, OwnedString Left, Int Byte) {
  return appendShort(Where, Left, lilac_stringOfByte(Byte));
}

String lilac_stringPart(Site Where, String S, Int Start, Int Count) {
  Int Size = sizeOf(S);
  Start = clamp(Start, Size);
  Count = clamp(Count, Size - Start);
  if (isShort(S))
    return leadingBytes(wordOf(S) << (8 * Start), Count);
  const char *Bytes = bytesOf(headerOf(S)) + Start;
  if (Count <= LongestShortString)
    return leadingBytes(loadWord(Bytes), Count);
  if (Count < Size)
    return lilac_copyLongPart(Where, Bytes, Count);
  retain(S);
  return S;
}

} // namespace lilac::runtime
