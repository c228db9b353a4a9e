// Switches the terminal's modes with termios.

#include "../Terminal.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

namespace lilac::runtime::platform {

/// What a user or a limit may send. Signals.cpp has the other ending signals.
constexpr int Disruptions[] = {SIGQUIT, SIGTSTP, SIGABRT, SIGALRM,
                               SIGUSR1, SIGUSR2, SIGXCPU};

static termios Before;
static volatile sig_atomic_t IsChanged;

void restoreTerminal() {
  if (!IsChanged)
    return;
  tcsetattr(STDIN_FILENO, TCSANOW, &Before);
  IsChanged = 0;
}

/// It runs once, so the signal then has its default effect. After a suspension,
/// the next poll sets everything up again.
static void onDisruption(int Signal) {
  const int SavedError = errno;
  restoreTerminal();
  kill(getpid(), Signal);
  errno = SavedError;
}

static void catchDisruptions() {
  for (const int Signal : Disruptions) {
    struct sigaction Action = {};
    sigaction(Signal, nullptr, &Action);
    if (Action.sa_handler != SIG_DFL)
      continue;
    Action.sa_handler = onDisruption;
    Action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    sigaction(Signal, &Action, nullptr);
  }
}

void takeKeysAtOnce() {
  // In the background, this waits until the terminal is ours and has our modes.
  if (IsChanged || tcdrain(STDIN_FILENO) != 0 ||
      tcgetattr(STDIN_FILENO, &Before) != 0)
    return;
  termios Modes = Before;
  Modes.c_lflag &= ~(ICANON | ECHO | IEXTEN);
  Modes.c_iflag &= ~IXON;
  Modes.c_cc[VMIN] = 1;
  Modes.c_cc[VTIME] = 0;
  catchDisruptions();
  IsChanged = 1;
  tcsetattr(STDIN_FILENO, TCSANOW, &Modes);
}

bool hasWaitingKey() {
  pollfd Request = {STDIN_FILENO, POLLIN, 0};
  return poll(&Request, 1, 0) > 0;
}

} // namespace lilac::runtime::platform
