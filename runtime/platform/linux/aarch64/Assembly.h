// What the port needs of the registers and instructions of AArch64.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_AARCH64_ASSEMBLY_H
#define LILAC_RUNTIME_PLATFORM_LINUX_AARCH64_ASSEMBLY_H

#include <sys/syscall.h>
#include <ucontext.h>

namespace lilac::runtime::platform {

/// `kill`, without a call into the C library.
inline void sendSignal(int Process, int Signal) {
  register long Call asm("x8") = SYS_kill;
  register long First asm("x0") = Process;
  register long Second asm("x1") = Signal;
  asm volatile("svc 0" : "+r"(First) : "r"(Call), "r"(Second) : "memory");
}

struct Registers {
  const char *Instruction;
  const char *const *Stack;
  /// The return address, if the function has not yet called another.
  const char *Link;
};

/// From the context that a signal's handler is given.
inline Registers interruptedAt(const void *Context) {
  constexpr int LinkRegister = 30;
  const auto &Saved = static_cast<const ucontext_t *>(Context)->uc_mcontext;
  return {__builtin_bit_cast(const char *, Saved.pc),
          __builtin_bit_cast(const char *const *, Saved.sp),
          __builtin_bit_cast(const char *, Saved.regs[LinkRegister])};
}

[[noreturn]] inline void switchStackAndCall(char *Top, void (*Function)()) {
  asm volatile("mov sp, %0\n\t"
               "blr %1"
               :
               : "r"(Top), "r"(Function)
               : "x30", "memory");
  __builtin_unreachable();
}

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_LINUX_AARCH64_ASSEMBLY_H
