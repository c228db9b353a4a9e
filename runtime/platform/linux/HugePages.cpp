// Gives huge pages to memory that is densely used.
//
// Huge pages save page faults and TLB misses, but one store takes a whole one,
// so a sparse array would take up to 512 times the memory. A chunk, the range
// of one huge page, therefore gets it in one of three ways:
//
// - At once, from a small allowance that all ranges share.
// - When about half of its small pages are seen to hold data.
// - When it lies just ahead of a growing run of such chunks, as in a loop that
//   fills an array.
//
// So memory stays within a constant factor of what small pages would take, plus
// the allowance. A timer samples the chunks while any is waiting. It counts CPU
// time, so a program that waits is not woken. If the system refuses any of
// this, the pages stay small.

#include "../HugePages.h"
#include "../../Pages.h"
#include "Timer.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>

namespace lilac::runtime::platform {

constexpr size_t PagesPerChunk = HugePageSize / PageSize;
/// In chunks: what sparse arrays may waste in all, so that those of a few
/// megabytes never wait.
constexpr size_t Allowance = 16 * MiB / HugePageSize;
/// These two bound the table and the time of one scan. Other ranges keep their
/// small pages.
constexpr size_t MaxRanges = 256;
constexpr size_t MaxChunks = 4096 * MiB / HugePageSize;
/// With this many samples, a chunk that is an eighth full looks dense once in
/// ten million.
constexpr size_t SamplesPerChunk = 32;
/// A growing run of N dense chunks gets huge pages for N / this many chunks
/// ahead of it.
constexpr size_t RunPerChunkAhead = 2;
/// The system rounds this up to its own tick.
constexpr long TickNanoseconds = 1'000'000;
/// To scan a chunk costs about two page faults. A scan waits for this many for
/// each waiting chunk, which keeps its share of the time small.
constexpr size_t FaultsPerChunkScanned = 16;
/// Data can also arrive without faults, in pages that held zeroes. So a tick
/// counts as this many.
constexpr size_t FaultsPerTick = 2;
/// Ignored by default, and passed on in silence by debuggers.
constexpr int TickSignal = SIGURG;
/// `MADV_COLLAPSE`, of Linux 6.1, which older headers lack.
constexpr int CollapseAdvice = 25;

namespace {

struct Range {
  char *Start;
  size_t Chunks;
  size_t Granted; ///< The first chunks, which came from the allowance.
  size_t Waiting; ///< The other chunks that are not known to be dense.
  uint64_t Dense[MaxChunks / 64];

