// The standard streams, as the descriptors 0, 1 and 2.

#include "../Streams.h"
#include "../../Process.h"
#include "../Signals.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

namespace lilac::runtime::platform {

static int descriptorOf(Stream Which) { return static_cast<int>(Which); }

bool isTerminal(Stream Which) { return isatty(descriptorOf(Which)); }

/// Whether the call that just failed is worth repeating. If it would have
/// blocked, this first waits for the event.
static bool shouldRetry(int Descriptor, short Event) {
  if (errno != EAGAIN)
    return errno == EINTR;
  pollfd Request = {Descriptor, Event, 0};
  return poll(&Request, 1, -1) >= 0 || errno == EINTR;
}

int writeAll(Stream To, Text &Data) {
  // The first interruption may be by the request to end itself.
  constexpr int MostStalls = 2;
  int Descriptor = descriptorOf(To);
  for (int Stalls = 0; Data.Size > 0;) {
    Int Written = write(Descriptor, Data.Bytes, Data.Size);
    if (Written > 0) {
      Data = {Data.Bytes + Written, Data.Size - Written};
      Stalls = 0;
    } else if (Written == 0) {
      return ENOSPC;
    } else if (!shouldRetry(Descriptor, POLLOUT) ||
               (isEnding() && ++Stalls > MostStalls)) {
      return errno;
    }
  }
  return 0;
}

Int readSome(char *Into, Int Room) {
  while (true) {
    Int Count = read(STDIN_FILENO, Into, Room);
    if (Count >= 0)
      return Count;
    if (isInterrupted() || !shouldRetry(STDIN_FILENO, POLLIN))
      return -errno;
  }
}

} // namespace lilac::runtime::platform
