// Tests, converts and prints values of any kind.

#include "Operands.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::basic {

using core::Comparison;
using core::Opcode;
using core::Service;
using core::Value;

static unsigned indexOf(KindSet Single) { return countr_zero(Single); }

core::Type representationOf(KindSet Kinds) {
  return isSingle(Kinds) ? payloadOf(firstOf(Kinds)) : core::Type::any();
}

core::Function *addKinds(core::Module &M, Location Loc) {
  for (const KindSet One : OperandBuilder::each(Anything)) {
    const Kind K = firstOf(One);
    M.Kinds.push_back(
        {M.save(One & Arrays ? spelling(elementOf(K)).lower() + "-array"
                             : spelling(typeFor(One)).lower()),
         payloadOf(K)});
  }
  core::Function *Namer = M.addFunction("name.kind", core::Type::none(), Loc);
  Namer->IsHidden = true;
  Value *Named = M.addParameter(*Namer, "value", core::Type::any());
  core::define(M, *Namer, [&](core::Builder &B) {
    OperandBuilder Out(B, Namer);
    Out.dispatch({Named, Anything}, OperandBuilder::each(Anything),
                 [&](const Operand &O) { Out.print(describe(O.Kinds)); });
  });
  return Namer;
}

SmallVector<KindSet, KindCount> OperandBuilder::each(KindSet Kinds) {
  SmallVector<KindSet, KindCount> Groups;
  for (; Kinds; Kinds &= Kinds - 1)
    Groups.push_back(only(firstOf(Kinds)));
  return Groups;
}

Value *OperandBuilder::has(const Operand &O, KindSet Kinds) {
  const KindSet Common = O.Kinds & Kinds;
  if (!Common || Common == O.Kinds)
    return B.boolean(Common != 0);
  return B.hasKind(O.V, Common);
}

Operand OperandBuilder::narrow(const Operand &O, KindSet Kinds) {
  const KindSet Common = O.Kinds & Kinds;
  if (Common == O.Kinds)
    return O;
  // With no kind in common this code is unreachable, so any value of the right
  // type will do.
  if (!Common)
    return {B.zero(payloadOf(firstOf(Kinds))), only(firstOf(Kinds))};
  return {isSingle(Common) ? B.unbox(O.V, indexOf(Common)) : O.V, Common};
}

Value *OperandBuilder::widen(const Operand &O, KindSet Kinds) {
  return O.isPlain() && !isSingle(Kinds) ? B.box(O.V, indexOf(O.Kinds)) : O.V;
}

Operand OperandBuilder::pinAsBit(const Operand &O) {
  return {B.compare(Comparison::NotEqual, O.V, B.integer(0)), Bits};
}

Operand OperandBuilder::require(const Operand &O, KindSet Kinds,
                                const Twine &What, StringRef Advice) {
  if (O.IsPin && Kinds == Bits)
    return pinAsBit(O);
  if (O.Kinds & ~Kinds)
    mismatchIf(B.invert(has(O, Kinds)),
               What + " must be " + describe(Kinds) + ", but this is ", O,
               Advice);
  return narrow(O, Kinds);
}

void OperandBuilder::mismatchIf(Value *Failed, const Twine &Message,
                                ArrayRef<Operand> Found, StringRef Advice) {
  B.trapIf(Failed, "type mismatch", [&] {
    B.runtime(Service::beginTrap);
    print("type mismatch: " + Message);
    interleave(
        Found,
        [&](const Operand &O) {
          if (O.isPlain())
            print(describe(O.Kinds));
          else
            B.call(KindNamer, O.V);
        },
        [&] { print(" and "); });
    if (!Advice.empty())
      print(Advice);
    B.runtime(Service::endTrap);
  });
}

