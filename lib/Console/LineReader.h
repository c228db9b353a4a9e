// Reads lines from a user at a terminal.

#ifndef LILAC_LIB_CONSOLE_LINEREADER_H
#define LILAC_LIB_CONSOLE_LINEREADER_H

#include "lilac/Runtime/Host.h"

#include <string>
#include <termios.h>
#include <unistd.h>

namespace lilac::console {

using runtime::host::Reading;

/// Puts the terminal's modes back at the end of its scope.
class SavedModes {
public:
  SavedModes() : IsSaved(tcgetattr(STDIN_FILENO, &Modes) == 0) {}
  SavedModes(const SavedModes &) = delete;
  ~SavedModes() { restore(); }

  void restore() const {
    if (IsSaved)
      tcsetattr(STDIN_FILENO, TCSANOW, &Modes);
  }

private:
  termios Modes = {};
  bool IsSaved;
};

/// For where there can be no line editor. The terminal does the echo, and the
/// prompt goes in order with the rest of the output.
Reading readUnedited(const std::string &Prompt, std::string &Line);

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_LINEREADER_H
