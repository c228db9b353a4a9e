// The program samples its own address (runtime/platform/linux/Profile.cpp), so
// this needs no right to trace it. The line table turns addresses into lines.

#include "Profile.h"

#include "Run.h"

#include "lilac/Native/ObjectFile.h"
#include "lilac/Source/Encoding.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MemoryBuffer.h"

#include <csignal>
#include <fcntl.h>
#include <map>
#include <numeric>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace llvm;

namespace lilac::driver {
namespace {

constexpr size_t MostLines = 15;
constexpr double LeastPercent = 0.5;
/// With fewer, a percentage is uncertain by more than five points.
constexpr uint64_t FewSamples = 100;

/// The samples of each line. Line 0 has those that belong to none.
std::map<unsigned, uint64_t> countByLine(const ProfiledProgram &Program) {
  auto File = MemoryBuffer::getOpenFile(Program.SampleFile, "", -1,
                                        /*RequiresNullTerminator=*/false);
  if (!File)
    return {};
  const ArrayRef Counts(
      reinterpret_cast<const uint32_t *>((*File)->getBufferStart()),
      (*File)->getBufferSize() / sizeof(uint32_t));
  std::map<unsigned, uint64_t> Lines = {
      {0, std::accumulate(Counts.begin(), Counts.end(), uint64_t{0})}};
  for (auto [Begin, End, Line] : native::lineTable(Program.Executable))
    for (uint64_t At = Begin; At < End && At < Counts.size(); ++At) {
      Lines[Line] += Counts[At];
      Lines[0] -= Counts[At];
    }
  return Lines;
}

void report(const ProfiledProgram &Program, raw_ostream &OS) {
  std::vector<std::pair<unsigned, uint64_t>> Lines;
  uint64_t Total = 0;
  for (auto [Line, Count] : countByLine(Program)) {
    Total += Count;
    if (Line != 0)
      Lines.emplace_back(Line, Count);
  }
  if (Total == 0) {
    OS << "profile: the program ended before the first sample\n";
    return;
  }
  OS << "profile: " << Total << (Total == 1 ? " sample" : " samples")
     << (Total < FewSamples ? "; a longer run gives truer shares\n" : "\n");
  sort(Lines, [](const auto &A, const auto &B) {
    return std::tie(B.second, A.first) < std::tie(A.second, B.first);
  });
  for (auto [Line, Count] : ArrayRef(Lines).take_front(MostLines)) {
    const double Percent =
        100 * static_cast<double>(Count) / static_cast<double>(Total);
    if (Percent < LeastPercent)
      break;
    OS << formatv("{0,5:F1}%  {1}:{2}  {3}\n", Percent,
                  Program.Files.names().front(), Line,
                  excerpt(Program.Files.line(Line)));
    if (const std::string Remark = Program.Loops.of(Line); !Remark.empty())
      OS << "        " << Remark << '\n';
  }
}

/// Passes on the requests to end, so that the report still follows them.
int waitFor(pid_t Child, const sigset_t &Watched) {
  int Status = 0;
  while (waitpid(Child, &Status, WNOHANG) == 0)
    if (const int Signal = sigwaitinfo(&Watched, nullptr);
        Signal > 0 && Signal != SIGCHLD)
      kill(Child, Signal);
  return Status;
}

[[noreturn]] void endAs(int Status) {
  if (WIFEXITED(Status))
    std::_Exit(WEXITSTATUS(Status));
  const int Signal = WTERMSIG(Status);
  sigset_t Just;
  sigemptyset(&Just);
  sigaddset(&Just, Signal);
  std::signal(Signal, SIG_DFL);
  sigprocmask(SIG_UNBLOCK, &Just, nullptr);
  raise(Signal);
  std::_Exit(128 + Signal);
}

} // namespace

ErrorOr<int> openProfile() {
  const int File = memfd_create("lilac-profile", MFD_CLOEXEC);
  // The copy outlasts an `exec`, and is none of the standard streams.
  const int Copy = File < 0 ? File : fcntl(File, F_DUPFD, STDERR_FILENO + 1);
  if (Copy < 0)
    return errnoAsErrorCode();
  close(File);
  return Copy;
}

std::error_code profile(const ProfiledProgram &Program,
                        ArrayRef<std::string> Arguments) {
  // The child sends an error through this, or closes it by its `exec`.
  int Ends[2];
  if (pipe2(Ends, O_CLOEXEC) != 0)
    return errnoAsErrorCode();
  sigset_t Watched;
  sigset_t Before;
  sigemptyset(&Watched);
  for (const int Signal : {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT})
    sigaddset(&Watched, Signal);
  sigprocmask(SIG_BLOCK, &Watched, &Before);
  std::signal(SIGCHLD, SIG_DFL);
  const pid_t Child = fork();
  if (Child < 0)
    return errnoAsErrorCode();
  int Error = 0;
  if (Child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigprocmask(SIG_SETMASK, &Before, nullptr);
    Error = run(Program.Executable, Arguments, /*IsForDebugger=*/false).value();
    std::ignore = write(Ends[1], &Error, sizeof Error);
    _exit(EXIT_FAILURE);
  }
  close(Ends[1]);
  if (sys::RetryAfterSignal(-1, read, Ends[0], &Error, sizeof Error) > 0)
    return {Error, std::generic_category()};
  const int Status = waitFor(Child, Watched);
  report(Program, errs());
  endAs(Status);
}

} // namespace lilac::driver
