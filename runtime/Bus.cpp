// The simulated board's I2C bus, whose one device is a 64 KiB EEPROM.

#include "Board.h"

namespace lilac::runtime {

constexpr Int EepromDevice = 0x50;

Bus BoardBus;

static uint8_t firstValue(uint16_t Address) { return Address < 2; }

bool lilac_hasDevice(Int Device) { return Device == EepromDevice; }

void lilac_beginBusWrite(Int Device) {
  BoardBus.IsWritingEeprom = lilac_hasDevice(Device);
  BoardBus.AddressBytes = 0;
}

void lilac_writeToBus(Int Byte) {
  Bus &B = BoardBus;
  if (!B.IsWritingEeprom)
    return;
  if (B.AddressBytes == 2) {
    B.Changes[B.Address] = Byte ^ firstValue(B.Address);
    ++B.Address;
  } else if (B.AddressBytes++ == 0) {
    B.HighByte = Byte;
  } else {
    B.Address = B.HighByte << 8 | Byte;
  }
}

bool lilac_endBusWrite() {
  const bool WasTaken = BoardBus.IsWritingEeprom;
  BoardBus.IsWritingEeprom = false;
  return WasTaken;
}

void lilac_readFromBus(Int Device, Int Count) {
  Bus &B = BoardBus;
  B.ReceivedCount = Count;
  B.TakenCount = 0;
  for (Int I = 0; I < Count; ++I) {
    B.Received[I] = UINT8_MAX;
    if (lilac_hasDevice(Device)) {
      B.Received[I] = B.Changes[B.Address] ^ firstValue(B.Address);
      ++B.Address;
    }
  }
}

Int lilac_takeBusByte() {
  Bus &B = BoardBus;
  return B.TakenCount < B.ReceivedCount ? B.Received[B.TakenCount++] : 0;
}

} // namespace lilac::runtime
