// Starts and ends a WASI command, which has no signals.

#include "../Executable.h"
#include "../Clock.h"
#include "../Random.h"
#include "../Signals.h"
#include "../Streams.h"

#include <errno.h>
#include <unistd.h>

/// GMP reports its own faults with this.
extern "C" int raise(int /*Signal*/) { __builtin_trap(); }

// compiler-rt was built with a stack protector, which this C library lacks.
extern const uintptr_t StackGuard asm("__stack_chk_guard");
[[gnu::weak]] const uintptr_t StackGuard = 0xff0a'0000;
[[gnu::weak]] void failStackCheck() asm("__stack_chk_fail");
void failStackCheck() { __builtin_trap(); }

namespace lilac::runtime {

void stop(int Status) { _exit(Status); }

namespace platform {

Code chooseCode(Code Baseline) { return Baseline; }

void nameProcess(const char * /*Name*/) {}

[[gnu::noinline]] void runOnStack(char *Top, void (*Function)()) {
  asm volatile(".globaltype __stack_pointer, i32\n\t"
               "local.get %0\n\t"
               "global.set __stack_pointer"
               :
               : "r"(Top)
               : "memory");
  Function();
  __builtin_trap();
}

Int freshSeed() {
  Int Seed;
  return getentropy(&Seed, sizeof Seed) == 0 ? Seed : nanoseconds();
}

void catchEndingSignals() {}

bool isEnding() { return false; }

void endIfSignalled() {}

void reportWriteErrors() {}

void exitIfPipeClosed(int Error) {
  constexpr int StatusAfterSigpipe = 141;
  if (Error == EPIPE)
    _exit(StatusAfterSigpipe);
}

} // namespace platform
} // namespace lilac::runtime
