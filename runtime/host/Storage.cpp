// The console's view of arrays, values and the board.

#include "../Board.h"
#include "../Pages.h"
#include "../Strings.h"
#include "../collections/Collection.h"
#include "lilac/Runtime/Host.h"

#include <algorithm>
#include <sys/resource.h>
#include <unistd.h>
#include <unordered_map>
#include <utility>

namespace lilac::runtime {

/// The sizes of the arrays that this run has made, and has not freed.
static std::unordered_map<Pointer, Int> &loose() {
  static std::unordered_map<Pointer, Int> Sizes;
  return Sizes;
}

Pointer host::newArray(Site Where, Int Count, Int ElementSize) {
  Pointer Storage = lilac_newArray(Where, Count, ElementSize);
  loose()[Storage] = Count * ElementSize;
  return Storage;
}

void host::freeArray(Pointer Storage, Int Size) {
  if (loose().erase(Storage))
    lilac_freeArray(Storage, Size);
}

void host::keepArray(Pointer Storage) { loose().erase(Storage); }

void host::freeOtherArrays() {
  for (auto [Storage, Size] : std::exchange(loose(), {}))
    lilac_freeArray(Storage, Size);
}

String host::makeConstant(std::string_view Bytes) {
  const String Made =
      appendText({}, String{}, {Bytes.data(), static_cast<Int>(Bytes.size())});
  if (!isShort(Made))
    headerOf(Made)->References = ConstantReferences;
  return Made;
}

std::string host::bytesOf(String S) {
  const StringView View(S);
  return {View.Bytes, static_cast<size_t>(View.Size)};
}

std::string host::describe(Tagged Value) {
  constexpr Int MostBytes = 200;
  const String Spelt = describeValue(nullptr, Value, MostBytes);
  const std::string Bytes = bytesOf(Spelt);
  release(Spelt);
  return Bytes;
}

void host::releaseString(String S) { release(S); }

size_t host::freeMemory() {
  rlimit Limit = {RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &Limit);
  return smaller(sysconf(_SC_AVPHYS_PAGES) * PageSize, Limit.rlim_cur);
}

host::Board host::board() {
  Board Now = {{}, lilac_boardPins.IsOutput, lilac_boardPins.Written, BoardBus};
  std::ranges::copy(lilac_boardMemory, Now.Memory.begin());
  return Now;
}

void host::restore(const Board &Saved) {
  std::ranges::copy(Saved.Memory, lilac_boardMemory);
  lilac_boardPins = {Saved.OutputPins, Saved.WrittenPins};
  BoardBus = Saved.I2c;
}

} // namespace lilac::runtime
