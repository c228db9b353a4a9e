// The two stacks of WebAssembly.
//
// Frames lie on the engine's own stack, which code can neither see nor enlarge,
// and whose overflow is fatal. So compiled code counts what it may have used of
// it, in `lilac_stackPointer`: see lib/Native/Wasm/CountedStack.cpp. Only data
// whose address is taken lies on the stack in linear memory.

#include "../../Stack.h"
#include "../../Callers.h"
#include "../../Pages.h"
#include "../../Spelling.h"
#include "../../Trap.h"

namespace lilac::runtime {

/// V8's stack has 984 KiB. The rest is for calls that do not recurse.
constexpr Int DefaultKibibytes = 900;
constexpr Int MostKibibytes = 256 << 10;
constexpr uintptr_t FirstStackPointer = uintptr_t{1} << 31;
/// What one level of the runtime's own recursions may take, in a few frames.
constexpr uintptr_t LevelBytes = 640;

uintptr_t lilac_stackLimit;
uintptr_t lilac_stackPointer = FirstStackPointer;
const SourceCall *lilac_innermostCall;

static char *Bottom;

size_t stackRoom() {
  return static_cast<char *>(__builtin_frame_address(0)) - Bottom;
}

Stack makeStack() {
  const Int Asked =
      intFromEnvironment(nullptr, "LILAC_STACK_KB", DefaultKibibytes);
  if (Asked < 1 || Asked > MostKibibytes)
    trap(nullptr, "bad input: LILAC_STACK_KB is ", Asked, ", but takes ",
         Allowed{1, MostKibibytes});
  const auto Counted = static_cast<size_t>(Asked * KiB);
  lilac_stackLimit = FirstStackPointer - Counted;
  const size_t Size =
      roundUp(LinearBytesPerCounted * Counted + 2 * MiB, PageSize);
  Bottom = platform::mapPages(Size, PageSize);
  if (!Bottom)
    trapNoRoomForStack();
  return {Bottom, Bottom + Size};
}

void enterRecursion(Site Where) {
  lilac_stackPointer -= LevelBytes;
  if (lilac_stackPointer < lilac_stackLimit)
    lilac_trapStack(Where);
}

void leaveRecursion() { lilac_stackPointer += LevelBytes; }

/// Only the calls that were inlined are known.
void putCallers() {
  static CallSummary Calls;
  for (const SourceCall *Call = lilac_innermostCall; Call;
       Call = Call->Outer.get())
    Calls.add(*Call, 1);
  Calls.show();
}

} // namespace lilac::runtime
