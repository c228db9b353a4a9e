// Ends the compiler with a message when it runs out of memory or of stack.
//
// Nothing here may allocate, so the messages bypass `Diagnostics`. The output
// file is safe: it is only ever replaced whole.

#include "CommandLine.h"

#include "lilac/Runtime/Host.h"

#include "llvm/Support/ErrorHandling.h"

#include <csignal>
#include <new>
#include <ucontext.h>
#include <unistd.h>

namespace lilac::driver {
namespace {

constexpr size_t SignalStackSize = size_t{64} << 10;
/// A fault this near the stack pointer is an overflow of the stack.
constexpr intptr_t LargestFrame = intptr_t{64} << 10;

[[noreturn]] void giveUp(llvm::StringRef Message) {
  runtime::host::flush(); // What the console has printed so far.
  std::ignore = write(STDERR_FILENO, Message.data(), Message.size());
  _exit(static_cast<int>(Status::Failure));
}

[[noreturn]] void outOfMemory() { giveUp("lilac: error: out of memory\n"); }

intptr_t stackPointerOf(const mcontext_t &Registers) {
#ifdef __aarch64__
  return static_cast<intptr_t>(Registers.sp);
#else
  return Registers.gregs[REG_RSP];
#endif
}

/// Any other fault still ends the process by its signal.
void onFault(int Signal, siginfo_t *Fault, void *Context) {
  const intptr_t Stack =
      stackPointerOf(static_cast<ucontext_t *>(Context)->uc_mcontext);
  const auto Address = reinterpret_cast<intptr_t>(Fault->si_addr);
  if (Address > Stack - LargestFrame && Address < Stack + LargestFrame)
    giveUp("lilac: error: out of memory for the compiler's stack; "
           "see 'ulimit -v' and 'ulimit -s'\n");
  raise(Signal);
}

/// Runs before LLVM's static constructors, which already allocate.
[[gnu::constructor(101)]] void watchForExhaustion() {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { outOfMemory(); });

  static char Room[SignalStackSize];
  const stack_t SignalStack = {Room, 0, sizeof Room};
  sigaltstack(&SignalStack, nullptr);
  struct sigaction Action = {};
  Action.sa_sigaction = onFault;
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
  sigaction(SIGSEGV, &Action, nullptr);
}

} // namespace
} // namespace lilac::driver
