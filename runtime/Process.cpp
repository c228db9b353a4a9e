// Starts and ends an executable.
//
// The program runs on a stack of its own, far larger than the one that the
// system gives, so that deep recursion works whatever `ulimit -s` says. Only
// the pages that it touches take memory.

#include "Process.h"
#include "Output.h"
#include "Pages.h"
#include "lilac/Runtime/Cpu.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace lilac::runtime {

uintptr_t lilac_stackLimit;

static CommandLine Arguments;
static char *StackBottom;

CommandLine commandLine() { return Arguments; }

size_t stackRoom() {
  return static_cast<char *>(__builtin_frame_address(0)) - StackBottom;
}

void stop(int Status) { _exit(Status); }

void stopForClosedPipe() {
  signal(SIGPIPE, SIG_DFL);
  raise(SIGPIPE);
  stop(128 + SIGPIPE); // The signal is blocked.
}

void lilac_endProgram() {
  flushOutput();
  stop(0);
}

/// Lowers `Size` to an eighth of the limit on a resource.
static size_t shareOf(int Resource, size_t Size) {
  rlimit Limit;
  if (getrlimit(Resource, &Limit) != 0)
    return Size;
  return smaller(Size, Limit.rlim_cur / 8);
}

/// Maps the program's stack, sets its limit, and gives its top.
static char *makeStack() {
  size_t Size = smaller(1024 * MiB, machineMemory() / 4);
  Size = shareOf(RLIMIT_DATA, shareOf(RLIMIT_AS, Size));
  for (Size = Size < MiB ? MiB : Size; Size >= 64 * KiB; Size /= 2) {
    Size = roundUp(Size, PageSize);
    void *Bottom =
        mmap(nullptr, Size, PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (Bottom == MAP_FAILED)
      continue;
    mprotect(Bottom, PageSize, PROT_NONE);
    StackBottom = static_cast<char *>(Bottom) + PageSize;
    lilac_stackLimit = reinterpret_cast<uintptr_t>(Bottom) + Size / 8;
    return static_cast<char *>(Bottom) + Size;
  }
  beginMessage();
  put("runtime error: out of memory: there is no room for a stack");
  endMessage();
  stop(TrapStatus);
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
  // A failed write must come back as an error, so that a trap is still told.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  openOutput();
  asm volatile("mov %0, %%rsp\n\t"
               "call *%1"
               :
               : "r"(makeStack()), "r"(runProgram)
               : "memory");
  __builtin_unreachable();
}

} // namespace lilac::runtime

int main(int Count, char **Words) { lilac::runtime::start({Count, Words}); }
