// Translates the calls that reach the simulated board: its memory, keys, pins
// and I2C bus.

#include "Lowering.h"

#include "lilac/Frontend/Basic/Entry.h"

using namespace llvm;

namespace lilac::basic {

using core::Comparison;
using core::Opcode;
using core::Range;
using core::Service;
using core::Value;

constexpr Range Bytes = Range::ofUnsignedBits(8);
constexpr Range Addresses = Range::ofUnsignedBits(16);
constexpr Range Pins = Range::ofUnsignedBits(4);
constexpr Range Levels = Range::ofUnsignedBits(1);
constexpr Range Devices = Range::ofUnsignedBits(7);

/// Where version 3 keeps its ring of keys, and that ring's indexes.
constexpr int64_t KeyRing = 0x200;
constexpr int64_t WriteIndex = 0x0A;
constexpr int64_t ReadIndex = 0x0B;

ArrayRef<std::pair<uint16_t, uint8_t>> initialMemory(Standard Std) {
  // The first page of the scratch buffer, and how many it has.
  static constexpr std::pair<uint16_t, uint8_t> Scratch[] = {{0xAA, 12},
                                                             {0xAB, 8}};
  return ArrayRef(Scratch).take_front(
      Std == Standard::Hopper3 ? std::size(Scratch) : 0);
}

/// Gives null for a function that only acts.
Value *Lowering::boardCall(const BuiltinInfo &Info,
                           ArrayRef<Operand> Arguments) {
  auto Within = [&](unsigned Index, Range Allowed) {
    return within(Info, Arguments[Index], Allowed);
  };
  switch (Info.Id) {
  case Builtin::Peek:
    return peek(Within(0, Addresses));
  case Builtin::Poke:
    return B.runtime(Service::poke, {Within(0, Addresses), Within(1, Bytes)});
  case Builtin::PinMode:
    return B.runtime(Service::setPinMode, {Within(0, Pins), Within(1, Levels)});
  case Builtin::Read:
    return B.runtime(Service::readPin, Within(0, Pins));
  case Builtin::Write:
    return B.runtime(
        Service::writePin,
        {Within(0, Pins), within(Info, pinLevel(Arguments[1]), Levels)});
  case Builtin::I2cFind:
    return B.runtime(Service::hasDevice, Within(0, Devices));
  case Builtin::I2cBegin:
    return B.runtime(Service::beginBusWrite, Within(0, Devices));
  case Builtin::I2cPut:
    return B.runtime(Service::writeToBus, Within(0, Bytes));
  case Builtin::I2cEnd:
    return B.runtime(Service::endBusWrite);
  case Builtin::I2cGet:
    B.runtime(Service::readFromBus, {Within(0, Devices), Within(1, Bytes)});
    return Arguments[1].V;
  case Builtin::I2cNext:
    return B.runtime(Service::takeBusByte);
  default:
    llvm_unreachable("not a function of the board");
  }
}

Value *Lowering::peek(Value *Address) {
  if (Globals.IsHopper3 && Address->Known.contains(WriteIndex))
    B.ifThen(B.compare(Comparison::Equal, Address, B.integer(WriteIndex)), [&] {
       pollKeys();
     })->IsRare = true;
  Value *Byte = B.runtime(Service::peek, Address);
  Byte->Known = Bytes;
  return Byte;
}

/// Does what a board's interrupt would have done by now.
void Lowering::pollKeys() {
  Value *Written = B.runtime(Service::peek, B.integer(WriteIndex));
  Value *Read = B.runtime(Service::peek, B.integer(ReadIndex));
  B.ifThen(B.compare(Comparison::Equal, Written, Read), [&] {
    Value *Key = B.runtime(Service::readKey);
    B.ifThen(B.compare(Comparison::GreaterEqual, Key, B.integer(0)), [&] {
      B.runtime(Service::poke,
                {B.wrapping(Opcode::Add, Written, B.integer(KeyRing)), Key});
      B.runtime(
          Service::poke,
          {B.integer(WriteIndex),
           wrap(B.wrapping(Opcode::Add, Written, B.integer(1)), Type::Byte)});
    });
  });
}

/// The number that a BIT or a number stands for on a pin.
Operand Lowering::pinLevel(const Operand &O) {
  return dispatch(O, {Numbers, Bits}, Numbers, [&](const Operand &Known) {
    return number(B.convert(Known.V, core::Type::integer()));
  });
}

} // namespace lilac::basic
