// The console's own input and output, through the buffers of compiled code.

#include "../Input.h"
#include "../Output.h"
#include "../Process.h"
#include "../Strings.h"
#include "lilac/Runtime/Host.h"

#include <cerrno>
#include <csignal>

namespace lilac::runtime {

static host::Editor &editor() {
  static host::Editor Edit;
  return Edit;
}

void host::setEditor(Editor Edit) { editor() = std::move(Edit); }

/// The editor draws the whole line, so what is already on it becomes its
/// prompt.
bool editInput(char *Into, Int Room, Int &Count) {
  static std::string Unread;
  if (Unread.empty()) {
    if (!editor() || !codeTables().Main || isInterrupted())
      return false;
    flushOutput();
    std::optional<std::string> Prompt;
    if (Text Open; findOpenLine(Open))
      Prompt.emplace(Open.Bytes, Open.Size);
    const host::Reading Got = editor()(Prompt, Unread);
    noteLineEnded();
    if (Got != host::Reading::Line) {
      if (Got == host::Reading::Interrupt)
        raise(SIGINT);
      Count = Got == host::Reading::Interrupt ? -EINTR : 0;
      return true;
    }
    Unread += '\n';
  }
  Count = static_cast<Int>(Unread.copy(Into, Room));
  Unread.erase(0, Count);
  return true;
}

void host::write(std::string_view Piece) {
  put(Text{Piece.data(), static_cast<Int>(Piece.size())});
  scheduleFlush();
}

void host::endLine() {
  if (isLineOpen())
    put("\n");
}

void host::flush() { flushOutput(); }

void host::noteEcho() { noteLineEnded(); }

Int host::written() { return printedSize(); }

bool host::readLine(std::string &Line) {
  if (!hasInput({}))
    return false;
  const String Read = lilac_readLine({});
  Line = bytesOf(Read);
  release(Read);
  return true;
}

bool host::hasReadAhead() { return runtime::hasReadAhead(); }

} // namespace lilac::runtime
