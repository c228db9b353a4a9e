// Counts and finds the characters of UTF-8 text. The fast paths for ASCII that
// come before these are in inline/Characters.cpp.
//
// The first question about a long string notes how much of it is ASCII. If that
// is not all of it, the string gets landmarks, from which any character is a
// few steps away. Both outlast an append, so no byte is scanned twice.

#include "Characters.h"
#include "Allocator.h"

#include <string.h>

namespace lilac::runtime {
namespace {

/// The start of a character, or the end of the text.
struct Cursor {
  Int Index;
  Int Offset;
};

} // namespace

constexpr Int LongestCharacter = 4;
/// A string up to this size is quicker to walk than to give landmarks.
constexpr Int LongestWalk = 32;

static bool isContinuation(uint8_t Byte) { return (Byte & 0xc0) == 0x80; }

/// The size of the valid sequence at an offset within the text, or else 1.
static Int characterSize(Text In, Int Offset) {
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

/// Goes on to a character, or to the end if that comes first.
static Cursor walkToIndex(Text In, Cursor At, Int Index) {
  for (; At.Index < Index && At.Offset < In.Size; ++At.Index)
    At.Offset += characterSize(In, At.Offset);
  return At;
}

/// Gives the first offset in `From`..`To` that holds no ASCII, or else `To`.
static Int skipAscii(Text In, Int From, Int To) {
  while (To - From >= 8 && isAscii(loadWord(In.Bytes + From)))
    From += 8;
  while (From < To && isAscii(static_cast<uint8_t>(In.Bytes[From])))
    ++From;
  return From;
}

/// Goes on to the first character that starts at or after an offset.
static Cursor walkToOffset(Text In, Cursor At, Int Offset) {
  while (At.Offset < Offset) {
    Int Ascii = skipAscii(In, At.Offset, Offset) - At.Offset;
    At = Ascii > 0 ? Cursor{At.Index + Ascii, At.Offset + Ascii}
                   : walkToIndex(In, At, At.Index + 1);
  }
  return At;
}

/// Adds a landmark, unless memory cannot hold it. They only save time.
static bool addLandmark(StringHeader *Header, Int Offset) {
  constexpr size_t FirstSize = 128;
  Landmarks *Marks = landmarksOf(Header);
  Int Count = Marks ? Marks->Count : 0;
  if (!Marks || sizeof(Landmarks) + Count * sizeof(Int) == Marks->BlockSize) {
    Buffer Block =
        Marks ? growBuffer({Marks, Marks->BlockSize}, 2 * Marks->BlockSize)
              : allocateBuffer(FirstSize);
    if (!Block.Start)
      return false;
    Marks = static_cast<Landmarks *>(Block.Start);
    Marks->BlockSize = Block.Size;
    Header->Notes = -reinterpret_cast<Int>(Marks);
  }
  Marks->offsets()[Count] = Offset;
  Marks->Count = Count + 1;
  return true;
}

/// The last landmark up to a character, after adding those that are missing.
static Cursor landmarkBefore(StringHeader *Header, Text In, Int Index) {
  constexpr Int Stride = Landmarks::Stride;
  Landmarks *Marks = landmarksOf(Header);
  Int Wanted = Index / Stride;
  if (Wanted < Marks->Count)
    return {Wanted * Stride, Marks->offsets()[Wanted]};
  Cursor At = {(Marks->Count - 1) * Stride, Marks->offsets()[Marks->Count - 1]};
  while (Index - At.Index >= Stride) {
    Cursor Next = walkToIndex(In, At, At.Index + Stride);
    // An append may complete a sequence among the last bytes.
    if (In.Size - Next.Offset < LongestCharacter ||
        !addLandmark(Header, Next.Offset))
      break;
    At = Next;
  }
  return At;
}

/// Finds a character of `S`, whose bytes are `In`, or else the end.
static Cursor seek(String S, Text In, Int Index) {
  if (isShort(S))
    return walkToIndex(In, {}, Index);
  StringHeader *Header = headerOf(S);
  if (!landmarksOf(Header)) {
    Int Ascii = Header->Notes = skipAscii(In, Header->Notes, In.Size);
    if (Index <= Ascii)
      return {Index, Index};
    if (Ascii == In.Size || In.Size <= LongestWalk || !addLandmark(Header, 0))
      return walkToIndex(In, {Ascii, Ascii}, Index);
  }
  return walkToIndex(In, landmarkBefore(Header, In, Index), Index);
}

Int lilac_countCharacters(String S) {
  StringView View(S);
  return seek(S, View.text(), View.Size).Index;
}

String lilac_decodeCharacter(String S, Int Index) {
  if (Index < 0)
    return {};
  StringView View(S);
  Int Offset = seek(S, View.text(), Index).Offset;
  if (Offset == View.Size)
    return {};
  return leadingBytes(loadWord(View.Bytes + Offset),
                      characterSize(View.text(), Offset));
}

ByteRange lilac_locateCharacters(String S, Int Start, Int Count) {
  StringView View(S);
  Cursor First = seek(S, View.text(), clamp(Start, View.Size));
  Cursor End = seek(S, View.text(), First.Index + clamp(Count, View.Size));
  return {First.Offset, End.Offset - First.Offset};
}

Int lilac_findCharacters(String Whole, String Part) {
  StringView In(Whole);
  StringView Sought(Part);
  Cursor At = {};
  while (const void *Found = memmem(In.Bytes + At.Offset, In.Size - At.Offset,
                                    Sought.Bytes, Sought.Size)) {
    // Stray bytes may match a piece of a character, which does not count.
    Int Start = static_cast<const char *>(Found) - In.Bytes;
    At = walkToOffset(In.text(), At, Start);
    if (At.Offset != Start)
      continue;
    Int End = Start + Sought.Size;
    if (walkToOffset(In.text(), At, End).Offset == End)
      return At.Index;
    At = walkToIndex(In.text(), At, At.Index + 1);
  }
  return -1;
}

Bool lilac_startsWith(String Whole, String Start) {
  StringView In(Whole);
  StringView Sought(Start);
  Int End = Sought.Size;
  if (End > In.Size || memcmp(In.Bytes, Sought.Bytes, End) != 0)
    return false;
  // As in a search, a piece of a character does not count.
  return End == In.Size || !isContinuation(In.Bytes[End]) ||
         walkToOffset(In.text(), {}, End).Offset == End;
}

} // namespace lilac::runtime
