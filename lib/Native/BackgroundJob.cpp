// A thread would need an LLVM context of its own, with a copy of the module,
// and from then on the C library would lock in every allocation. A forked
// process needs neither.
//
// The child sends the number of its bytes and then the bytes. So its success
// shows without its exit status, which is lost where SIGCHLD is ignored.

#include "lilac/Native/BackgroundJob.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/EndianStream.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lilac::native {
namespace {

constexpr llvm::endianness Order = llvm::endianness::native;

[[noreturn]] void serve(int Pipe, const std::function<std::string()> &Work) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  llvm::raw_fd_ostream Out(fcntl(Pipe, F_DUPFD, STDERR_FILENO + 1), false);
  close(STDERR_FILENO);
  const std::string Bytes = Work();
  llvm::support::endian::write<uint64_t>(Out, Bytes.size(), Order);
  (Out << Bytes).flush();
  _exit(0);
}

} // namespace

BackgroundJob::BackgroundJob(std::function<std::string()> Job)
    : Work(std::move(Job)) {
  int Ends[2];
  if (pipe2(Ends, O_CLOEXEC) != 0)
    return;
  Pipe = Ends[0];
  Child = fork();
  if (Child == 0) {
    close(Pipe);
    serve(Ends[1], Work);
  }
  close(Ends[1]);
}

BackgroundJob::~BackgroundJob() {
  if (Pipe >= 0)
    close(Pipe);
  if (Child <= 0)
    return;
  kill(Child, SIGKILL); // Its result may not have been asked for.
  llvm::sys::RetryAfterSignal(-1, waitpid, Child, nullptr, 0);
}

std::string BackgroundJob::result() {
  llvm::SmallString<0> Sent;
  if (Child > 0)
    llvm::consumeError(llvm::sys::fs::readNativeFileToEOF(Pipe, Sent));
  constexpr size_t Header = sizeof(uint64_t);
  if (Sent.size() < Header ||
      llvm::support::endian::read64(Sent.data(), Order) != Sent.size() - Header)
    return Work();
  return Sent.substr(Header).str();
}

} // namespace lilac::native
