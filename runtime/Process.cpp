// Starts and ends an executable.

#include "Process.h"
#include "Leaks.h"
#include "Output.h"
#include "Stack.h"
#include "lilac/Runtime/Cpu.h"
#include "lilac/Runtime/Version.h"
#include "platform/Executable.h"

namespace lilac::runtime {

[[gnu::weak]] extern const CodeTable MainTable asm("lilac_codeTable");
[[gnu::weak]] extern const CodeTable
    FallbackTable asm("lilac_fallbackCodeTable");
/// The program defines this symbol, so no linker takes one of another version.
extern const volatile char Version asm(LILAC_VERSION_SYMBOL);

static CommandLine Arguments;

CodeTables codeTables() { return {&MainTable, &FallbackTable}; }

void putSourceLine(const Place & /*Where*/) {}

bool editInput(char * /*Into*/, Int /*Room*/, Int & /*Count*/) { return false; }

CommandLine commandLine() { return Arguments; }

bool isInterrupted() { return false; }

void lilac_endProgram() {
  flushOutput();
  stop(0);
}

[[noreturn]] static void runProgram() {
  Int Status = lilac_main();
  flushOutput();
  if (LeakCheck)
    LeakCheck();
  stop(static_cast<int>(Status & 0xff));
}

[[noreturn]] static void start(CommandLine Given) {
  [[maybe_unused]] const char Matches = Version;
  checkCpu();
  Arguments = Given;
  if (Given.Count > 0)
    platform::nameProcess(Given.Words[0]);
  openOutput();
  platform::runOnStack(makeStack().Top, runProgram);
}

} // namespace lilac::runtime

int main(int Count, char **Words) { lilac::runtime::start({Count, Words}); }
