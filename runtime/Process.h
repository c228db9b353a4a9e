// What the runtime needs from the process that it runs in. Process.cpp provides
// it for an executable.

#ifndef LILAC_RUNTIME_PROCESS_H
#define LILAC_RUNTIME_PROCESS_H

#include "lilac/Runtime/Interface.h"

#include <stddef.h>

namespace lilac::runtime {

constexpr int UsageStatus = 2;
constexpr int TrapStatus = 70;

/// The program's name, then its arguments.
struct CommandLine {
  Int Count;
  const char *const *Words;
};
CommandLine commandLine();

/// How many bytes of stack the caller has left.
size_t stackRoom();

/// Runs at a normal end. Only the runtime with unbounded ints defines it.
[[gnu::weak]] void checkForLeaks();

/// Stops the program, whose output is already flushed. Every trap ends here.
[[noreturn]] void stop(int Status);

/// Stops the program quietly, since nobody reads its output any more.
[[noreturn]] void stopForClosedPipe();

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_PROCESS_H
