// Starts and ends an executable.

#include "Process.h"
#include "Output.h"
#include "Stack.h"
#include "lilac/Runtime/Cpu.h"

#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace lilac::runtime {

static CommandLine Arguments;

CommandLine commandLine() { return Arguments; }

bool isInterrupted() { return false; }

/// A debugger stops at the signal, which is otherwise ignored. The C library's
/// frames have no unwind tables, so it is sent from here.
static void stopDebugger() {
  signal(SIGTRAP, SIG_IGN);
  long Call = SYS_kill;
  asm volatile("syscall"
               : "+a"(Call)
               : "D"(getpid()), "S"(SIGTRAP)
               : "rcx", "r11", "memory");
}

void stop(int Status) {
  if (Status == TrapStatus || Status == AuditStatus)
    stopDebugger();
  _exit(Status);
}

void lilac_endProgram() {
  flushOutput();
  stop(0);
}

[[noreturn]] static void runProgram() {
  Int Status = lilac_main();
  flushOutput();
  if (checkForLeaks)
    checkForLeaks();
  stop(static_cast<int>(Status & 0xff));
}

[[noreturn]] static void start(CommandLine Given) {
  checkCpu();
  Arguments = Given;
  openOutput();
  asm volatile("mov %0, %%rsp\n\t"
               "call *%1"
               :
               : "r"(makeStack().Top), "r"(runProgram)
               : "memory");
  __builtin_unreachable();
}

} // namespace lilac::runtime

int main(int Count, char **Words) { lilac::runtime::start({Count, Words}); }
