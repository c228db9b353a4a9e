// Random numbers, from the SplitMix64 generator. They are not for secrets.

#include "platform/Random.h"
#include "Spelling.h"

namespace lilac::runtime {

static uint64_t State;
static bool Seeded;

static uint64_t nextWord() {
  uint64_t Word = State += 0x9e3779b97f4a7c15;
  Word = (Word ^ Word >> 30) * 0xbf58476d1ce4e5b9;
  Word = (Word ^ Word >> 27) * 0x94d049bb133111eb;
  return Word ^ Word >> 31;
}

/// The result is the high half of a word times the bound. A low half below
/// 2^64 mod the bound would favour some results, so that word is drawn again.
Int lilac_randomBelow(Site Where, Int Bound) {
  if (!Seeded) [[unlikely]] {
    State = intFromEnvironment(Where, "LILAC_SEED", platform::freshSeed());
    Seeded = true;
  }
  auto Count = static_cast<uint64_t>(Bound);
  while (true) {
    __uint128_t Product = __uint128_t{nextWord()} * Count;
    auto Low = static_cast<uint64_t>(Product);
    if (Low >= Count || Low >= -Count % Count)
      return static_cast<Int>(Product >> 64);
  }
}

} // namespace lilac::runtime
