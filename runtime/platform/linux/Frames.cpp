// Walks the stack: through the runtime by frame pointers, and then through the
// program by its table of calls.

#include "Frames.h"
#include "../../Callers.h"
#include "../../Process.h"

namespace lilac::runtime {
namespace {

/// Counts the frames of each call instruction, since a recursion may have left
/// millions of them.
class Tally {
public:
  /// Gives the call, or null if it is not compiled code's.
  const MachineCall *count(const char *ReturnAddress) {
    // In a recursion, the next call is most often the same or the one after it.
    for (Int Tried = 0; Tried < Size; ++Tried) {
      if (Seen[Last].ReturnAddress == ReturnAddress) {
        ++Seen[Last].Count;
        return Seen[Last].Call;
      }
      Last = Last + 1 == Size ? 0 : Last + 1;
    }
    const MachineCall *Call = findCall(ReturnAddress);
    if (Size == Capacity)
      flush();
    if (Call)
      Seen[Last = Size++] = {ReturnAddress, Call, 1};
    return Call;
  }

  void show() {
    flush();
    Calls.show();
  }

private:
  struct Frames {
    const char *ReturnAddress;
    const MachineCall *Call;
    Int Count;
  };

  static constexpr Int Capacity = 1024;

  void flush() {
    for (Int I = 0; I < Size; ++I)
      for (const SourceCall *Source = Seen[I].Call->Innermost.get(); Source;
           Source = Source->Outer.get())
        Calls.add(*Source, Seen[I].Count);
    Size = Last = 0;
  }

  CallSummary Calls;
  Frames Seen[Capacity] = {};
  Int Size = 0;
  Int Last = 0;
};

const MachineCall *search(const CodeTable *Table, const char *ReturnAddress) {
  if (!Table)
    return nullptr;
  const MachineCall *First = Table->Calls.get();
  for (uint32_t Count = Table->CallCount; Count > 0;) {
    const MachineCall *Middle = First + Count / 2;
    const char *Address = Middle->ReturnAddress.get();
    if (Address == ReturnAddress)
      return Middle;
    const bool IsAbove = Address < ReturnAddress;
    First = IsAbove ? Middle + 1 : First;
    Count = (Count - IsAbove) / 2;
  }
  return nullptr;
}

template <typename Word> Word load(const char *Address) {
  return *reinterpret_cast<const Word *>(Address);
}

} // namespace

const MachineCall *findCall(const char *ReturnAddress) {
  const CodeTables Tables = codeTables();
  const MachineCall *Found = search(Tables.Main, ReturnAddress);
  return Found ? Found : search(Tables.Fallback, ReturnAddress);
}

void putCallers() {
  const auto *Frame =
      FrameBeforeLibrary
          ? FrameBeforeLibrary
          : static_cast<const FrameRecord *>(__builtin_frame_address(0));
  // No frame is compiled code's if the trap comes as the program starts or
  // ends.
  while (isOnStack(Frame) && !findCall(Frame->ReturnAddress) &&
         Frame->Caller > Frame)
    Frame = Frame->Caller;
  if (!isOnStack(Frame))
    return;

  static Tally Frames; // The stack may be nearly full.
  const auto *Slot = reinterpret_cast<const char *>(&Frame->ReturnAddress);
  const auto *FramePointer = reinterpret_cast<const char *>(Frame->Caller);
  while (const MachineCall *Call = Frames.count(load<const char *>(Slot))) {
    Slot = (Call->FrameSize ? Slot + Call->FrameSize : FramePointer) +
           sizeof(void *);
    if (!isOnStack(Slot))
      break;
    if (Call->SavedFramePointer)
      FramePointer = load<const char *>(Slot - Call->SavedFramePointer);
  }
  Frames.show();
}

} // namespace lilac::runtime
