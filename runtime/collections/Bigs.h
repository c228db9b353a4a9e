// What collections need of unbounded ints. Only a program that has those links
// runtime/big, which defines these.

#ifndef LILAC_RUNTIME_COLLECTIONS_BIGS_H
#define LILAC_RUNTIME_COLLECTIONS_BIGS_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

struct BigFunctions {
  void (*Free)(Big Large);
  Int (*Compare)(Big Left, Big Right);
  Real (*CompareWithReal)(Big Left, Real Right);
  Real (*Nearest)(Big Value);
  String (*Spell)(Site Where, Big Value);
  /// The bytes of a large int's magnitude.
  Text (*Magnitude)(Big Large);
};

[[gnu::weak]] extern const BigFunctions Bigs;

/// The slow path of `lilac_realOfBig`.
extern "C" [[gnu::pure]] Real lilac_realOfLargeBig(Big Value);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_COLLECTIONS_BIGS_H
