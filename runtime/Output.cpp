// Buffers what the program prints. Messages use the same buffer once it is
// flushed, so that a program's own trap message is made with plain prints.

#include "Output.h"
#include "Decimal.h"
#include "Trap.h"
#include "platform/Streams.h"

#include <string.h>

namespace lilac::runtime {

using platform::Stream;

constexpr Int Capacity = 65536;

static char Buffer[Capacity];
static Int Used;
static Int Drained;
static bool DrainedOpenLine;
static Site LastPrint;
static bool OnTerminal;
static bool InMessage;

void openOutput() {
  OnTerminal = platform::isTerminal(Stream::Output);
  // A failed write must come back as an error, so that a trap is still
  // reported.
  platform::reportWriteErrors();
}

Int printedSize() { return Drained + Used; }

bool isLineOpen() {
  return Used == 0 ? DrainedOpenLine : Buffer[Used - 1] != '\n';
}

/// Empties the buffer. Gives 0, or the number of the error.
static int drain() {
  Text Pending = {Buffer, Used};
  if (!InMessage) {
    Drained += Used;
    DrainedOpenLine = isLineOpen();
  }
  Used = 0;
  return platform::writeAll(InMessage ? Stream::Error : Stream::Output,
                            Pending);
}

void flushOutput() {
  int Error = drain();
  if (Error == 0 || InMessage)
    return;
  platform::exitIfPipeClosed(Error);
  trap(LastPrint, "cannot write the output: ", strerror(Error));
}

void beginMessage() {
  drain();
  InMessage = true;
}

void endMessage() {
  // The buffer is flushed only to make room, so it holds the last byte put.
  if (Used == 0 || Buffer[Used - 1] != '\n')
    put("\n");
  drain();
  InMessage = false;
}

static void putByte(char Byte) {
  if (Used == Capacity) [[unlikely]]
    flushOutput();
  Buffer[Used++] = Byte;
}

void put(Text Piece) {
  // Most pieces are separators, too short to repay a call of memcpy.
  if (Piece.Size <= 16) {
    for (Int I = 0; I < Piece.Size; ++I)
      putByte(Piece.Bytes[I]);
    return;
  }
  while (Piece.Size > 0) {
    if (Used == Capacity)
      flushOutput();
    Int Size = Piece.Size < Capacity - Used ? Piece.Size : Capacity - Used;
    memcpy(Buffer + Used, Piece.Bytes, Size);
    Used += Size;
    Piece = {Piece.Bytes + Size, Piece.Size - Size};
  }
}

void put(const char *Piece) { put(asText(Piece)); }

void put(Int Value) {
  if (Capacity - Used < MaxDecimalSize) [[unlikely]]
    flushOutput();
  Used = formatDecimal(Value, Buffer + Used) - Buffer;
}

void put(Quoted Piece) {
  auto [Bytes, Size] = Piece.Content;
  Int Shown = Size < Quoted::MaxSize ? Size : Quoted::MaxSize;
  while (Shown > 0 && Shown < Size && (Bytes[Shown] & 0xc0) == 0x80)
    --Shown; // Do not cut a UTF-8 character in two.
  putByte('\'');
  for (Int I = 0; I < Shown; ++I) {
    auto Byte = static_cast<unsigned char>(Bytes[I]);
    if (Byte >= ' ' && Byte != 0x7f && Byte < 0xf8) {
      putByte(Bytes[I]);
      continue;
    }
    const char *Digits = "0123456789abcdef";
    put("\\x");
    putByte(Digits[Byte / 16]);
    putByte(Digits[Byte % 16]);
  }
  put(Shown < Size ? "...'" : "'");
}

void lilac_printText(Site Where, Text Piece) {
  LastPrint = Where;
  put(Piece);
  if (OnTerminal && !InMessage && memchr(Piece.Bytes, '\n', Piece.Size))
    flushOutput();
}

void lilac_printInt(Site Where, Int Value) {
  LastPrint = Where;
  put(Value);
}

void lilac_printByte(Site Where, Int Byte) {
  LastPrint = Where;
  putByte(static_cast<char>(Byte));
  if (OnTerminal && !InMessage && Byte == '\n')
    flushOutput();
}

void lilac_clearScreen(Site Where) {
  if (!OnTerminal)
    return;
  lilac_printText(Where, asText("\x1b[H\x1b[2J"));
  flushOutput();
}

} // namespace lilac::runtime
