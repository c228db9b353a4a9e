// Samples where a program is, for `lilac run --profile`.
//
// The counts go to a file that the compiler shares, so they outlast any end of
// the program. It holds a 32-bit count for each address of the code. A sample
// in the runtime or a library counts for the call that led there.

#include "../../Process.h"
#include "Assembly.h"
#include "Frames.h"
#include "Timer.h"

#include <sys/mman.h>
#include <sys/time.h>

extern "C" const char EndOfCode[] asm("etext");

namespace lilac::runtime {

/// The system rounds this up to its own tick.
constexpr long SampleMicroseconds = 1000;
/// GMP's frames are the largest that may lie below the program's.
constexpr size_t MostWordsSearched = 1 << 14;

static uint32_t *Counts;

static bool isIn(const CodeTable *Table, const char *Address) {
  return Table && Table->Begin.get() <= Address && Address < Table->End.get();
}

/// Libraries have no frame pointers, so this takes the first word that looks
/// like a return address. Now and then that is a stale one.
static const char *findCaller(const char *const *Stack) {
  for (size_t I = 0; I < MostWordsSearched && isOnStack(Stack + I); ++I)
    if (findCall(Stack[I]))
      return Stack[I] - 1;
  return nullptr;
}

static void sample(int /*Signal*/, siginfo_t * /*Info*/, void *Context) {
  auto [Address, Stack, Link] = platform::interruptedAt(Context);
  if (!isIn(codeTables().Main, Address) &&
      !isIn(codeTables().Fallback, Address))
    Address = findCall(Link) ? Link - 1 : findCaller(Stack);
  ++Counts[reinterpret_cast<uintptr_t>(Address)];
}

void lilac_startProfile(Int Descriptor) {
  const auto File = static_cast<int>(Descriptor);
  const size_t Size = reinterpret_cast<uintptr_t>(EndOfCode) * sizeof(*Counts);
  void *Shared =
      ftruncate(File, static_cast<off_t>(Size)) == 0
          ? mmap(nullptr, Size, PROT_READ | PROT_WRITE, MAP_SHARED, File, 0)
          : MAP_FAILED;
  close(File);
  if (Shared == MAP_FAILED)
    return;
  Counts = static_cast<uint32_t *>(Shared);
  struct sigaction Action = {};
  Action.sa_sigaction = sample;
  Action.sa_flags = SA_SIGINFO | SA_RESTART;
  platform::handleOwnSignal(SIGPROF, Action);
  const timeval Period = {0, SampleMicroseconds};
  const itimerval Setting = {Period, Period};
  setitimer(ITIMER_PROF, &Setting, nullptr);
}

} // namespace lilac::runtime
