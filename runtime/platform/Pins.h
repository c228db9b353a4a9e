// The board's pins, where the system shows them as lights and switches.

#ifndef LILAC_RUNTIME_PLATFORM_PINS_H
#define LILAC_RUNTIME_PLATFORM_PINS_H

#include <stdint.h>

namespace lilac::runtime::platform {

// Each of these has a bit for each pin.

void showPins(uint16_t IsOutput, uint16_t Written);

/// The switches that are on now.
uint16_t readSwitches();

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_PINS_H
