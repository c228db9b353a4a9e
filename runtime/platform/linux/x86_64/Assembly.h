// What Executable.cpp needs in assembly language, on x86-64.

#ifndef LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ASSEMBLY_H
#define LILAC_RUNTIME_PLATFORM_LINUX_X86_64_ASSEMBLY_H

#include <sys/syscall.h>

namespace lilac::runtime::platform {

/// `kill`, without a call into the C library.
inline void sendSignal(int Process, int Signal) {
  long Call = SYS_kill;
  asm volatile("syscall"
               : "+a"(Call)
               : "D"(Process), "S"(Signal)
               : "rcx", "r11", "memory");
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
