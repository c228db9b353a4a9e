// Constant folding and algebraic identities for one operation, such as
// `x + 0 => x` and `select(a < b, a, b) => min(a, b)`.
//
// Only what our own transforms gain from is here; LLVM knows the rest. No rule
// drops a trap: an operation that must trap is left to do so at run time.

#include "lilac/Transform/Scalar/Identities.h"

#include "lilac/Core/Folding.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static void rewrite(Op &O, Opcode Code, ArrayRef<Value *> Operands) {
  O.Code = Code;
  O.Operands.assign(Operands.begin(), Operands.end());
}

static Value *simplifyNot(Op &O) {
  Op *Inner = O.operand(0)->Def;
  if (Inner && Inner->is(Opcode::Not))
    return Inner->operand(0);
  if (!Inner || Inner->Operands.size() != 2 || !Inner->operand(0)->Ty.isWhole())
    return nullptr;
  static constexpr std::pair<Opcode, Opcode> Opposites[] = {
      {Opcode::Equal, Opcode::NotEqual},
      {Opcode::NotEqual, Opcode::Equal},
      {Opcode::Less, Opcode::LessEqual},
      {Opcode::LessEqual, Opcode::Less}};
  for (auto [Test, Opposite] : Opposites)
    if (Inner->is(Test))
      rewrite(O, Opposite, {Inner->operand(1), Inner->operand(0)});
  return nullptr;
}

static Value *simplifySelect(Op &O) {
  Value *Condition = O.operand(0);
  Value *IfTrue = O.operand(1);
  Value *IfFalse = O.operand(2);
  if (IfTrue == IfFalse || Condition->IsConstant)
    return Condition->is(0) ? IfFalse : IfTrue;
  if (IfTrue->Ty == Type::boolean()) {
    if (IfTrue->is(1))
      rewrite(O, Opcode::Or, {Condition, IfFalse});
    else if (IfFalse->is(0))
      rewrite(O, Opcode::And, {Condition, IfTrue});
    return nullptr;
  }
  Op *Test = Condition->Def;
  if (!Test || IfTrue->Ty != Type::integer() ||
      !(Test->is(Opcode::Less) || Test->is(Opcode::LessEqual)))
    return nullptr;
  if (Test->operand(0) == IfTrue && Test->operand(1) == IfFalse)
    rewrite(O, Opcode::Min, {IfTrue, IfFalse});
  else if (Test->operand(0) == IfFalse && Test->operand(1) == IfTrue)
    rewrite(O, Opcode::Max, {IfTrue, IfFalse});
  return nullptr;
}

/// The other operand, if one is the identity element.
static Value *besideIdentity(const Op &O, int64_t Identity, bool Commutes) {
  if (O.operand(1)->is(Identity))
    return O.operand(0);
  return Commutes && O.operand(0)->is(Identity) ? O.operand(1) : nullptr;
}

/// Folds an `Unbox` or a `HasKind` of a `Box` or a constant.
static Value *simplifyTagged(Module &M, const Op &O) {
  Op *Box = O.operand(0)->definedBy(Opcode::Box);
  if (!Box && !O.operand(0)->IsConstant)
    return nullptr;
  int64_t Kind = Box ? Box->operand(1)->Bits : 0;
  if (O.is(Opcode::HasKind))
    return M.boolean(O.operand(1)->Bits & kindBit(Kind));
  if (O.operand(1)->Bits != Kind)
    return nullptr;
  return Box ? Box->operand(0) : M.zero(O.result()->Ty);
}

static Value *simplifyShape(Module &M, Op &O) {
  if (O.is(Opcode::Pow) && O.takesBig() && O.operand(1)->is(2)) {
    rewrite(O, Opcode::Mul, {O.operand(0), O.operand(0)});
    O.Mode = Overflow::Never;
  }
  if (O.is(OpClass::Arithmetic) && !O.is(Opcode::Neg) && !O.is(Opcode::Rem)) {
    bool Sums = O.is(Opcode::Add) || O.is(Opcode::Sub);
    return besideIdentity(O, Sums ? 0 : 1,
                          O.is(Opcode::Add) || O.is(Opcode::Mul));
  }
  switch (O.Code) {
  case Opcode::And:
    return besideIdentity(O, O.result()->Ty.is(TypeKind::Bool) ? 1 : -1, true);
  case Opcode::Or:
  case Opcode::Xor:
    return besideIdentity(O, 0, true);
  case Opcode::ShiftLeft:
  case Opcode::ShiftRight:
    return besideIdentity(O, 0, false);
  case Opcode::SignExtend:
    return O.result()->Ty == Type::integer() &&
                   O.operand(0)->Known.within(
                       Range::ofSignedBits(O.operand(1)->Bits))
               ? O.operand(0)
               : nullptr;
  case Opcode::Convert:
    if (Op *Promote = O.operand(0)->definedBy(Opcode::Promote))
      return Promote->operand(0);
    return O.operand(0)->Ty == O.result()->Ty ? O.operand(0) : nullptr;
  case Opcode::Not:
    return simplifyNot(O);
  case Opcode::Select:
    return simplifySelect(O);
  case Opcode::Unbox:
  case Opcode::HasKind:
    return simplifyTagged(M, O);
  case Opcode::Demote:
    if (Op *Promote = O.operand(0)->definedBy(Opcode::Promote))
      return Promote->operand(0);
    return nullptr;
  case Opcode::Length:
    if (Op *New = O.operand(0)->definedBy(Opcode::NewArray))
      return New->operand(0);
    return nullptr;
  default:
    return nullptr;
  }
}

Value *asConstant(Module &M, const Value *V) {
  bool HasConstants = V->Ty == Type::big()
                          ? V->Known.within(Range::small())
                          : V->Ty.isWhole() || V->Ty == Type::boolean();
  if (!HasConstants || !V->Known.isSingle())
    return nullptr;
  return M.constant(V->Ty, static_cast<int64_t>(V->Known.Low));
}

bool applyIdentities(Module &M, Op &O, Value *&Same) {
  SmallVector<Range, 3> Ranges(
      map_range(O.Operands, [](Value *V) { return V->Known; }));
  auto [Result, IsSafe] = evaluate(O, Ranges);
  if (O.Results.empty())
    return IsSafe;
  Value *V = O.result();
  if (Range Both = V->Known.meet(Result); !Both.isEmpty())
    V->Known = Both;
  if (O.is(OpClass::Arithmetic) && V->Ty.isWhole()) {
    O.OperandRange = O.OperandRange.meet(Ranges.front().join(Ranges.back()));
    if (IsSafe)
      O.Mode = Overflow::Never;
  }
  Same = O.mayTrap() || O.mayOverflow() ? nullptr : asConstant(M, V);
  if (!Same)
    Same = simplifyShape(M, O);
  return Same;
}

} // namespace lilac::transform
