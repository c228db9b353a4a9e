// Reads ints, lines, bytes and keys from standard input.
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
#include "platform/Terminal.h"

#include <string.h>

namespace lilac::runtime {

constexpr Int Capacity = InputBuffer::Capacity;

InputBuffer lilac_input;
static auto &Pending = lilac_input.Bytes;
static Int &Next = lilac_input.Next;
static Int Filled;
static bool Started;
/// A line has ended in CR, and it is not yet known whether an LF follows.
static bool IsAfterReturn;

/// Takes what `platform::readSome` gives.
static void checkRead(Site Where, Int Count) {
  if (Count >= 0)
    return;
  trapIfInterrupted(Where);
  trap(Where, "bad input: the input cannot be read: ",
       strerror(static_cast<int>(-Count)));
}

/// Appends to the buffer. Gives false at the end of the input.
static bool readMore(Site Where) {
  platform::restoreTerminal();
  Int Count = 0;
  if (!editInput(Pending + Filled, Capacity - Filled, Count)) {
    flushOutput();
    trapIfInterrupted(Where);
    Count = platform::readSome(Pending + Filled, Capacity - Filled);
  }
  checkRead(Where, Count);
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
    Next = Filled = lilac_input.PlainEnd = 0;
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
      Storage = Size == 0 ? allocateBuffer(64)
                          : growBuffer(Storage, uint64_t{2} * Size);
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
  Next = At - Pending;
  Value = static_cast<Int>(Negative ? -Magnitude : Magnitude);
  return true;
}

Int lilac_readInt(Site Where) {
  Int Value;
  return readShortInt(Value) ? Value : readAnyWord(Where);
}

bool lilac_endsAfterSpace(Site Where) { return !findWord(Where); }

/// Takes the LF or the CR that is next, and an LF after a CR.
static void takeLineEnd() {
  IsAfterReturn = Pending[Next++] == '\r';
  skipFeedAfterReturn();
}

Int lilac_readAnyByte(Site Where) {
  if (!hasInput(Where))
    return -1;
  if (Pending[Next] == '\r') {
    takeLineEnd();
    return '\n';
  }
  if (Next >= lilac_input.PlainEnd) {
    const auto *Return =
        static_cast<char *>(memchr(Pending + Next, '\r', Filled - Next));
    lilac_input.PlainEnd = Return ? Return - Pending : Filled;
  }
  return static_cast<unsigned char>(Pending[Next++]);
}

/// Keys are read one by one, so that those left over go to whatever reads next.
static bool readTypedKey(Site Where, Int &Key) {
  platform::takeKeysAtOnce();
  if (!platform::hasWaitingKey())
    return true;
  char Byte = 0;
  const Int Count = platform::readSome(&Byte, 1);
  checkRead(Where, Count);
  Key = static_cast<unsigned char>(Byte);
  return Count > 0;
}

Int lilac_readKey(Site Where) {
  static const bool IsTyped = platform::isTerminal(platform::Stream::Input);
  flushOutput();
  Int Key = -1;
  if (IsTyped && !hasReadAhead() ? !readTypedKey(Where, Key)
                                 : (Key = lilac_readAnyByte(Where)) < 0)
    trap(Where, "bad input: the input ended where a key was expected");
  return Key;
}

bool lilac_hasInputEnded(Site Where) { return !hasInput(Where); }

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
      takeLineEnd();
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
