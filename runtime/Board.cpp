// The simulated board's pins. The environment, or a page's switches, drive
// those that are inputs.

#include "Board.h"
#include "Output.h"
#include "Spelling.h"
#include "platform/Pins.h"

#include <stdlib.h>
#include <string.h>

namespace lilac::runtime {

uint8_t lilac_boardMemory[65536];
Pins lilac_boardPins;

static Int bitOf(Int Bits, Int Pin) { return Bits >> Pin & 1; }

static void setBit(uint16_t &Bits, Int Pin, Int Value) {
  Bits = (Bits & ~(1 << Pin)) | Value << Pin;
}

static bool isTracing() {
  static const char *const Setting = getenv("LILAC_TRACE_PINS");
  return Setting && strcmp(Setting, "1") == 0;
}

void lilac_setPinMode(Int Pin, Int Mode) {
  setBit(lilac_boardPins.IsOutput, Pin, Mode);
  platform::showPins(lilac_boardPins.IsOutput, lilac_boardPins.Written);
}

void lilac_writePin(Int Pin, Int Level) {
  if (bitOf(lilac_boardPins.Written, Pin) == Level)
    return;
  setBit(lilac_boardPins.Written, Pin, Level);
  platform::showPins(lilac_boardPins.IsOutput, lilac_boardPins.Written);
  if (!isTracing())
    return;
  flushOutput();
  beginMessage();
  put("pin ");
  put(Pin);
  put(" = ");
  put(Level);
  endMessage();
}

Int lilac_readPin(Site Where, Int Pin) {
  if (bitOf(lilac_boardPins.IsOutput, Pin))
    return bitOf(lilac_boardPins.Written, Pin);
  static const Int Driven = intFromEnvironment(Where, "LILAC_PINS", 0);
  return bitOf(Driven | platform::readSwitches(), Pin);
}

} // namespace lilac::runtime
