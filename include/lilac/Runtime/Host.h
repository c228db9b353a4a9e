// The runtime as the console sees it, built into the compiler. There a trap
// ends a run instead of the process.

#ifndef LILAC_RUNTIME_HOST_H
#define LILAC_RUNTIME_HOST_H

#include "lilac/Runtime/Bus.h"
#include "lilac/Runtime/CodeTable.h"

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace lilac::runtime::host {

/// Comes first. From then on, Ctrl-C interrupts a run.
void open();
/// Sets the name that a trap gives for a `Site`'s file. The name must last.
void nameFile(size_t Index, const char *Name);

struct Program {
  Int (*Main)();
  const CodeTable *Table;
  /// Gives the line that a trap shows below a place, or nothing.
  std::function<std::string(const Place &)> SourceLine;
};
/// Tells whether the program came to its end.
bool run(const Program &Code);

enum class Reading : uint8_t { Line, Interrupt, End };
/// Reads a line from the user, given what is on that line already, if that is
/// known.
using Editor = std::function<Reading(const std::optional<std::string> &Prompt,
                                     std::string &Line)>;
/// From now on, a running program reads its input through this, unless it is
/// empty.
void setEditor(Editor Edit);

/// Whether Ctrl-C has been pressed since it was last forgotten.
bool isInterrupted();
void forgetInterrupt();

// The console shares the program's input and output, so they stay in order.
void write(std::string_view Piece);
/// Writes a line end, unless the output is at the start of a line.
void endLine();
void flush();
/// Tells that the terminal has echoed a line end, after a flush.
void noteEcho();
/// The number of bytes that have been printed.
Int written();
/// Gives false at the end of the input.
bool readLine(std::string &Line);
bool hasReadAhead();

// A run that traps does not free its arrays. So compiled code calls these two
// in place of the runtime's own, and what no global has kept is freed
// afterwards. An array from an earlier run is the console's to free.
Pointer newArray(Site Where, Int Count, Int ElementSize);
void freeArray(Pointer Storage, Int Size);
void keepArray(Pointer Storage);
void freeOtherArrays();

/// A string that is never freed.
String makeConstant(std::string_view Bytes);
std::string bytesOf(String S);
/// A value as its source would spell it, cut short.
std::string describe(Tagged Value);
void releaseString(String S);
size_t freeMemory();

struct Board {
  static constexpr size_t Size = 65536;
  std::array<uint8_t, Size> Memory;
  uint16_t OutputPins;
  uint16_t WrittenPins;
  Bus I2c;
};
Board board();
void restore(const Board &Saved);

/// All that loaded code may use of this process. A null name ends the table.
struct Symbol {
  const char *Name;
  void *Address;
};
extern const Symbol Symbols[] asm("lilac_hostSymbols");

} // namespace lilac::runtime::host

#endif // LILAC_RUNTIME_HOST_H
