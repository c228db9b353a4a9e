// Switches to a large stack. A thread would do too, but from then on the C
// library would lock in every allocation.

#include "lilac/Pipeline/LargeStack.h"

#include <algorithm>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

namespace lilac::pipeline {
namespace {

constexpr size_t LargestSize = size_t{1} << 30;
constexpr size_t SmallestSize = size_t{8} << 20;
constexpr size_t GuardSize = size_t{64} << 10;

/// Where address space is limited, most of it is left for the heap.
size_t preferredSize() {
  rlimit Limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &Limit);
  return std::min<size_t>(LargestSize, Limit.rlim_cur / 4);
}

void enter(llvm::function_ref<void()> *Work) { (*Work)(); }

void runOn(void *Stack, size_t Size, llvm::function_ref<void()> Work) {
  ucontext_t Caller;
  ucontext_t Callee;
  getcontext(&Callee);
  Callee.uc_stack.ss_sp = Stack;
  Callee.uc_stack.ss_size = Size;
  Callee.uc_link = &Caller;
  makecontext(&Callee, reinterpret_cast<void (*)()>(enter), 1, &Work);
  swapcontext(&Caller, &Callee);
}

} // namespace

void runOnLargeStack(llvm::function_ref<void()> Work) {
  for (size_t Size = preferredSize(); Size >= SmallestSize; Size /= 2) {
    void *Stack =
        mmap(nullptr, Size, PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (Stack == MAP_FAILED)
      continue;
    mprotect(Stack, GuardSize, PROT_NONE);
    runOn(Stack, Size, Work);
    munmap(Stack, Size);
    return;
  }
  Work();
}

} // namespace lilac::pipeline
