// Reads ints and lines from standard input.
//
// A short number that lies wholly in the buffer is converted in one tight loop,
// which a zero byte after the data stops. Every other word goes byte by byte.

#include "Input.h"
#include "Decimal.h"
#include "Process.h"
#include "Spelling.h"
#include "Strings.h"
#include "Trap.h"
#include "platform/Streams.h"

#include <string.h>

namespace lilac::runtime {

constexpr Int Capacity = 65536;

static char Pending[Capacity + 1];
static Int Next;
static Int Filled;
static bool Started;
/// A line has ended in CR, and it is not yet known whether an LF follows.
static bool IsAfterReturn;

/// Appends to the buffer. Gives false at the end of the input.
static bool readMore(Site Where) {
  Int Count = 0;
  if (!editInput(Pending + Filled, Capacity - Filled, Count)) {
    flushOutput();
    trapIfInterrupted(Where);
    Count = platform::readSome(Pending + Filled, Capacity - Filled);
  }
  if (Count < 0) {
    trapIfInterrupted(Where);
    trap(Where, "bad input: the input cannot be read: ",
         strerror(static_cast<int>(-Count)));
  }
  Filled += Count;
  Pending[Filled] = 0;
  return Count > 0;
}

static void skipFeedAfterReturn() {
  if (IsAfterReturn && Next < Filled) {
    IsAfterReturn = false;
    Next += Pending[Next] == '\n';
  }
}

/// Makes `Pending[Next]` the next byte, unless the input has ended.
static bool hasByte(Site Where) {
  while (Next >= Filled) {
    Next = Filled = 0;
    Pending[0] = 0;
    if (!readMore(Where))
      return false;
    skipFeedAfterReturn();
  }
  return true;
}

/// Waits for no more bytes than it takes to tell.
static bool startsWith(Site Where, const char *Mark) {
  for (Int I = 0; Mark[I] != 0; ++I)
    if ((I == Filled && !readMore(Where)) || Pending[I] != Mark[I])
      return false;
  return true;
}

/// Heeds a byte-order mark, even one that arrives in pieces. Gives false if the
/// input is empty.
static bool startInput(Site Where) {
  Started = true;
  if (!readMore(Where))
    return false;
  if (startsWith(Where, "\xff\xfe") || startsWith(Where, "\xfe\xff"))
    trap(Where, "bad input: the input is UTF-16; save it as UTF-8");
  if (startsWith(Where, "\xef\xbb\xbf"))
    Next = 3;
  return true;
}

bool hasInput(Site Where) {
  return (Started || startInput(Where)) && hasByte(Where);
}

bool hasReadAhead() { return Next < Filled; }

static bool findWord(Site Where) {
  if (!hasInput(Where))
    return false;
  for (; hasByte(Where); ++Next)
    if (!isSpace(Pending[Next]))
      return true;
  return false;
}

/// Feeds the next word to a parser, and each of its bytes to `Keep`.
template <typename Keeper>
static void scanWord(Site Where, DecimalParser &Parser, Keeper Keep) {
  if (!findWord(Where))
    trap(Where, "bad input: the input ended where an int was expected");
  char Seen[Quoted::MaxSize + 1];
  Int Size = 0;
  for (; hasByte(Where) && !isSpace(Pending[Next]); ++Next) {
    Parser.feed(Pending[Next]);
    Keep(Pending[Next]);
    if (Size <= Quoted::MaxSize)
      Seen[Size++] = Pending[Next];
    else if (Parser.isHopeless())
      break; // The word may be endless.
  }
  if (const char *Fault = Parser.fault())
    trap(Where, "bad input: ", Quoted{{Seen, Size}}, " ", Fault, Parser.hint());
}

[[gnu::noinline]] static Int readAnyWord(Site Where) {
  DecimalParser Parser;
  scanWord(Where, Parser, [](char) {});
  return Parser.value();
}

Numeral readNumeral(Site Where) {
  Buffer Storage = {};
  size_t Size = 0;
  DecimalParser Parser(DecimalParser::Unbounded);
  scanWord(Where, Parser, [&](char Byte) {
    if (Size == Storage.Size)
      Storage = Size == 0 ? allocateBuffer(64) : growBuffer(Storage, 2 * Size);
    if (!Storage.Start)
      trap(Where, "out of memory: there is no room for the input's digits");
    static_cast<char *>(Storage.Start)[Size++] = Byte;
  });
  return {Storage, static_cast<Int>(Size)};
}

[[gnu::always_inline]] bool readShortInt(Int &Value) {
  const char *At = Pending + Next;
  while (isSpace(*At))
    ++At;
  bool Negative = *At == '-';
  At += Negative;
  const char *Digits = At;
  uint64_t Magnitude = 0;
  for (; isDigit(*At); ++At)
    Magnitude = Magnitude * 10 + (*At - '0');
  // Nineteen digits cannot wrap an unsigned word.
  if (At == Digits || At - Digits > 19 || Magnitude > INT64_MAX ||
      !isSpace(*At)) [[unlikely]]
    return false;
  Next = At + 1 - Pending;
  Value = static_cast<Int>(Negative ? -Magnitude : Magnitude);
  return true;
}

Int lilac_readInt(Site Where) {
  Int Value;
  return readShortInt(Value) ? Value : readAnyWord(Where);
}

String lilac_readLine(Site Where) {
  if (!hasInput(Where))
    trap(Where, "bad input: the input ended where a line was expected");
  String Line{};
  do {
    const Int Start = Next;
    while (Next < Filled && Pending[Next] != '\n' && Pending[Next] != '\r')
      ++Next;
    if (Next > Start)
      Line = appendText(Where, Line, {Pending + Start, Next - Start});
    if (Next < Filled) {
      IsAfterReturn = Pending[Next++] == '\r';
      skipFeedAfterReturn();
      break;
    }
  } while (hasByte(Where));
  return Line;
}

void lilac_rejectLine(Site Where, String Line, Text Expected) {
  StringView View(Line);
  if (!platform::isTerminal(platform::Stream::Input))
    trap(Where, "bad input: ", Quoted{View.text()}, " is not ", Expected);
  flushOutput();
  beginMessage();
  put(Quoted{View.text()});
  put(" is not ");
  put(Expected);
  put("; try again");
  endMessage();
}

} // namespace lilac::runtime
