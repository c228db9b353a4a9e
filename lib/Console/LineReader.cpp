// Reads a line in the terminal's canonical mode.

#include "LineReader.h"

#include "llvm/ADT/ScopeExit.h"

#include <cerrno>
#include <csignal>
#include <poll.h>

namespace lilac::console {

namespace host = runtime::host;

/// As a signal, Ctrl-C would also end the program that our output is piped to.
/// So it ends the line instead. Gives the key, or -1.
static int makeInterruptEndLine() {
  termios Modes;
  if (isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &Modes) != 0 ||
      Modes.c_cc[VINTR] == _POSIX_VDISABLE)
    return -1;
  Modes.c_cc[VEOL] = std::exchange(Modes.c_cc[VINTR], _POSIX_VDISABLE);
  tcsetattr(STDIN_FILENO, TCSANOW, &Modes);
  return Modes.c_cc[VEOL];
}

static bool isPending(int Signal) {
  sigset_t Pending;
  return sigpending(&Pending) == 0 && sigismember(&Pending, Signal);
}

static Reading readKeys(int InterruptKey, std::string &Line) {
  constexpr int PollMilliseconds = 50;
  for (Line.clear();;) {
    pollfd Request = {STDIN_FILENO, POLLIN, 0};
    const int Ready =
        poll(&Request, 1, InterruptKey < 0 ? -1 : PollMilliseconds);
    if (host::isInterrupted() || isPending(SIGTERM) || isPending(SIGHUP) ||
        isPending(SIGQUIT))
      return Reading::Interrupt;
    unsigned char Key = 0;
    const ssize_t Count = Ready > 0 ? read(STDIN_FILENO, &Key, 1) : -1;
    if (Count < 0 && (Ready == 0 || errno == EINTR || errno == EAGAIN))
      continue;
    if (Count <= 0)
      return Line.empty() ? Reading::End : Reading::Line;
    if (Key == InterruptKey)
      return Reading::Interrupt;
    if (Key == '\n')
      return Reading::Line;
    Line += static_cast<char>(Key);
  }
}

Reading readUnedited(const std::string &Prompt, std::string &Line) {
  // While the modes are ours, a signal must wait until they are restored.
  sigset_t Held;
  sigset_t Before;
  sigemptyset(&Held);
  for (const int Signal : {SIGTERM, SIGHUP, SIGQUIT})
    if (!isatty(STDOUT_FILENO))
      sigaddset(&Held, Signal);
  sigprocmask(SIG_BLOCK, &Held, &Before);
  const llvm::scope_exit Release(
      [&] { sigprocmask(SIG_SETMASK, &Before, nullptr); });
  const SavedModes Modes;
  const int InterruptKey = makeInterruptEndLine();

  host::forgetInterrupt();
  host::write(Prompt);
  host::flush();
  const Reading Got = readKeys(InterruptKey, Line);
  if (Got == Reading::Line)
    host::noteEcho();
  else
    host::endLine();
  return Got;
}

} // namespace lilac::console
