// Reads and writes the simulated board's memory.

#include "../Board.h"

namespace lilac::runtime {

// The address is cut to 16 bits, which is free where it is known to fit.

Int lilac_peek(Int Address) {
  return lilac_boardMemory[static_cast<uint16_t>(Address)];
}

void lilac_poke(Int Address, Int Byte) {
  lilac_boardMemory[static_cast<uint16_t>(Address)] = Byte;
}

} // namespace lilac::runtime
