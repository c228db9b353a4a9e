// What the port needs of the registers and instructions of x86-64.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ASSEMBLY_H
#define LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ASSEMBLY_H

#include <sys/syscall.h>
#include <ucontext.h>

namespace lilac::runtime::platform {

/// `kill`, without a call into the C library.
inline void sendSignal(int Process, int Signal) {
  long Call = SYS_kill;
  asm volatile("syscall"
               : "+a"(Call)
               : "D"(Process), "S"(Signal)
               : "rcx", "r11", "memory");
}

struct Registers {
  const char *Instruction;
  const char *const *Stack;
  /// A return address is always on the stack.
  const char *Link = nullptr;
};

/// From the context that a signal's handler is given.
inline Registers interruptedAt(const void *Context) {
  const auto &Saved = static_cast<const ucontext_t *>(Context)->uc_mcontext;
  return {__builtin_bit_cast(const char *, Saved.gregs[REG_RIP]),
          __builtin_bit_cast(const char *const *, Saved.gregs[REG_RSP])};
}

[[noreturn]] inline void switchStackAndCall(char *Top, void (*Function)()) {
  asm volatile("mov %0, %%rsp\n\t"
               "call *%1"
               :
               : "r"(Top), "r"(Function)
               : "memory");
  __builtin_unreachable();
}

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ASSEMBLY_H