void OperandBuilder::dispatch(const Operand &O, ArrayRef<KindSet> Groups,
                              function_ref<void(const Operand &)> Arm) {
  while (Groups.size() > 1 && !(O.Kinds & Groups.front()))
    Groups = Groups.drop_front();
  const KindSet First = Groups.front();
  const ArrayRef<KindSet> Others = Groups.drop_front();
  if (none_of(Others, [&](KindSet Group) { return O.Kinds & Group; })) {
    Arm(narrow(O, First));
    return;
  }
  B.ifThen(
      has(O, First), [&] { Arm(narrow(O, First)); },
      [&] { dispatch(O, Others, Arm); });
}

Operand OperandBuilder::dispatch(const Operand &O, ArrayRef<KindSet> Groups,
                                 KindSet Result,
                                 function_ref<Operand(const Operand &)> Arm) {
  if (O.isPlain() && isSingle(Result))
    return Arm(O);
  core::Variable *Chosen = B.variable("", representationOf(Result));
  dispatch(O, Groups, [&](const Operand &Known) {
    B.set(Chosen, widen(Arm(Known), Result));
  });
  return {B.get(Chosen), Result};
}

Value *OperandBuilder::isOutside(Value *Number, core::Range Allowed) {
  Value *Under = B.compare(Comparison::Less, Number,
                           B.integer(static_cast<int64_t>(Allowed.Low)));
  if (Allowed.High == INT64_MAX)
    return Under;
  return B.binary(Opcode::Or, Under,
                  B.compare(Comparison::Greater, Number,
                            B.integer(static_cast<int64_t>(Allowed.High))));
}

void OperandBuilder::checkRange(const Operand &Number, core::Range Allowed,
                                Service Trap, StringRef For) {
  if (!Number.Bounds.within(Allowed))
    B.trapIf(isOutside(Number.V, Allowed), "out of range",
             [&] { trapRange(Number.V, Allowed, Trap, For); });
}

void OperandBuilder::trapRange(Value *Number, core::Range Allowed, Service Trap,
                               StringRef For) {
  B.runtime(Trap,
            {Number, B.text(For), B.integer(static_cast<int64_t>(Allowed.Low)),
             B.integer(static_cast<int64_t>(Allowed.High))});
}

Value *OperandBuilder::wrap(Value *Number, Type Ty) {
  const core::Range Held = rangeOf(Ty);
  if (Held.isNatural())
    return B.binary(Opcode::And, Number,
                    B.integer(static_cast<int64_t>(Held.High)));
  return B.binary(Opcode::SignExtend, Number, B.integer(Held.signedBits()));
}

void OperandBuilder::print(const Twine &Text) {
  B.runtime(Service::printText, B.text(Text.str()));
}

void OperandBuilder::print(const Operand &O) {
  dispatch(O, each(Scalars), [&](const Operand &Known) {
    if (Known.Kinds == Numbers)
      B.runtime(Service::printInt, Known.V);
    else if (Known.Kinds == Chars)
      B.runtime(Service::printByte, Known.V);
    else if (Known.Kinds == Bits)
      B.ifThen(Known.V, [&] { print("TRUE"); }, [&] { print("FALSE"); });
    else if (!Known.V->IsConstant)
      B.runtime(Service::printString, Known.V);
    else if (!Known.V->Bytes.empty())
      print(Known.V->Bytes);
  });
}

Value *OperandBuilder::toString(const Operand &O) {
  auto Convert = [&](const Operand &Known) -> Operand {
    if (Known.Kinds == Numbers)
      return {B.runtime(Service::stringOfInt, Known.V), Strings};
    if (Known.Kinds == Chars)
      return {B.runtime(Service::stringOfByte, Known.V), Strings};
    if (Known.Kinds == Strings)
      return Known;
    return {B.choose(
                Known.V, [&] { return B.string("TRUE"); },
                [&] { return B.string("FALSE"); }),
            Strings};
  };
  return dispatch(O, each(Scalars), Strings, Convert).V;
}

} // namespace lilac::basic
