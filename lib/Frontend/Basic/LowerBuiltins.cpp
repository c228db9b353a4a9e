// Translates calls of the built-in functions to Core.

#include "Lowering.h"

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
constexpr Range Counts = {0, INT64_MAX};

Operand Lowering::builtin(const BuiltinInfo &Info,
                          MutableArrayRef<Operand> Arguments) {
  for (auto [Argument, Wanted] : zip(Arguments, Info.Parameters))
    Argument = require(Argument, Wanted, "this argument of " + Info.Name);
  Value *Given = builtinValue(Info, Arguments);
  Operand Result{Given ? Given : B.integer(0), only(Info.Result)};
  Result.IsPin = Info.Id == Builtin::Read;
  if (is_contained({Builtin::Asc, Builtin::Peek, Builtin::Read}, Info.Id))
    Result.Bounds = Bytes;
  return Result;
}

/// Gives null for a function that only acts.
Value *Lowering::builtinValue(const BuiltinInfo &Info,
                              ArrayRef<Operand> Arguments) {
  auto Within = [&](const Operand &Argument, Range Allowed) {
    checkRange(Argument, Allowed, Service::trapArgument, Info.Name);
    return Argument.V;
  };
  switch (Info.Id) {
  case Builtin::Abs:
    return B.binary(Opcode::Max, Arguments[0].V,
                    B.negate(Arguments[0].V, Globals.Mode));
  case Builtin::Asc:
    return Arguments[0].V;
  case Builtin::Chr:
    return Within(Arguments[0], Bytes);
  case Builtin::Len:
    return length(Arguments[0]);
  case Builtin::Millis:
    return B.runtime(Service::readClock);
  case Builtin::Seconds:
    return B.wrapping(Opcode::Div, B.runtime(Service::readClock),
                      B.integer(1000));
  case Builtin::Delay:
    return B.runtime(Service::delay, Within(Arguments[0], Counts));
  case Builtin::Peek:
    return B.runtime(Service::peek, Within(Arguments[0], Addresses));
  case Builtin::Poke:
    return B.runtime(Service::poke, {Within(Arguments[0], Addresses),
                                     Within(Arguments[1], Bytes)});
  case Builtin::PinMode:
    return B.runtime(Service::setPinMode, {Within(Arguments[0], Pins),
                                           Within(Arguments[1], Levels)});
  case Builtin::Read:
    return B.runtime(Service::readPin, Within(Arguments[0], Pins));
  case Builtin::Write:
    return B.runtime(
        Service::writePin,
        {Within(Arguments[0], Pins), Within(pinLevel(Arguments[1]), Levels)});
  case Builtin::Rnd:
    return B.wrapping(
        Opcode::Add,
        B.runtime(Service::randomBelow, Within(Arguments[0], {1, INT64_MAX})),
        B.integer(1));
  case Builtin::Mid:
    return mid(Arguments);
  case Builtin::Instr:
    return B.runtime(Service::findString,
                     {Arguments[0].V, toString(Arguments[1])});
  case Builtin::Str:
    return toString(Arguments[0]);
  case Builtin::Val:
    return B.runtime(Service::parseInt, Arguments[0].V);
  }
  llvm_unreachable("unknown built-in function");
}

Value *Lowering::length(const Operand &Container) {
  auto Measure = [&](const Operand &Known) {
    return number(Known.Kinds == Strings
                      ? B.runtime(Service::stringSize, Known.V)
                      : B.length(Known.V));
  };
  return dispatch(Container, each(Container.Kinds), Numbers, Measure).V;
}

Value *Lowering::mid(ArrayRef<Operand> Arguments) {
  Value *Size = length(Arguments[0]);
  Value *Start = Arguments[1].V;
  Value *Before = B.compare(Comparison::Less, Start, B.integer(0));
  Value *Beyond = B.compare(Comparison::Greater, Start, Size);
  B.trapIf(B.binary(Opcode::Or, Before, Beyond), "out of range", [&] {
    B.runtime(Service::trapArgument,
              {Start, B.text("MID"), B.integer(0), Size});
  });
  checkRange(Arguments[2], Counts, Service::trapArgument, "MID");
  return B.runtime(Service::stringPart,
                   {Arguments[0].V, Start, Arguments[2].V});
}

/// The number that a BIT or a number stands for on a pin.
Operand Lowering::pinLevel(const Operand &O) {
  return dispatch(O, {Numbers, Bits}, Numbers, [&](const Operand &Known) {
    return number(B.convert(Known.V, core::Type::integer()));
  });
}

} // namespace lilac::basic
