// Timers that send a signal to the thread that made them.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_TIMER_H
#define LILAC_RUNTIME_PLATFORM_LINUX_TIMER_H

#include <signal.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

namespace lilac::runtime::platform {

/// The C library's `timer_create` would link its threads into the executable.
class Timer {
public:
  /// Makes the timer unless it exists, and tells whether it does then.
  bool create(clockid_t Clock, int Signal) {
    if (Exists)
      return true;
    const auto Thread = static_cast<int>(syscall(SYS_gettid));
    ThreadEvent Event = {nullptr, Signal, SIGEV_THREAD_ID, Thread, {}};
    return Exists = syscall(SYS_timer_create, Clock, &Event, &Id) == 0;
  }

  /// A time of 0 stops it. The time is less than a second.
  void set(long Nanoseconds, bool Repeats) const {
    itimerspec Setting = {{0, Repeats ? Nanoseconds : 0}, {0, Nanoseconds}};
    syscall(SYS_timer_settime, Id, 0, &Setting, nullptr);
  }

private:
  /// The kernel's `sigevent`. C libraries do not agree on a name for `Thread`.
  struct ThreadEvent {
    void *Value;
    int Signal;
    int Notify;
    int Thread;
    int Padding[11];
  };

  int Id = 0;
  bool Exists = false;
};

/// Sets a signal's handler, and unblocks it: a process inherits its mask.
inline void handleOwnSignal(int Signal, struct sigaction Action) {
  // Timers expire on the same tick. A sample must see the program, and not the
  // start of another handler.
  sigaddset(&Action.sa_mask, SIGPROF);
  sigaction(Signal, &Action, nullptr);
  sigset_t Just;
  sigemptyset(&Just);
  sigaddset(&Just, Signal);
  sigprocmask(SIG_UNBLOCK, &Just, nullptr);
}

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_LINUX_TIMER_H
