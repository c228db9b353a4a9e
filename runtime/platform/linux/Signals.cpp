// The timer that flushes the output, and the signals that end a program.
//
// A program that prints nothing has no timer, and one that prints all the time
// sets it ten times a second.

#include "../Signals.h"
#include "../../Output.h"
#include "../Streams.h"
#include "../Terminal.h"
#include "Timer.h"

#include <errno.h>
#include <sys/time.h>

namespace lilac::runtime::platform {

constexpr long FlushNanoseconds = 100'000'000;
constexpr long EndingNanoseconds = 30'000'000;
/// Debuggers pass it on in silence. SIGALRM may be a parent's time limit.
constexpr int FlushSignal = SIGVTALRM;
constexpr int EndingSignals[] = {SIGINT, SIGTERM, SIGHUP};

static Timer Alarm;
static volatile sig_atomic_t Ending;

static void onTimer(int /*Signal*/) {
  const int SavedError = errno;
  flushFromHandler();
  errno = SavedError;
}

/// The handler may itself block in a write, so it must be able to interrupt
/// itself.
static void setTimer(long Nanoseconds, bool IsEnding) {
  struct sigaction Action = {};
  Action.sa_handler = onTimer;
  Action.sa_flags = SA_NODEFER | (IsEnding ? 0 : SA_RESTART);
  handleOwnSignal(FlushSignal, Action);
  if (Alarm.create(CLOCK_MONOTONIC, FlushSignal)) {
    Alarm.set(Nanoseconds, /*Repeats=*/IsEnding);
    return;
  }
  // This one needs no resources, but counts only the time spent computing.
  const itimerval Setting = {{}, {0, Nanoseconds / 1000}};
  setitimer(ITIMER_VIRTUAL, &Setting, nullptr);
}

void startFlushTimer() { setTimer(FlushNanoseconds, /*IsEnding=*/false); }

/// The handler stays, since `timeout` sends its signal twice.
static void onEnding(int Signal) {
  if (Ending)
    return;
  const int SavedError = errno;
  Ending = Signal;
  setTimer(EndingNanoseconds, /*IsEnding=*/true);
  flushFromHandler();
  errno = SavedError;
}

void catchEndingSignals() {
  for (const int Signal : EndingSignals) {
    struct sigaction Action = {};
    sigaction(Signal, nullptr, &Action);
    if (Action.sa_handler != SIG_DFL)
      continue;
    Action.sa_handler = onEnding;
    sigaction(Signal, &Action, nullptr);
  }
}

bool isEnding() { return Ending != 0; }

void endIfSignalled() {
  const int Signal = Ending;
  if (!Signal)
    return;
  restoreTerminal();
  struct sigaction Action = {};
  Action.sa_handler = SIG_DFL;
  handleOwnSignal(Signal, Action);
  kill(getpid(), Signal);
  _exit(128 + Signal); // A container's first process cannot be killed so.
}

void reportWriteErrors() {
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}

void exitIfPipeClosed(int Error) {
  if (Error != EPIPE)
    return;
  restoreTerminal();
  signal(SIGPIPE, SIG_DFL);
  raise(SIGPIPE);
  _exit(128 + SIGPIPE); // The signal is blocked.
}

} // namespace lilac::runtime::platform
