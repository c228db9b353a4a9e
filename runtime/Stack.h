// The stack that compiled code runs on.

#ifndef LILAC_RUNTIME_STACK_H
#define LILAC_RUNTIME_STACK_H

#include <stddef.h>

namespace lilac::runtime {

struct Stack {
  char *Bottom;
  char *Top;
};

/// Maps the stack, and sets its limit.
Stack makeStack();

/// Whether two words at this address lie in the stack.
bool isOnStack(const void *Address);

/// How many bytes of stack the caller has left.
size_t stackRoom();

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_STACK_H
