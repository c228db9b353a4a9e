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
constexpr Range Counts = {0, INT64_MAX};

Operand Lowering::builtin(const Expr &Call,
                          MutableArrayRef<Operand> Arguments) {
  const BuiltinInfo &Info = *Call.Intrinsic;
  for (auto [Argument, Wanted] : zip(Arguments, Info.Parameters))
    Argument = require(Argument, Wanted, "this argument of " + Info.Name);
  Value *Given = builtinValue(Call, Arguments);
  if (is_contained({Builtin::Abs, Builtin::Len, Builtin::Millis,
                    Builtin::Seconds, Builtin::Instr, Builtin::Import},
                   Info.Id))
    return result(Given);
  Operand Result{Given ? Given : B.integer(0), only(Info.Result),
                 Globals.numbersOf(Type::Number)};
  Result.IsPin = Info.Id == Builtin::Read;
  if (is_contained(
          {Builtin::Asc, Builtin::Peek, Builtin::Read, Builtin::I2cNext},
          Info.Id))
    Result.Bounds = Bytes;
  return Result.IsPin && Globals.IsHopper3 ? pinAsBit(Result) : Result;
}

Value *Lowering::within(const BuiltinInfo &Info, const Operand &Argument,
                        Range Allowed) {
  checkRange(Argument, Allowed, Service::trapArgument, Info.Name);
  return Argument.V;
}

/// Gives null for a function that only acts.
Value *Lowering::builtinValue(const Expr &Call, ArrayRef<Operand> Arguments) {
  const BuiltinInfo &Info = *Call.Intrinsic;
  auto FileName = [&] {
    return B.runtime(Service::dataFileName,
                     {Arguments[1].V, B.text(Info.Name)});
  };
  switch (Info.Id) {
  case Builtin::Abs:
    return B.absolute(Arguments[0].V, arithmeticMode());
  case Builtin::Asc:
    return Arguments[0].V;
  case Builtin::Chr:
    return within(Info, Arguments[0], Bytes);
  case Builtin::Len:
    return length(Arguments[0]);
  case Builtin::Millis:
    return B.runtime(Service::readClock);
  case Builtin::Seconds:
    return B.wrapping(Opcode::Div, B.runtime(Service::readClock),
                      B.integer(1000));
  case Builtin::Delay:
    return B.runtime(Service::delay, within(Info, Arguments[0], Counts));
  case Builtin::Rnd:
    return B.wrapping(Opcode::Add,
                      B.runtime(Service::randomBelow,
                                within(Info, Arguments[0], {1, INT64_MAX})),
                      B.integer(1));
  case Builtin::Mid:
    return mid(Arguments);
  case Builtin::Instr:
    return B.runtime(Service::findString,
                     {Arguments[0].V, toString(Arguments[1])});
  case Builtin::Str:
    return toString(Arguments[0]);
  case Builtin::Val:
    return parseNumber(Arguments[0].V);
  case Builtin::Export:
    exportArray(Arguments[0], FileName());
    return nullptr;
  case Builtin::Import:
    // Only a name can give an array, so after anything else this is not
    // reached.
    return Call.operand(0).Is == Expr::Form::Name &&
                   (Call.operand(0).Sym->kinds() & DataArrays)
               ? importArray(*Call.operand(0).Sym, Arguments[0], FileName())
               : B.integer(0);
  default:
    return boardCall(Info, Arguments);
  }
}

Value *Lowering::parseNumber(Value *Spelt) {
  Value *Number = B.runtime(Service::parseInt, Spelt);
  if (Globals.IsHopper3)
    B.trapIf(isOutside(Number, rangeOf(Type::Long)), "bad input", [&] {
      B.runtime(Service::beginTrap);
      print("bad input: ");
      B.runtime(Service::printQuoted, Spelt);
      print(" does not fit in a LONG");
      B.runtime(Service::endTrap);
    });
  return Number;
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

} // namespace lilac::basic
