// Runs compiled code inside the compiler, and takes it back after a trap.
//
// Ctrl-C raises the stack's limit out of reach, so the code's next check of its
// stack traps, at a point where all that it has stored is in order.

#include "../Process.h"
#include "../Output.h"
#include "../Stack.h"
#include "../platform/HugePages.h"
#include "../platform/Memory.h"
#include "../platform/Terminal.h"
#include "lilac/Runtime/Host.h"

#include <csignal>
#include <ucontext.h>
#include <unistd.h>

// A program would define these two.
extern const bool OffersBigInts asm("lilac_offersBigInts");
const bool OffersBigInts = false;
extern const char *FileNames[] asm("lilac_files");
const char *FileNames[size_t{1} << 14];

namespace lilac::runtime {

static volatile sig_atomic_t Interrupted;
static Stack Own;
static uintptr_t TrueLimit;
static ucontext_t Console;
static const host::Program *Running;
static bool HasEnded;

CommandLine commandLine() { return {}; }

CodeTables codeTables() {
  return {Running ? Running->Table : nullptr, nullptr};
}

void putSourceLine(const Place &Where) {
  if (Running)
    put(Running->SourceLine(Where).c_str());
}

bool isInterrupted() { return Running && Interrupted; }

void stop(int Status) {
  if (Running)
    setcontext(&Console);
  _exit(Status); // The console's own input or output has failed.
}

static void interrupt(int /*Signal*/) {
  Interrupted = 1;
  lilac_stackLimit = UINTPTR_MAX;
}

void host::open() {
  nameFile(0, "<console>");
  Own = makeStack();
  TrueLimit = lilac_stackLimit;
  openOutput();
  lilac_startClock();
  platform::pauseSampling(true); // Its signal must not disturb the line editor.
  // Without SA_RESTART, so that it also ends a wait.
  struct sigaction Action = {};
  Action.sa_handler = interrupt;
  sigaction(SIGINT, &Action, nullptr);
}

void host::nameFile(size_t Index, const char *Name) {
  FileNames[Index % std::size(FileNames)] = Name;
}

bool host::isInterrupted() { return Interrupted; }

void host::forgetInterrupt() {
  Interrupted = 0;
  lilac_stackLimit = TrueLimit;
}

static void enter(Int (*Main)()) {
  Main();
  HasEnded = true;
}

bool host::run(const Program &Compiled) {
  constexpr size_t KeptBytes = size_t{64} << 10;
  const size_t Size = Own.Top - Own.Bottom;
  ucontext_t Code;
  getcontext(&Code);
  Code.uc_stack.ss_sp = Own.Bottom;
  Code.uc_stack.ss_size = Size;
  Code.uc_link = &Console;
  makecontext(&Code, reinterpret_cast<void (*)()>(enter), 1, Compiled.Main);
  HasEnded = false;
  Running = &Compiled;
  platform::pauseSampling(false);
  swapcontext(&Console, &Code);
  platform::pauseSampling(true);
  platform::restoreTerminal();
  Running = nullptr;
  forgetLastPrint();
  if (Size > KeptBytes)
    platform::discardPages(Own.Bottom, Size - KeptBytes);
  return HasEnded;
}

} // namespace lilac::runtime
