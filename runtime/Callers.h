// Tells which calls led to a trap.

#ifndef LILAC_RUNTIME_CALLERS_H
#define LILAC_RUNTIME_CALLERS_H

#include "lilac/Runtime/CodeTable.h"

namespace lilac::runtime {

/// What a frame pointer points to. The runtime keeps one in all its functions.
struct FrameRecord {
  const FrameRecord *Caller;
  const char *ReturnAddress;
};

/// Set while code without frame pointers is on the stack: the runtime's last
/// frame before that code.
extern const FrameRecord *FrameBeforeLibrary;

/// The places of the calls, of which it shows the innermost and the outermost.
class CallSummary {
public:
  void add(const SourceCall &Call, Int Count);
  /// Shows the calls, and forgets them.
  void show();

private:
  struct Line {
    const SourceCall *Call;
    Int Count;
  };

  /// With the trap's own line and the count of the others, these make 20.
  static constexpr Int Innermost = 12;
  static constexpr Int Outermost = 6;
  /// In a recursion through more places, the outermost may be undercounted.
  static constexpr Int Capacity = 1024;

  static void show(Line Shown);

  Line Lines[Capacity] = {};
  Int Size = 0;
  Int LeftOut = 0;
};

/// Puts a line for each call that is in progress, the innermost first. Each
/// port defines it.
void putCallers();

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_CALLERS_H
