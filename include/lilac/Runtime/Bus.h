// The state of the simulated board's I2C bus, which the console can put back.

#ifndef LILAC_RUNTIME_BUS_H
#define LILAC_RUNTIME_BUS_H

#include <stdint.h>

namespace lilac::runtime {

/// It starts as zeroes, so that it takes no room in an executable.
struct Bus {
  /// The bits in which each byte of the EEPROM differs from its first value.
  uint8_t Changes[65536];
  uint16_t Address;
  bool IsWritingEeprom;
  /// How many bytes of the address this write has sent, and the first of them.
  uint8_t AddressBytes;
  uint8_t HighByte;
  uint8_t Received[UINT8_MAX];
  uint8_t ReceivedCount;
  uint8_t TakenCount;
};

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_BUS_H
