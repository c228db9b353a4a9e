// Lowers the built-in functions of text and of the outside world, and the
// indexing of strings.

#include "Lowering.h"

using namespace llvm;

namespace lilac::script {
using core::Comparison;
using core::Opcode;
using core::Service;
using core::Type;
using core::Value;

std::string argumentOf(Builtin Which) {
  static constexpr StringRef Spellings[] = {
#define BUILTIN(Name, Spelling, ...) Spelling,
#include "Builtins.def"
  };
  return ("an argument of '" + Spellings[to_underlying(Which)] + "'").str();
}

Value *Lowering::character(Value *Of, Value *Position) {
  Value *Text = textOf(Of, String | Number);
  require(Position, Number, "a position");
  Value *Found = B.runtime(Service::characterAt, {Text, indexOf(Position)});
  trapIf(B.runtime(Service::equalStrings, {Found, B.string("")}), OutOfBounds,
         [&] {
           Value *Count = whole(B.runtime(Service::characterCount, Text));
           trap(OutOfBounds,
                {"position ", Position, " of ", Text, ", whose length is ",
                 Count, "; positions start at 1"});
         });
  return Found;
}

Value *Lowering::substring(Arguments Given) {
  Value *Text = stringOf(Given[0], argumentOf(Builtin::Substr));
  Value *Start = numberOf(Given[1], "the start of 'substr'");
  Value *Count = B.integer(INT64_MAX);
  if (Given.size() > 2) {
    require(Given[2], Number, "the count of 'substr'");
    Count = B.binary(Opcode::Max, B.integer(0), intOf(Given[2]));
  }
  trapUnless(B.test(Opcode::RealLessEqual, B.real(1), Start), OutOfBounds,
             {"'substr' got the start ", Given[1], "; positions start at 1"});
  return B.runtime(Service::characterPart, {Text, indexOf(Given[1]), Count});
}

Value *Lowering::codeOf(Value *Text) {
  trapIf(B.runtime(Service::equalStrings, {Text, B.string("")}), OutOfBounds,
         {"'code' got an empty string"});
  return whole(B.runtime(Service::codeOfCharacter, Text));
}

Value *Lowering::characterOf(Value *Code) {
  constexpr int64_t CodeCount = 0x110000;
  constexpr int64_t FirstSurrogate = 0xD800;
  constexpr int64_t SurrogateCount = 0x800;
  require(Code, Number, argumentOf(Builtin::Char));
  Value *N = intOf(Code);
  Value *IsSurrogate = B.test(
      Opcode::Below, B.wrapping(Opcode::Sub, N, B.integer(FirstSurrogate)),
      B.integer(SurrogateCount));
  Value *Exists = both(B.test(Opcode::Below, N, B.integer(CodeCount)),
                       opposite(IsSurrogate));
  trapUnless(both(Exists, isWhole(Code)), OutOfRange,
             {"'char' got ", Code, ", which is the code of no character"});
  return B.runtime(Service::characterOfCode, N);
}

Value *Lowering::withDecimals(Value *X, Value *Count) {
  constexpr double MostDecimals = 17;
  X = numberOf(X, argumentOf(Builtin::Fixed));
  Value *N = numberOf(Count, argumentOf(Builtin::Fixed));
  Value *IsNatural = B.compare(Comparison::GreaterEqual, N, B.real(0));
  trapUnless(both(IsNatural,
                  B.compare(Comparison::LessEqual, N, B.real(MostDecimals))),
             OutOfRange, {"'fixed' got ", Count, " decimals, but takes 0..17"});
  return B.runtime(Service::stringOfDecimals,
                   {X, B.convert(N, Type::integer())});
}

core::Values Lowering::stringsOf(Builtin Which, Arguments Given) {
  core::Values Strings;
  for (Value *V : Given)
    Strings.push_back(stringOf(V, argumentOf(Which)));
  return Strings;
}

Value *Lowering::builtin(Builtin Which, Arguments Given) {
  if (Which >= Builtin::List)
    return collectionBuiltin(Which, Given);
  auto Text = [&] { return stringOf(Given[0], argumentOf(Which)); };
  auto Runtime = [&](Service Routine) {
    return B.runtime(Routine, stringsOf(Which, Given));
  };
  auto Attempt = [&](Service Routine) {
    return attempt(Routine, stringsOf(Which, Given));
  };
  switch (Which) {
  case Builtin::Length:
    return length(Given[0]);
  case Builtin::Substr:
    return substring(Given);
  case Builtin::Find:
    return whole(B.wrapping(Opcode::Add, Runtime(Service::findCharacters),
                            B.integer(1)));
  case Builtin::Trim:
    return Runtime(Service::trimString);
  case Builtin::Upper:
    return Runtime(Service::upperString);
  case Builtin::Lower:
    return Runtime(Service::lowerString);
  case Builtin::Uppercase:
    return Runtime(Service::upperCharacters);
  case Builtin::Lowercase:
    return Runtime(Service::lowerCharacters);
  case Builtin::Replace:
    return Runtime(Service::replaceCharacters);
  case Builtin::StartsWith:
    return Runtime(Service::startsWith);
  case Builtin::IsSpace:
    return Runtime(Service::isBlank);
  case Builtin::Number: {
    Value *Spelt = Text();
    if (isGuarded())
      trapUnless(B.runtime(Service::spellsReal, Spelt), "bad input",
                 {Spelt, " is not a number"});
    return parseNumber(Spelt);
  }
  case Builtin::Code:
    return codeOf(Text());
  case Builtin::Char:
    return characterOf(Given[0]);
  case Builtin::Text:
    return textOf(Given[0]);
  case Builtin::Kind:
    return kindOf(Given[0]);
  case Builtin::Fixed:
    return withDecimals(Given[0], Given[1]);
  case Builtin::Write:
    print(Given[0]);
    return nullptr;
  case Builtin::AtEnd:
    return Runtime(Service::hasInputEnded);
  case Builtin::ReadFile:
    return Attempt(Service::readTextFile);
  case Builtin::WriteFile:
    return Attempt(Service::writeTextFile);
  case Builtin::AppendFile:
    return Attempt(Service::appendToFile);
  case Builtin::FileExists:
    return Runtime(Service::hasFile);
  case Builtin::Clock:
    return Runtime(Service::readSeconds);
  case Builtin::Fail:
    trap("", Piece(Verbatim{Text()}));
    return nullptr;
  default:
    return numericBuiltin(Which, Given);
  }
}

} // namespace lilac::script
