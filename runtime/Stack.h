// The stack that compiled code runs on. Each port defines these functions.

#ifndef LILAC_RUNTIME_STACK_H
#define LILAC_RUNTIME_STACK_H

#include "lilac/Runtime/Interface.h"

#include <stddef.h>

namespace lilac::runtime {

struct Stack {
  char *Bottom;
  char *Top;
};

/// Maps the stack, and sets its limit.
Stack makeStack();

/// How many bytes of stack the caller has left.
size_t stackRoom();

/// Traps unless a function of the runtime may call itself once more.
void enterRecursion(Site Where);
void leaveRecursion();

/// One level of a recursion in the runtime, for as long as it lives.
struct RecursionLevel {
  explicit RecursionLevel(Site Where) { enterRecursion(Where); }
  RecursionLevel(const RecursionLevel &) = delete;
  RecursionLevel &operator=(const RecursionLevel &) = delete;
  ~RecursionLevel() { leaveRecursion(); }
};

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_STACK_H
