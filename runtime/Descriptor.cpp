// Reads and writes that outlast signals and non-blocking descriptors.

#include "Descriptor.h"
#include "Process.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

namespace lilac::runtime {

/// Whether the call that just failed is worth repeating. If it would have
/// blocked, this first waits for the event.
static bool shouldRetry(int Descriptor, short Event) {
  if (errno != EAGAIN)
    return errno == EINTR;
  pollfd Request = {Descriptor, Event, 0};
  return poll(&Request, 1, -1) >= 0 || errno == EINTR;
}

int writeAll(int Descriptor, Text Data) {
  while (Data.Size > 0) {
    Int Written = write(Descriptor, Data.Bytes, Data.Size);
    if (Written > 0)
      Data = {Data.Bytes + Written, Data.Size - Written};
    else if (Written == 0)
      return ENOSPC;
    else if (!shouldRetry(Descriptor, POLLOUT))
      return errno;
  }
  return 0;
}

Int readSome(int Descriptor, char *Into, Int Room) {
  while (true) {
    Int Count = read(Descriptor, Into, Room);
    if (Count >= 0 || isInterrupted() || !shouldRetry(Descriptor, POLLIN))
      return Count;
  }
}

} // namespace lilac::runtime
