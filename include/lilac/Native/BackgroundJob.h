// Work that goes on beside the compiler's own.

#ifndef LILAC_NATIVE_BACKGROUNDJOB_H
#define LILAC_NATIVE_BACKGROUNDJOB_H

#include <functional>
#include <string>
#include <sys/types.h>

namespace lilac::native {

/// Computes some bytes in a forked process. The work sees memory as it is when
/// the job starts, and may or may not leave its changes there.
class BackgroundJob {
public:
  explicit BackgroundJob(std::function<std::string()> Work);
  BackgroundJob(const BackgroundJob &) = delete;
  BackgroundJob &operator=(const BackgroundJob &) = delete;
  ~BackgroundJob();

  /// Waits for the bytes. If the process did not start or did not finish, the
  /// work is done here, where a failure is reported as any other.
  std::string result();

private:
  std::function<std::string()> Work;
  pid_t Child = -1;
  int Pipe = -1;
};

} // namespace lilac::native

#endif // LILAC_NATIVE_BACKGROUNDJOB_H
