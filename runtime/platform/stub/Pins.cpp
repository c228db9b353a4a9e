// For a system that shows no pins.

#include "../Pins.h"

namespace lilac::runtime::platform {

void showPins(uint16_t /*IsOutput*/, uint16_t /*Written*/) {}

uint16_t readSwitches() { return 0; }

} // namespace lilac::runtime::platform
