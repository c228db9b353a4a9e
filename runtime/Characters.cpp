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

/// A string up to this size is quicker to walk than to give landmarks.
constexpr Int LongestWalk = 32;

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

/// The bytes after the first, of the valid sequences that start in
/// `From`..`To`. No two of those overlap, so each offset can be tested by
/// itself, many at a time.
static Int countTrailing(Text In, Int From, Int To) {
  constexpr Int Lanes = 16;
  // A lane gains at most 3 in a step, and holds 255.
  constexpr Int StepsPerSum = 85;
  using Bytes = int8_t __attribute__((vector_size(Lanes)));
  using Counts = uint8_t __attribute__((vector_size(Lanes)));
  using Sums = uint16_t __attribute__((vector_size(2 * Lanes)));
  Int Total = 0;
  const Int Last =
      (To < In.Size - LongestCharacter ? To : In.Size - LongestCharacter) -
      Lanes;
  while (From <= Last) {
    Counts Found = {};
    for (Int Step = 0; Step < StepsPerSum && From <= Last;
         ++Step, From += Lanes) {
      auto At = [&](Int Offset) {
        Bytes Loaded;
        __builtin_memcpy(&Loaded, In.Bytes + From + Offset, Lanes);
        return Loaded;
      };
      auto Byte = [](int Value) { return static_cast<int8_t>(Value); };
      const Bytes Lead = At(0);
      const Bytes Second = At(1);
      const Bytes Leads =
          (Lead >= Byte(0xc2)) & (Lead <= Byte(0xf4)) & (Second < Byte(0xc0));
      const Bytes Long = Leads & (Lead >= Byte(0xe0));
      Found -= reinterpret_cast<Counts>(Leads & ~Long);
      if (!__builtin_reduce_or(Long))
        continue;
      const Bytes IsLow = Second < Byte(0xa0);
      const Bytes IsLowest = Second < Byte(0x90);
      const Bytes Faulty = ((Lead == Byte(0xe0)) & IsLow) |
                           ((Lead == Byte(0xed)) & ~IsLow) |
                           ((Lead == Byte(0xf0)) & IsLowest) |
                           ((Lead == Byte(0xf4)) & ~IsLowest);
      const Bytes Three = Long & ~Faulty & (At(2) < Byte(0xc0));
      const Bytes HasFour = Lead >= Byte(0xf0);
      Found += reinterpret_cast<Counts>(
          (Three & ~HasFour & 2) |
          (Three & HasFour & (At(3) < Byte(0xc0)) & 3));
    }
    Total += __builtin_reduce_add(__builtin_convertvector(Found, Sums));
  }
  for (; From < To; ++From)
    Total += characterSize(In, From) - 1;
  return Total;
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
    if (Count == 0)
      *Marks = {0, Header->Notes, 0, 0};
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

/// It needs no landmarks, but notes how far it got where they would be.
Int lilac_countCharacters(String S) {
  const StringView View(S);
  const Text In = View.text();
  if (isShort(S))
    return In.Size - countTrailing(In, 0, In.Size);
  StringHeader *Header = headerOf(S);
  if (!landmarksOf(Header)) {
    const Int Ascii = Header->Notes = skipAscii(In, Header->Notes, In.Size);
    if (Ascii == In.Size || In.Size <= LongestWalk || !addLandmark(Header, 0))
      return In.Size - countTrailing(In, Ascii, In.Size);
  }
  // An append may complete a sequence among the last bytes.
  Landmarks &Marks = *landmarksOf(Header);
  if (const Int Settled = In.Size - LongestCharacter + 1;
      Settled > Marks.Counted) {
    Marks.Trailing += countTrailing(In, Marks.Counted, Settled);
    Marks.Counted = Settled;
  }
  return In.Size - Marks.Trailing - countTrailing(In, Marks.Counted, In.Size);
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
  if (Count >= View.Size - First.Offset)
    return {First.Offset, View.Size - First.Offset};
  Cursor End = seek(S, View.text(), First.Index + clamp(Count, View.Size));
  return {First.Offset, End.Offset - First.Offset};
}

Int findWhole(Text In, Int From, Text Sought) {
  while (const void *Found = memmem(In.Bytes + From, In.Size - From,
                                    Sought.Bytes, Sought.Size)) {
    // Stray bytes may match a piece of a character, which does not count.
    From = static_cast<const char *>(Found) - In.Bytes;
    if (startsCharacter(In, From) && startsCharacter(In, From + Sought.Size))
      return From;
    ++From;
  }
  return -1;
}

Int lilac_findCharacters(String Whole, String Part) {
  const StringView In(Whole);
  const Int Offset = findWhole(In.text(), 0, StringView(Part).text());
  if (Offset < 0)
    return -1;
  return Offset -
         countTrailing(In.text(), skipAscii(In.text(), 0, Offset), Offset);
}

Bool lilac_startsWith(String Whole, String Start) {
  StringView In(Whole);
  StringView Sought(Start);
  Int End = Sought.Size;
  if (End > In.Size || memcmp(In.Bytes, Sought.Bytes, End) != 0)
    return false;
  // As in a search, a piece of a character does not count.
  return startsCharacter(In.text(), End);
}

} // namespace lilac::runtime
