// Numbers and strings as Core values: their conversions, and their traps.

#include "Operands.h"

#include "llvm/ADT/Twine.h"

using namespace llvm;

namespace lilac::script {
using core::Builder;
using core::Opcode;
using core::Service;
using core::Type;
using core::Value;

Shared::Shared(core::Module &M, Dialect Spoken)
    : M(M), Spoken(Spoken), Show(M.addFunction("show", Type::none())) {
  M.Kinds = {{"unset", Type::boolean()},
             {"number", Type::real()},
             {"string", Type::string()}};
  Show->IsHidden = true;
  Value *V = M.addParameter(*Show, "value", Type::any());
  core::define(M, *Show, [&](Builder &B) {
    B.ifThen(
        B.hasKind(V, core::kindBit(String)),
        [&] { B.runtime(Service::printQuoted, B.unbox(V, String)); },
        [&] {
          B.runtime(Service::printString,
                    B.runtime(Service::stringOfReal, B.unbox(V, Number)));
        });
  });
}

static Kind kindOfBare(const Value *V) {
  return V->Ty == Type::string() ? String : Number;
}

Value *OperandBuilder::tagged(Value *V) {
  if (V->Ty == Type::any())
    return V;
  return B.box(as(V, kindOfBare(V)), kindOfBare(V));
}

Value *OperandBuilder::is(Value *V, Kind K) {
  return V->Ty == Type::any() ? B.hasKind(V, core::kindBit(K))
                              : B.boolean(kindOfBare(V) == K);
}

Value *OperandBuilder::areBoth(Value *Left, Value *Right, Kind K) {
  Value *First = is(Left, K);
  Value *Second = is(Right, K);
  if (First->is(0) || Second->is(1))
    return First;
  return Second->is(0) || First->is(1) ? Second
                                       : B.binary(Opcode::And, First, Second);
}

Value *OperandBuilder::either(Value *First, Value *Second) {
  if (First->is(1) || Second->is(0))
    return First;
  return First->is(0) || Second->is(1) ? Second
                                       : B.binary(Opcode::Or, First, Second);
}

Value *OperandBuilder::isZero(Value *Real) {
  return Real->IsConstant ? B.boolean(Real->real() == 0)
                          : B.test(Opcode::RealEqual, Real, B.real(0));
}

Value *OperandBuilder::opposite(Value *Truth) {
  return Truth->IsConstant ? B.boolean(Truth->is(0)) : B.invert(Truth);
}

Value *OperandBuilder::as(Value *V, Kind K) {
  if (V->Ty == Type::any())
    return B.unbox(V, K);
  Type Payload = Program.M.Kinds[K].Payload;
  // A bare value of the other kind has trapped before it gets here.
  return kindOfBare(V) == K ? B.convert(V, Payload) : B.zero(Payload);
}

Value *OperandBuilder::textOf(Value *V) {
  Service Spell = Program.Spoken == Dialect::Alien ? Service::stringOfFixed
                                                   : Service::stringOfReal;
  return choose(
      is(V, Number), [&] { return B.runtime(Spell, as(V, Number)); },
      [&] { return as(V, String); });
}

Value *OperandBuilder::numberOf(Value *V, const Twine &User) {
  trapUnless(is(V, Number), "type mismatch",
             {(User + " must be a number, but is the string ").str(), V});
  return as(V, Number);
}

Value *OperandBuilder::choose(Value *Condition, Builder::Arm Then,
                              Builder::Arm Else) {
  if (Condition->IsConstant)
    return Condition->is(1) ? Then() : Else();
  return B.choose(Condition, Then, Else);
}

void OperandBuilder::trap(StringRef Trap, ArrayRef<Piece> Details) {
  B.runtime(Service::beginTrap);
  std::string Words = (Trap + ": ").str();
  auto Flush = [&] {
    if (!Words.empty())
      B.runtime(Service::printText, B.text(std::exchange(Words, "")));
  };
  for (const Piece &Next : Details) {
    if (const auto *More = std::get_if<StringRef>(&Next)) {
      Words += *More;
      continue;
    }
    Flush();
    B.call(Program.Show, tagged(std::get<Value *>(Next)));
  }
  Flush();
  B.runtime(Service::endTrap);
}

void OperandBuilder::trapIf(Value *Failed, StringRef Trap,
                            ArrayRef<Piece> Details, bool IsInvariantOrAffine) {
  if (!Failed->is(0))
    B.trapIf(Failed, IsInvariantOrAffine ? Trap : "",
             [&] { trap(Trap, Details); });
}

void OperandBuilder::trapUnless(Value *Holds, StringRef Trap,
                                ArrayRef<Piece> Details) {
  trapIf(opposite(Holds), Trap, Details);
}

} // namespace lilac::script
