// Reports what is still allocated when a program ends.

#include "Leaks.h"
#include "Output.h"
#include "Process.h"

#include <stdlib.h>

namespace lilac::runtime {

LiveCounts LiveObjects;
void (*LeakCheck)();
/// Other programs leave the strings in their globals.
static bool FreesStrings;

void lilac_expectNoLeaks() {
  FreesStrings = true;
  LeakCheck = checkForLeaks;
}

static void report(const char *What, Int Count) {
  constexpr int LeakStatus = 71;
  const char *Setting = Count == 0 ? nullptr : getenv("LILAC_CHECK_LEAKS");
  if (!Setting || !*Setting)
    return;
  beginMessage();
  put("leak: ");
  put(What);
  put(" still live: ");
  put(Count);
  endMessage();
  stop(LeakStatus);
}

void checkForLeaks() {
  report("lists and maps", LiveObjects.Collections);
  report("large ints", LiveObjects.Bigs);
  report("strings", FreesStrings ? LiveObjects.Strings : 0);
}

} // namespace lilac::runtime