  char *chunk(size_t Index) const { return Start + Index * HugePageSize; }
  bool isDense(size_t Index) const {
    return Dense[Index / 64] >> (Index % 64) & 1;
  }
  void advise(size_t First, size_t Count, int Advice) const {
    if (Count > 0)
      madvise(chunk(First), Count * HugePageSize, Advice);
  }
};

} // namespace

static Range Ranges[MaxRanges];
static size_t RangeCount;
static size_t TotalGranted;
static size_t TotalWaiting;
static bool IsPaused;
/// Set while the state above changes, so that the signal handler leaves it
/// alone.
static volatile sig_atomic_t IsBusy;

static void setBusy(bool Busy) {
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  IsBusy = Busy;
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
}

static bool holdsData(const char *Page) {
  uint64_t Bits = 0;
  for (size_t At = 0; At < PageSize && Bits == 0; At += 64) {
    uint64_t Line[8];
    __builtin_memcpy(Line, Page + At, sizeof(Line));
    for (uint64_t Word : Line)
      Bits |= Word;
  }
  return Bits != 0;
}

/// Samples pages at random, so that no stride can fool it. A page that was only
/// read shows as resident but takes no memory, so it must hold data to count.
static bool looksDense(char *Chunk) {
  constexpr size_t Stride = PagesPerChunk / SamplesPerChunk;
  static uint64_t Random;
  unsigned char Resident[PagesPerChunk];
  if (mincore(Chunk, HugePageSize, Resident) != 0)
    return false;
  size_t Misses = 0;
  for (size_t First = 0; First < PagesPerChunk; First += Stride) {
    Random = Random * 6364136223846793005 + 1442695040888963407; // Knuth's.
    size_t Page = First + (Random >> 32) % Stride;
    Misses += !(Resident[Page] & 1) || !holdsData(Chunk + Page * PageSize);
    if (Misses > SamplesPerChunk / 2)
      return false;
  }
  return true;
}

/// Tells whether the chunk has just become dense.
static bool promote(Range &R, size_t Index) {
  if (R.isDense(Index) || !looksDense(R.chunk(Index)))
    return false;
  R.Dense[Index / 64] |= uint64_t{1} << (Index % 64);
  if (Index >= R.Granted) {
    --R.Waiting;
    --TotalWaiting;
    R.advise(Index, 1, MADV_HUGEPAGE);
    R.advise(Index, 1, CollapseAdvice);
  }
  return true;
}

/// Finds each run of dense chunks, and looks ahead at the ends where it grew.
static void scan(Range &R) {
  for (size_t First = 0, End = 0; First < R.Chunks; First = ++End) {
    bool GrewDown = promote(R, First);
    if (!R.isDense(First))
      continue;
    bool GrewUp = GrewDown;
    while (++End < R.Chunks) {
      bool IsNew = promote(R, End);
      if (!R.isDense(End))
        break;
      GrewUp = IsNew;
    }
    size_t Ahead = (End - First) / RunPerChunkAhead;
    if (GrewUp)
      R.advise(End, smaller(Ahead, R.Chunks - End), MADV_HUGEPAGE);
    if (size_t Count = smaller(Ahead, First); GrewDown)
      R.advise(First - Count, Count, MADV_HUGEPAGE);
  }
}

static bool isScanDue() {
  static size_t Ticks;
  static size_t LastScan;
  rusage Usage = {};
  getrusage(RUSAGE_SELF, &Usage);
  size_t Now = Usage.ru_minflt + ++Ticks * FaultsPerTick;
  if (Now - LastScan < TotalWaiting * FaultsPerChunkScanned)
    return false;
  LastScan = Now;
  return true;
}

static void updateTimer();

static void tick(int /*Signal*/) {
  if (IsBusy)
    return;
  int SavedError = errno;
  if (isScanDue())
    for (size_t I = 0; I < RangeCount; ++I)
      if (Ranges[I].Waiting > 0)
        scan(Ranges[I]);
  updateTimer();
  errno = SavedError;
}

static void updateTimer() {
  static Timer Ticker;
  static bool IsArmed;
  bool IsNeeded = TotalWaiting > 0 && !IsPaused;
  if (IsNeeded == IsArmed ||
      !Ticker.create(CLOCK_THREAD_CPUTIME_ID, TickSignal))
    return;
  if (IsNeeded) {
    struct sigaction Action = {};
    Action.sa_handler = tick;
    Action.sa_flags = SA_RESTART;
    handleOwnSignal(TickSignal, Action);
  }
  IsArmed = IsNeeded;
  Ticker.set(IsNeeded ? TickNanoseconds : 0, /*Repeats=*/true);
}

void offerHugePages(char *Start, size_t Size) {
  size_t Chunks = Size / HugePageSize;
  if (Chunks > MaxChunks || RangeCount == MaxRanges ||
      getpagesize() != PageSize)
    return;
  setBusy(true);
  size_t Granted = smaller(Chunks, Allowance - TotalGranted);
  Range &R = Ranges[RangeCount++];
  R = {Start, Chunks, Granted, Chunks - Granted, {}};
  TotalGranted += R.Granted;
  TotalWaiting += R.Waiting;
  R.advise(0, R.Granted, MADV_HUGEPAGE);
  // Some systems give huge pages unless they are told not to.
  R.advise(R.Granted, R.Waiting, MADV_NOHUGEPAGE);
  updateTimer();
  setBusy(false);
}

static bool isSparse(const Range &R) {
  size_t Sparse = 0;
  for (size_t I = R.Granted; I < R.Chunks; ++I)
    if (!R.isDense(I) && !looksDense(R.chunk(I)) &&
        ++Sparse > (R.Chunks - R.Granted) / 2)
      return true;
  return false;
}

bool withdrawHugePages(char *Start) {
  for (size_t I = RangeCount; I-- > 0;) {
    Range &R = Ranges[I];
    if (R.Start != Start)
      continue;
    setBusy(true);
    bool IsSparse = isSparse(R);
    TotalGranted -= R.Granted;
    TotalWaiting -= R.Waiting;
    R = Ranges[--RangeCount];
    updateTimer();
    setBusy(false);
    return IsSparse;
  }
  return true; // It was never sampled, so it may be sparse.
}

void pauseSampling(bool Pause) {
  setBusy(true);
  IsPaused = Pause;
  updateTimer();
  setBusy(false);
}

} // namespace lilac::runtime::platform
