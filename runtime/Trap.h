// Reports a failed check and stops the program.

#ifndef LILAC_RUNTIME_TRAP_H
#define LILAC_RUNTIME_TRAP_H

#include "Output.h"

namespace lilac::runtime {

/// Traps with a message made of pieces, each of which `put` accepts.
template <typename... Pieces>
[[noreturn, gnu::cold, gnu::noinline]] void trap(Site Where,
                                                 Pieces... Message) {
  lilac_beginTrap(Where);
  (put(Message), ...);
  lilac_endTrap();
}

/// Puts `FILE:LINE:COL: `.
void putPlace(Site Where);

/// For a trap whose place is not where the program now is.
[[noreturn]] void endTrapWithoutCallers();

void trapIfInterrupted(Site Where);

/// For a program that cannot even start.
[[noreturn]] void trapNoRoomForStack();

/// An int beside an operator, which is in parentheses if it is negative.
struct Operand {
  Int Value;
};
void put(Operand Piece);

/// The ints that something takes, as in "0..255" or "1 or more".
struct Allowed {
  Int Lowest;
  Int Highest;
};
void put(Allowed Range);

/// What ends a message about an int that is too large: the way out, if the
/// program's language has one.
const char *overflowHint();

/// Traps because the result of `Left Operator Right` is no int.
[[noreturn]] void trapOverflow(Site Where, Operand Left, const char *Operator,
                               Operand Right);

// These show a word, or the text of an unbounded int.

template <typename Shown>
[[noreturn]] void trapBadIndex(Site Where, Shown Index, Int Size) {
  trap(Where, "index out of bounds: index ", Index, ", size ", Size);
}

template <typename Shown>
[[noreturn]] void trapNegativeSize(Site Where, Shown Size) {
  trap(Where, "negative array size: ", Size);
}

template <typename Shown>
[[noreturn]] void trapNoRoomForArray(Site Where, Shown Size) {
  trap(Where, "out of memory: there is no room for an array of size ", Size);
}

template <typename... Pieces>
[[noreturn]] void trapNegativeExponent(Site Where, Pieces... Power) {
  trap(Where, "negative exponent: ", Power...);
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_TRAP_H
