// The state of the simulated board. It belongs to the runtime, not to the
// inlined code, so that all the code in a process sees one board.

#ifndef LILAC_RUNTIME_BOARD_H
#define LILAC_RUNTIME_BOARD_H

#include "lilac/Runtime/Bus.h"
#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// A bit for each pin.
struct Pins {
  uint16_t IsOutput;
  uint16_t Written;
};

extern Bus BoardBus;

extern "C" {
extern uint8_t lilac_boardMemory[65536];
extern Pins lilac_boardPins;
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_BOARD_H
