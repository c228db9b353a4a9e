// Starts and ends an executable.

#include "Process.h"
#include "Leaks.h"
#include "Output.h"
#include "Stack.h"
#include "lilac/Runtime/Version.h"
#include "platform/Executable.h"

namespace lilac::runtime {

[[gnu::weak]] extern const CodeTable MainTable asm("lilac_codeTable");
[[gnu::weak]] extern const CodeTable
    FallbackTable asm("lilac_fallbackCodeTable");
/// The program defines this symbol, so no linker takes one of another version.
extern const volatile char Version asm(LILAC_VERSION_SYMBOL);

static CommandLine Arguments;
static platform::Code Chosen;

CodeTables codeTables() { return Chosen.Tables; }

void putSourceLine(const Place &Where) { platform::showPlace(Where); }

bool editInput(char * /*Into*/, Int /*Room*/, Int & /*Count*/) { return false; }

CommandLine commandLine() { return Arguments; }

bool isInterrupted() { return false; }

void lilac_endProgram() {
  flushOutput();
  stop(0);
}

[[noreturn]] static void runProgram() {
  Int Status = Chosen.Main();
  flushOutput();
  if (LeakCheck)
    LeakCheck();
  stop(static_cast<int>(Status & 0xff));
}

[[noreturn]] static void start(CommandLine Given) {
  [[maybe_unused]] const char Matches = Version;
  Chosen = platform::chooseCode({lilac_main, {&MainTable, &FallbackTable}});
  Arguments = Given;
  if (Given.Count > 0)
    platform::nameProcess(Given.Words[0]);
  openOutput();
  platform::runOnStack(makeStack().Top, runProgram);
}

} // namespace lilac::runtime

int main(int Count, char **Words) { lilac::runtime::start({Count, Words}); }
