// What collections need of unbounded ints. Only a program that has those links
// runtime/big, which defines these.

#ifndef LILAC_RUNTIME_COLLECTIONS_BIGS_H
#define LILAC_RUNTIME_COLLECTIONS_BIGS_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

struct BigFunctions {
  decltype(&lilac_freeBig) Free;
  decltype(&lilac_compareBigs) Compare;
  decltype(&lilac_compareBigWithReal) CompareWithReal;
  Real (*Nearest)(Big Value);
  decltype(&lilac_stringOfBig) Spell;
  /// The bytes of a large int's magnitude.
  Text (*Magnitude)(Big Large);
};

[[gnu::weak]] extern const BigFunctions Bigs;

/// The slow path of `lilac_realOfBig`.
extern "C" [[gnu::pure]] Real lilac_realOfLargeBig(Big Value);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_COLLECTIONS_BIGS_H
