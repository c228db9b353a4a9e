// Makes, grows, compares and searches strings. The fast paths that come before
// these are in inline/Strings.cpp.
//
// A new string has little room to spare. One that is appended to while it has a
// single reference doubles its room, so building it takes linear time.

#include "Strings.h"
#include "Allocator.h"
#include "Characters.h"
#include "Decimal.h"
#include "Leaks.h"
#include "Trap.h"

#include <string.h>

namespace lilac::runtime {

/// What a block holds besides the room for bytes.
constexpr Int Overhead = sizeof(StringHeader) + StringPadding;
constexpr Int LeastCapacity = 24;

[[noreturn]] static void trapNoRoom(Site Where, Int Size) {
  trap(Where, "out of memory: there is no room for a string of ", Size,
       " bytes");
}

/// Gives a string with one reference, whose bytes are yet to be written.
static StringHeader *newString(Site Where, Int Size) {
  Buffer Block =
      allocateBuffer(Overhead + (Size < LeastCapacity ? LeastCapacity : Size));
  if (!Block.Start)
    trapNoRoom(Where, Size);
  auto *Header = static_cast<StringHeader *>(Block.Start);
  *Header = {1, Size, static_cast<Int>(Block.Size) - Overhead, 0};
  ++LiveObjects.Strings;
  return Header;
}

static Buffer bufferOf(StringHeader *Header) {
  return {Header, static_cast<size_t>(Overhead + Header->Capacity)};
}

namespace {

struct DebugView {
  char *Bytes;
  alignas(uint64_t) char Short[sizeof(uint64_t)];
};

} // namespace

void lilac_showString(String S, Pointer View) {
  auto &Shown = *static_cast<DebugView *>(View);
  storeWord(Shown.Short, shortBytes(S));
  Shown.Bytes = isShort(S) ? Shown.Short : bytesOf(headerOf(S));
  Shown.Bytes[sizeOf(S)] = 0;
}

void lilac_showStrings(Pointer Views, Int Count) {
  for (Int I = 0; I < Count; ++I)
    lilac_showString(String{}, static_cast<DebugView *>(Views) + I);
}

void lilac_freeString(StringHeader *Header) {
  if (Landmarks *Marks = landmarksOf(Header))
    freeBuffer({Marks, Marks->BlockSize});
  freeBuffer(bufferOf(Header));
  --LiveObjects.Strings;
}

/// Makes room for `Size` bytes in a string with one reference. It may move.
static StringHeader *grow(Site Where, StringHeader *Header, Int Size) {
  Buffer Old = bufferOf(Header);
  const uint64_t Needed = Overhead + Size;
  const uint64_t Doubled = uint64_t{2} * Old.Size;
  Buffer New = Needed < Doubled ? growBuffer(Old, Doubled) : Buffer{};
  if (!New.Start)
    New = growBuffer(Old, Needed);
  if (!New.Start)
    trapNoRoom(Where, Size);
  Header = static_cast<StringHeader *>(New.Start);
  Header->Capacity = static_cast<Int>(New.Size) - Overhead;
  return Header;
}

/// Copies between strings, whose padding lets it go by whole words. A short
/// copy then finishes within the start-up time of `memcpy`'s `rep movs`.
static void copyPadded(char *Into, const char *From, Int Size) {
  if (Size > 128) {
    memcpy(Into, From, Size);
    return;
  }
  for (Int At = 0; At < Size; At += 8)
    __builtin_memcpy_inline(Into + At, From + At, 8);
}

/// Gives a long string with one reference: the bytes of `S`, and then `Added`
/// more that are yet to be written.
static StringHeader *extend(Site Where, OwnedString S, Int Added) {
  Int Size = sizeOf(S) + Added;
  if (!isShort(S) && headerOf(S)->References == 1) {
    StringHeader *Header = headerOf(S);
    if (Size > Header->Capacity)
      Header = grow(Where, Header, Size);
    Header->Size = Size;
    return Header;
  }
  StringHeader *Header = newString(Where, Size);
  StringView Old(S);
  copyPadded(bytesOf(Header), Old.Bytes, Old.Size);
  release(S);
  return Header;
}

String lilac_joinLongStrings(Site Where, OwnedString Left, String Right) {
  if (Right == String{})
    return Left;
  if (Left == String{}) {
    retain(Right);
    return Right;
  }
  StringView Added(Right);
  StringHeader *Header = extend(Where, Left, Added.Size);
  char *Bytes = bytesOf(Header);
  // If both operands are one string, it may just have moved.
  copyPadded(Bytes + Header->Size - Added.Size,
             Left == Right ? Bytes : Added.Bytes, Added.Size);
  return stringAt(Header);
}

String appendText(Site Where, OwnedString Left, Text Right) {
  if (sizeOf(Left) + Right.Size <= LongestShortString) {
    String Added{shortString(Right.Bytes, Right.Size)};
    return joinShort(Left, Added);
  }
  StringHeader *Header = extend(Where, Left, Right.Size);
  memcpy(bytesOf(Header) + Header->Size - Right.Size, Right.Bytes, Right.Size);
  return stringAt(Header);
}

String lilac_copyLongPart(Site Where, const char *Bytes, Int Size) {
  StringHeader *Header = newString(Where, Size);
  copyPadded(bytesOf(Header), Bytes, Size);
  return stringAt(Header);
}

String copyString(Site Where, Text From) {
  if (From.Size <= LongestShortString)
    return leadingBytes(loadWord(From.Bytes), From.Size);
  return lilac_copyLongPart(Where, From.Bytes, From.Size);
}

String lilac_stringOfInt(Site Where, Int Value) {
  char Digits[MaxDecimalSize + StringPadding] = {};
  return copyString(Where, {Digits, formatDecimal(Value, Digits) - Digits});
}

Int lilac_compareLongStrings(String Left, String Right) {
  StringView A(Left);
  StringView B(Right);
  Int Common = A.Size < B.Size ? A.Size : B.Size;
  for (Int At = 0; At < Common; At += 8) {
    uint64_t WordA = loadWord(A.Bytes + At);
    uint64_t WordB = loadWord(B.Bytes + At);
    if (WordA == WordB)
      continue;
    if (At + __builtin_clzll(WordA ^ WordB) / 8 < Common)
      return WordA < WordB ? -1 : 1;
  }
  return (A.Size > B.Size) - (A.Size < B.Size);
}

Int lilac_findString(String Whole, String Part) {
  StringView In(Whole);
  StringView Sought(Part);
  const void *Found = memmem(In.Bytes, In.Size, Sought.Bytes, Sought.Size);
  return Found ? static_cast<const char *>(Found) - In.Bytes : -1;
}

void lilac_printQuoted(Site, String S) { put(Quoted{StringView(S).text()}); }

void lilac_printString(Site Where, String S) {
  lilac_printText(Where, StringView(S).text());
}

} // namespace lilac::runtime
