// What the runtime needs from the process that it runs in. Process.cpp and the
// platform provide it for an executable, and host/Process.cpp for the console.

#ifndef LILAC_RUNTIME_PROCESS_H
#define LILAC_RUNTIME_PROCESS_H

#include "lilac/Runtime/CodeTable.h"

#include <stddef.h>

namespace lilac::runtime {

constexpr int UsageStatus = 2;
constexpr int TrapStatus = 70;
constexpr int AuditStatus = 72;

/// The program's name, then its arguments.
struct CommandLine {
  Int Count;
  const char *const *Words;
};
CommandLine commandLine();

/// Either may be null.
struct CodeTables {
  const CodeTable *Main;
  const CodeTable *Fallback;
};
CodeTables codeTables();

/// Puts a line that shows the source at a place, if the source is at hand.
void putSourceLine(const Place &Where);

/// Lets the user edit the next line of input, if that can be done, and then
/// sets `Count` as `platform::readSome` would give it.
bool editInput(char *Into, Int Room, Int &Count);

/// Whether the user has asked to stop the program.
bool isInterrupted();

/// Stops the program, whose output is already flushed. Every trap ends here.
[[noreturn]] void stop(int Status);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_PROCESS_H
