// The languages' values as Core values, and their conversions.

#include "Operands.h"

using namespace llvm;

namespace lilac::script {
using core::Builder;
using core::Opcode;
using core::Service;
using core::Type;
using core::Value;

Shared::Shared(core::Module &M, Dialect Spoken, bool NeedsAllKinds)
    : M(M), Spoken(Spoken), Present(Unset | Real | String),
      Describe(M.addFunction("describe", Type::string())) {
  M.Kinds = {{"unset", Type::boolean()},
             {"number", Type::real()},
             {"string", Type::string()}};
  if (NeedsAllKinds || M.HasBigs) {
    Present |= Collection | Failure | (M.HasBigs ? Exact : 0);
    M.Kinds.append({{"list", Type::collection()},
                    {"map", Type::collection()},
                    {"integer", M.HasBigs ? Type::big() : Type::boolean()},
                    {"failure", Type::string()}});
  }
  Describe->IsHidden = true;
  Value *V = M.addParameter(*Describe, "value", Type::any());
  core::define(M, *Describe, [&](Builder &B) {
    B.ret(OperandBuilder(*this, B).describe(V));
  });
}

KindSet OperandBuilder::kindOfBare(const Value *V) const {
  if (V->Ty == Type::string())
    return String;
  return V->Ty == Type::real() || !mayBe(Exact) ? Real : Exact;
}

Value *OperandBuilder::box(Value *Payload, KindSet Kind) {
  return B.box(Payload, countr_zero(Kind));
}

Value *OperandBuilder::tagged(Value *V) {
  return V->Ty == Type::any() ? V : box(as(V, kindOfBare(V)), kindOfBare(V));
}

Value *OperandBuilder::as(Value *V, KindSet Kind) {
  if (V->Ty == Type::any())
    return B.unbox(V, countr_zero(Kind));
  const Type Payload = Program.M.Kinds[countr_zero(Kind)].Payload;
  // A bare value of another kind has trapped before it gets here.
  if (kindOfBare(V) != Kind)
    return B.zero(Payload);
  if (V->Ty == Type::boolean() && Kind == Exact)
    V = B.convert(V, Type::integer());
  return B.convert(V, Payload);
}

Value *OperandBuilder::whole(Value *Int) {
  if (mayBe(Exact))
    return B.convert(Int, Type::big());
  return Int->IsConstant ? B.real(static_cast<double>(Int->Bits))
                         : B.convert(Int, Type::real());
}

Value *OperandBuilder::is(Value *V, KindSet Kinds) {
  if (V->Ty != Type::any())
    return B.boolean(kindOfBare(V) & Kinds);
  return mayBe(Kinds) ? B.hasKind(V, Kinds & Program.Present)
                      : B.boolean(false);
}

Value *OperandBuilder::areBoth(Value *Left, Value *Right, KindSet Kinds) {
  Value *First = is(Left, Kinds);
  return both(First, is(Right, Kinds));
}

Value *OperandBuilder::both(Value *First, Value *Second) {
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

Value *OperandBuilder::opposite(Value *Truth) {
  return Truth->IsConstant ? B.boolean(Truth->is(0)) : B.invert(Truth);
}

/// Of a real or an exact integer.
Value *OperandBuilder::isZero(Value *X) {
  if (X->IsConstant)
    return B.boolean(X->Ty == Type::real() ? X->real() == 0 : X->is(0));
  return B.compare(core::Comparison::Equal, X, B.zero(X->Ty));
}

Value *OperandBuilder::choose(Value *Condition, Arm Then, Arm Else) {
  if (Condition->IsConstant)
    return Condition->is(1) ? Then() : Else();
  return B.choose(Condition, Then, Else);
}

Value *OperandBuilder::chooseOperand(Value *Condition, Arm Then, Arm Else) {
  auto Joinable = [&](Value *V) {
    return Condition->IsConstant ? V : tagged(V);
  };
  return choose(
      Condition, [&] { return Joinable(Then()); },
      [&] { return Joinable(Else()); });
}

void OperandBuilder::branch(Value *Condition, Builder::Body Then,
                            Builder::Body Else) {
  if (!Condition->IsConstant)
    B.ifThen(Condition, Then, Else);
  else if (const Builder::Body Taken = Condition->is(1) ? Then : Else)
    Taken();
}

Value *OperandBuilder::realOf(Value *V) {
  if (V->Ty == Type::boolean())
    return B.convert(V, Type::real());
  if (V->Ty == Type::big() && V->IsConstant)
    return B.real(static_cast<double>(V->Bits));
  return choose(
      is(V, Exact), [&] { return B.runtime(Service::realOfBig, as(V, Exact)); },
      [&] { return as(V, Real); });
}

Value *OperandBuilder::intOf(Value *V) {
  auto Truncated = [&] { return B.convert(realOf(V), Type::integer()); };
  return choose(
      is(V, Exact),
      [&] {
        Value *X = as(V, Exact);
        return choose(
            X->IsConstant ? B.boolean(true) : B.isSmall(X),
            [&] { return B.convert(X, Type::integer()); }, Truncated);
      },
      [&] { return B.convert(as(V, Real), Type::integer()); });
}

Value *OperandBuilder::collectionOf(Value *V) {
  return choose(
      is(V, List), [&] { return as(V, List); }, [&] { return as(V, Map); });
}

Value *OperandBuilder::textOf(Value *V, KindSet Kinds) {
  const Service Spell = Program.Spoken == Dialect::Alien
                            ? Service::stringOfFixed
                            : Service::stringOfReal;
  auto OfOthers = [&] {
    return choose(
        is(V, Kinds & Collection),
        [&] { return B.runtime(Service::stringOfCollection, collectionOf(V)); },
        [&] { return as(V, String); });
  };
  return choose(
      is(V, Real), [&] { return B.runtime(Spell, as(V, Real)); },
      [&] {
        return choose(
            is(V, Exact),
            [&] { return B.runtime(Service::stringOfBig, as(V, Exact)); },
            OfOthers);
      });
}

Value *OperandBuilder::kindOf(Value *V) {
  Value *Word = B.string("number");
  for (auto [Kind, Own] :
       {std::pair{String, "string"}, {List, "list"}, {Map, "map"}})
    Word = choose(
        is(V, Kind), [&] { return B.string(Own); }, [&] { return Word; });
  return Word;
}

Value *OperandBuilder::describe(Value *V) {
  auto OfNumber = [&] {
    return choose(
        is(V, Exact),
        [&] { return B.runtime(Service::describeBig, as(V, Exact)); },
        [&] { return B.runtime(Service::stringOfReal, as(V, Real)); });
  };
  return choose(
      is(V, String),
      [&] { return B.runtime(Service::quoteString, as(V, String)); },
      [&] {
        return choose(
            is(V, Collection),
            [&] {
              return B.runtime(Service::describeCollection, collectionOf(V));
            },
            OfNumber);
      });
}

} // namespace lilac::script
