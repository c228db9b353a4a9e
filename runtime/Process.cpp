// Starts and ends an executable.

#include "Process.h"
#include "Output.h"
#include "Stack.h"
#include "lilac/Runtime/Cpu.h"
#include "platform/Executable.h"

namespace lilac::runtime {

static CommandLine Arguments;

CommandLine commandLine() { return Arguments; }

bool isInterrupted() { return false; }

void lilac_endProgram() {
  flushOutput();
  stop(0);
}

[[noreturn]] static void runProgram() {
  Int Status = lilac_main();
  flushOutput();
  if (checkForLeaks)
    checkForLeaks();
  stop(static_cast<int>(Status & 0xff));
}

[[noreturn]] static void start(CommandLine Given) {
  checkCpu();
  Arguments = Given;
  openOutput();
  platform::runOnStack(makeStack().Top, runProgram);
}

} // namespace lilac::runtime

int main(int Count, char **Words) { lilac::runtime::start({Count, Words}); }
