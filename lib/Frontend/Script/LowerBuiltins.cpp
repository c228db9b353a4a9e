// Lowers the built-in functions, and the indexing of strings.

#include "Lowering.h"

using namespace llvm;

namespace lilac::script {
using core::Opcode;
using core::Service;
using core::Type;
using core::Value;

static constexpr StringRef OutOfBounds = "index out of bounds";

/// Positions start at 1, and the runtime's indexes at 0.
static Value *indexOf(core::Builder &B, Value *Position) {
  return B.wrapping(Opcode::Sub, B.convert(Position, Type::integer()),
                    B.integer(1));
}

Value *Lowering::character(Value *Of, Value *Position) {
  Value *Text = textOf(Of);
  Position = numberOf(Position, "a position");
  Value *Found = B.runtime(Service::characterAt, {Text, indexOf(B, Position)});
  B.trapIf(B.runtime(Service::equalStrings, {Found, B.string("")}), OutOfBounds,
           [&] {
             Value *Count = B.runtime(Service::characterCount, Text);
             trap(OutOfBounds,
                  {"position ", Position, " of ", Text, ", whose length is ",
                   Count, "; positions start at 1"});
           });
  return Found;
}

Value *Lowering::substring(ArrayRef<Value *> Arguments) {
  Value *Text = textOf(Arguments[0]);
  Value *Start = numberOf(Arguments[1], "the start of 'substr'");
  Value *Count = B.integer(INT64_MAX);
  if (Arguments.size() > 2)
    Count = B.binary(Opcode::Max, B.integer(0),
                     B.convert(numberOf(Arguments[2], "the count of 'substr'"),
                               Type::integer()));
  trapUnless(B.test(Opcode::RealLessEqual, B.real(1), Start), OutOfBounds,
             {"'substr' got the start ", Start, "; positions start at 1"});
  return B.runtime(Service::characterPart, {Text, indexOf(B, Start), Count});
}

static StringRef spelling(Builtin Which) {
  static constexpr StringRef Spellings[] = {
#define BUILTIN(Name, Spelling, ...) Spelling,
#include "Builtins.def"
  };
  return Spellings[static_cast<unsigned>(Which)];
}

Value *Lowering::builtin(Builtin Which, ArrayRef<Value *> Arguments) {
  auto Numeric = [&](Value *V) {
    return numberOf(V, "an argument of '" + spelling(Which) + "'");
  };
  auto Exact = [&](Opcode Code) {
    return B.unary(Code, Numeric(Arguments[0]));
  };
  auto Runtime = [&](Service Routine) {
    core::Values Given;
    for (auto [V, Ty] : zip(Arguments, infoOf(Routine).Parameters))
      Given.push_back(Ty == Type::string() ? textOf(V) : Numeric(V));
    return B.runtime(Routine, Given);
  };
  switch (Which) {
  case Builtin::Length:
    return B.convert(Runtime(Service::characterCount), Type::real());
  case Builtin::Substr:
    return substring(Arguments);
  case Builtin::Find:
    return B.convert(
        B.wrapping(Opcode::Add, Runtime(Service::findCharacters), B.integer(1)),
        Type::real());
  case Builtin::Trim:
    return Runtime(Service::trimString);
  case Builtin::Upper:
    return Runtime(Service::upperString);
  case Builtin::Lower:
    return Runtime(Service::lowerString);
  case Builtin::StartsWith:
    return Runtime(Service::startsWith);
  case Builtin::IsSpace:
    return Runtime(Service::isBlank);
  case Builtin::Number:
    return Runtime(Service::parseReal);
  case Builtin::Abs:
    return Exact(Opcode::RealAbs);
  case Builtin::Floor:
    return Exact(Opcode::RealFloor);
  case Builtin::Ceil:
    return Exact(Opcode::RealCeil);
  case Builtin::Round:
    return Exact(Opcode::RealRound);
  case Builtin::Sqrt:
    return Exact(Opcode::RealRoot);
  case Builtin::Pow:
    return Runtime(Service::realPower);
  case Builtin::Exp:
    return Runtime(Service::exponential);
  case Builtin::Log:
    return Runtime(Service::logarithm);
  case Builtin::Sin:
    return Runtime(Service::sine);
  case Builtin::Cos:
    return Runtime(Service::cosine);
  case Builtin::Tan:
    return Runtime(Service::tangent);
  case Builtin::Atan:
    return Runtime(Service::arcTangent);
  case Builtin::Min:
    return Runtime(Service::realMinimum);
  case Builtin::Max:
    return Runtime(Service::realMaximum);
  case Builtin::Rand: {
    Value *Bits = B.runtime(Service::randomBelow, B.integer(int64_t(1) << 53));
    return B.binary(Opcode::RealMul, B.convert(Bits, Type::real()),
                    B.real(0x1p-53));
  }
  }
  llvm_unreachable("unknown built-in function");
}

} // namespace lilac::script
