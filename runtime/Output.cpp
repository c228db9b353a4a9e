// Buffers what the program prints. Messages use the same buffer once it is
// flushed, so that a program's own trap message is made with plain prints.
//
// A signal handler writes what has waited for too long, or is waiting when the
// program is told to end. It may come between any two instructions, so `Used`
// grows only after the bytes are in place, and the handler changes only
// `Written`. It keeps out while another write is going on.

#include "Output.h"
#include "Decimal.h"
#include "Trap.h"
#include "platform/Signals.h"
#include "platform/Streams.h"

#include <string.h>

namespace lilac::runtime {

using platform::Stream;

constexpr Int Capacity = 65536;

static char Buffer[Capacity];
static Int Used;
static Int Written; ///< Of the bytes that are used.
static Int Drained;
/// The last line that was drained, if it is open. Only a short one is all
/// there.
static char OpenLine[256];
static Int OpenLineSize;
static Site LastPrint;
static bool OnTerminal;
static bool InMessage;
static bool IsWriting;
static bool IsFlushScheduled;

static void fence() { __atomic_signal_fence(__ATOMIC_SEQ_CST); }

template <typename Value> static void publish(Value &Shared, Value New) {
  fence();
  Shared = New;
  fence();
}

void openOutput() {
  OnTerminal = platform::isTerminal(Stream::Output);
  // A failed write must come back as an error, so that a trap is still
  // reported.
  platform::reportWriteErrors();
  platform::catchEndingSignals();
}

Int printedSize() { return Drained + Used; }

bool isLineOpen() {
  return Used == 0 ? OpenLineSize != 0 : Buffer[Used - 1] != '\n';
}

bool findOpenLine(Text &Line) {
  Line = {OpenLine, OpenLineSize};
  return OpenLineSize <= Int{sizeof OpenLine};
}

void noteLineEnded() { OpenLineSize = 0; }

static void keepOpenLine() {
  Int Size = 0;
  while (Size < Used && Size <= Int{sizeof OpenLine} &&
         Buffer[Used - Size - 1] != '\n')
    ++Size;
  const Int Start = Size < Used ? 0 : OpenLineSize;
  OpenLineSize = Start + Size;
  if (OpenLineSize <= Int{sizeof OpenLine})
    memcpy(OpenLine + Start, Buffer + Used - Size, Size);
}

/// Gives 0, or the number of the error.
static int writeWaiting() {
  publish(IsWriting, true);
  Text Rest = {Buffer + Written, Used - Written};
  int Error =
      platform::writeAll(InMessage ? Stream::Error : Stream::Output, Rest);
  Written = Used - Rest.Size;
  return Error;
}

static void finishWriting() {
  publish(IsWriting, false);
  platform::endIfSignalled();
}

/// What cannot be written stays, for the next flush to report.
void flushFromHandler() {
  IsFlushScheduled = false;
  if (IsWriting)
    return;
  writeWaiting();
  finishWriting();
}

void scheduleFlush() {
  fence();
  if (!IsFlushScheduled) [[unlikely]] {
    publish(IsFlushScheduled, true);
    platform::startFlushTimer();
  }
}

/// Empties the buffer. Gives 0, or the number of the error.
static int drain() {
  int Error = writeWaiting();
  if (!InMessage) {
    Drained += Used;
    keepOpenLine();
  }
  Used = Written = 0;
  finishWriting();
  return Error;
}

void flushOutput() {
  int Error = drain();
  if (Error == 0 || InMessage)
    return;
  platform::exitIfPipeClosed(Error);
  lilac_beginTrap(LastPrint);
  put("cannot write the output: ");
  put(strerror(Error));
  endTrapWithoutCallers();
}

void forgetLastPrint() { LastPrint = nullptr; }

void beginMessage() {
  drain();
  publish(InMessage, true);
}

void endMessageLine() {
  // The buffer is emptied only to make room, so it holds the last byte put.
  if (Used == 0 || Buffer[Used - 1] != '\n')
    put("\n");
}

void endMessage() {
  endMessageLine();
  drain();
  publish(InMessage, false);
}

static void putByte(char Byte) {
  if (Used == Capacity) [[unlikely]]
    flushOutput();
  const Int At = Used;
  Buffer[At] = Byte;
  publish(Used, At + 1);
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
    publish(Used, Used + Size);
    Piece = {Piece.Bytes + Size, Piece.Size - Size};
  }
}

void put(const char *Piece) { put(asText(Piece)); }

void put(Int Value) {
  if (Capacity - Used < MaxDecimalSize) [[unlikely]]
    flushOutput();
  publish<Int>(Used, formatDecimal(Value, Buffer + Used) - Buffer);
}

Text Quoted::format(Room &Into) const {
  auto [Bytes, Size] = Content;
  Int Shown = Size < MaxSize ? Size : MaxSize;
  while (Shown > 0 && Shown < Size && (Bytes[Shown] & 0xc0) == 0x80)
    --Shown; // Do not cut a UTF-8 character in two.
  char *End = stpcpy(Into, "'");
  for (Int I = 0; I < Shown; ++I) {
    auto Byte = static_cast<unsigned char>(Bytes[I]);
    if (Byte >= ' ' && Byte != 0x7f && Byte < 0xf8) {
      *End++ = Bytes[I];
      continue;
    }
    const char *Digits = "0123456789abcdef";
    End = stpcpy(End, "\\x");
    *End++ = Digits[Byte / 16];
    *End++ = Digits[Byte % 16];
  }
  return {Into, stpcpy(End, Shown < Size ? "...'" : "'") - Into};
}

void put(Quoted Piece) {
  Quoted::Room Room;
  put(Piece.format(Room));
}

void lilac_printText(Site Where, Text Piece) {
  LastPrint = Where;
  put(Piece);
  if (OnTerminal && !InMessage && memchr(Piece.Bytes, '\n', Piece.Size))
    flushOutput();
  else
    scheduleFlush();
}

void lilac_printInt(Site Where, Int Value) {
  LastPrint = Where;
  put(Value);
  scheduleFlush();
}

void lilac_printByte(Site Where, Int Byte) {
  LastPrint = Where;
  putByte(static_cast<char>(Byte));
  if (OnTerminal && !InMessage && Byte == '\n')
    flushOutput();
  else
    scheduleFlush();
}

void lilac_clearScreen(Site Where) {
  if (!OnTerminal)
    return;
  lilac_printText(Where, asText("\x1b[H\x1b[2J"));
  flushOutput();
}

} // namespace lilac::runtime
