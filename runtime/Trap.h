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

/// Traps because the result of `Left Operator Right` is no int.
[[noreturn]] void trapOverflow(Site Where, Operand Left, const char *Operator,
                               Operand Right);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_TRAP_H
