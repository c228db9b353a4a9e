// Shows the calls that led to a trap.
//
// A place that is on the stack more than once belongs to a recursion. It is
// shown once, with a count, which also folds a recursion through several
// functions or several calls.

#include "Callers.h"
#include "Process.h"
#include "Trap.h"

namespace lilac::runtime {

const FrameRecord *FrameBeforeLibrary;

void CallSummary::add(const SourceCall &Call, Int Count) {
  for (Int I = 0; I < Size; ++I) {
    const Place &Known = Lines[I].Call->Where;
    if (Known.Line == Call.Where.Line && Known.Column == Call.Where.Column &&
        Known.File == Call.Where.File) {
      Lines[I].Count += Count;
      return;
    }
  }
  if (Size == Capacity) {
    LeftOut += Lines[Capacity - Outermost].Count;
    --Size;
    for (Int I = Capacity - Outermost; I < Size; ++I)
      Lines[I] = Lines[I + 1];
  }
  Lines[Size++] = {&Call, Count};
}

void CallSummary::show() {
  for (Int I = 0; I < Size; ++I) {
    if (I >= Innermost && I < Size - Outermost) {
      LeftOut += Lines[I].Count;
      continue;
    }
    if (I >= Innermost && LeftOut > 0) {
      put("note: ");
      put(LeftOut);
      put(LeftOut == 1 ? " more call is not shown\n"
                       : " more calls are not shown\n");
      LeftOut = 0;
    }
    show(Lines[I]);
  }
  Size = 0;
}

void CallSummary::show(Line Shown) {
  putPlace(&Shown.Call->Where);
  put("note: in '");
  put(Shown.Call->Callee.get());
  put("', called from here");
  if (Shown.Count > 1) {
    put(" (");
    put(Shown.Count);
    put(" times)");
  }
  put("\n");
  putSourceLine(Shown.Call->Where);
}

} // namespace lilac::runtime
