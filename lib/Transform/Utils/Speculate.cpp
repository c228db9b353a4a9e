// Runs an operation where the program might not have run it:
//
//   check-index %k, %n           if not (%k below length %a) { bail out }
//   %x = load %a, %k       =>    %x = load %a, %k
//
// This is the one place that knows the preconditions of the operations that
// Opcodes.def marks `WithTest`. A test may be stricter than its precondition,
// since the code that it bails out to is the original.

#include "lilac/Transform/Utils/Speculate.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static Opcode overflowTestOf(Opcode Code) {
  return Code == Opcode::Add   ? Opcode::AddOverflows
         : Code == Opcode::Sub ? Opcode::SubOverflows
                               : Opcode::MulOverflows;
}

Value *exactArithmetic(Builder &B, Opcode Code, Value *Left, Value *Right,
                       BailOut BailIf) {
  BailIf(B.test(overflowTestOf(Code), Left, Right));
  return B.arithmetic(Code, Left, Right, Overflow::Never);
}

/// A bool that is true if the precondition of `O` may not hold.
static Value *violation(Builder &B, const Op &O, ArrayRef<Value *> In) {
  auto IsOutside = [&](Value *Index, Value *Limit) {
    return B.invert(B.test(Opcode::Below, Index, Limit));
  };
  switch (O.Code) {
  case Opcode::Div:
  case Opcode::Rem:
    return B.test(Opcode::LessEqual, In[1], B.integer(0));
  case Opcode::CheckDivisor:
    return B.test(Opcode::Equal, In[0], B.integer(0));
  case Opcode::Demote:
    return B.invert(B.isSmall(In[0]));
  case Opcode::CheckIndex:
    return IsOutside(In[0], In[1]);
  case Opcode::Load:
    return IsOutside(In[1], B.length(In[0]));
  default:
    llvm_unreachable("an operation that may be speculated needs its test");
  }
}

Value *speculate(Builder &B, const Op &O, ArrayRef<Value *> Operands,
                 bool MayWrap, BailOut BailIf) {
  assert(O.speculation() != Speculation::InPlace);
  if (O.is(OpClass::Arithmetic) && !O.is(Opcode::Div) && !O.is(Opcode::Rem)) {
    bool Negates = O.is(Opcode::Neg);
    Opcode Code = Negates ? Opcode::Sub : O.Code;
    Value *Left = Negates ? B.integer(0) : Operands.front();
    return MayWrap ? B.wrapping(Code, Left, Operands.back())
                   : exactArithmetic(B, Code, Left, Operands.back(), BailIf);
  }
  if (O.speculation() == Speculation::WithTest)
    BailIf(violation(B, O, Operands));
  if (O.Results.empty())
    return nullptr;
  Op *Copy = B.emit(O.Code, O.result()->Ty, Operands);
  Copy->Unpredictable = O.Unpredictable;
  Copy->result()->AliasClass = O.result()->AliasClass;
  return Copy->result();
}

void testInsteadOfTrapping(Builder &B, Op &O, BailOut BailIf) {
  if (O.is(Opcode::Neg)) {
    O.Code = Opcode::Sub;
    O.Operands.insert(O.Operands.begin(), B.integer(0));
    O.OperandRange = O.OperandRange.join(Range::exactly(0));
  }
  if (O.is(OpClass::Check) || O.is(Opcode::Div)) {
    BailIf(violation(B, O, O.Operands));
    O.Mode = Overflow::Never;
  } else {
    BailIf(B.test(overflowTestOf(O.Code), O.operand(0), O.operand(1)));
    O.Mode = Overflow::Tested;
  }
}

Value *recompute(Builder &B, const Cloner &Copies, Value *V,
                 function_ref<bool(Value *)> IsMissing) {
  DenseMap<Value *, Value *> Done;
  auto Visit = [&](auto &Self, Value *Part) -> Value * {
    if (!IsMissing(Part))
      return Copies[Part];
    if (Value *Known = Done.lookup(Part))
      return Known;
    Values In;
    for (Value *Operand : Part->Def->Operands)
      In.push_back(Self(Self, Operand));
    Op *Copy = B.emit(Part->Def->Code, Part->Ty, In);
    if (Copy->is(OpClass::Arithmetic))
      Copy->Mode = Overflow::Wrap;
    Copy->result()->AliasClass = Part->AliasClass;
    return Done[Part] = Copy->result();
  };
  return Visit(Visit, V);
}

} // namespace lilac::transform
