// Switches an executable to its own stack, and ends it.

#include "../Executable.h"
#include "../Terminal.h"
#include "Assembly.h"

#include <signal.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace lilac::runtime {

void platform::nameProcess(const char *Name) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the entry is an address.
  const auto *Path = reinterpret_cast<const char *>(getauxval(AT_EXECFN));
  const auto StartsWith = [&](const char *Prefix) {
    return strncmp(Path, Prefix, strlen(Prefix)) == 0;
  };
  if (Path && (StartsWith("/dev/fd/") || StartsWith("/proc/self/fd/")))
    prctl(PR_SET_NAME, Name);
}

void platform::runOnStack(char *Top, void (*Function)()) {
  switchStackAndCall(Top, Function);
}

void platform::showPlace(const Place & /*Where*/) {}

/// A debugger stops at the signal, which is otherwise ignored. The C library's
/// frames have no unwind tables, so it is sent from here.
static void stopDebugger() {
  signal(SIGTRAP, SIG_IGN);
  platform::sendSignal(getpid(), SIGTRAP);
}

void stop(int Status) {
  platform::restoreTerminal();
  if (Status == TrapStatus || Status == AuditStatus)
    stopDebugger();
  _exit(Status);
}

} // namespace lilac::runtime
