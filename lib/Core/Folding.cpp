// What operations give, as a function of the ranges of their operands.

#include "lilac/Core/Folding.h"

#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace lilac::core {

static Range truth(bool CanBeFalse, bool CanBeTrue) {
  return Range{CanBeFalse ? 0 : 1, CanBeTrue ? 1 : 0}.meet({0, 1});
}

static Range exactResult(Opcode Code, ArrayRef<Range> In) {
  switch (Code) {
  case Opcode::Add:
  case Opcode::AddOverflows:
    return In[0] + In[1];
  case Opcode::Sub:
  case Opcode::SubOverflows:
    return In[0] - In[1];
  case Opcode::Mul:
  case Opcode::MulOverflows:
    return In[0] * In[1];
  case Opcode::Div:
    return In[0] / In[1];
  case Opcode::Rem:
    return In[0] % In[1];
  case Opcode::Neg:
    return -In[0];
  default:
    return In[0].power(In[1]);
  }
}

static Outcome arithmetic(const Op &O, ArrayRef<Range> In) {
  Range Limits = Range::of(O.result()->Ty);
  Range Exact = exactResult(O.Code, In);
  if (O.is(Opcode::Mul) && O.operand(0) == O.operand(1))
    Exact = Exact.meet(Range::atLeast(0));
  bool Fits = Exact.within(Limits);
  bool IsSafe = Fits;
  if (O.is(Opcode::Rem))
    IsSafe = (In[0] / In[1]).within(Limits);
  if (O.is(Opcode::Pow))
    IsSafe = Exact.within(Limits.meet(Range::word())) && In[1].isNatural();
  if (Fits || O.Mode != Overflow::Wrap)
    return {Exact.meet(Limits), IsSafe};
  return {Limits, false};
}

static Outcome check(const Op &O, ArrayRef<Range> In) {
  switch (O.Code) {
  case Opcode::CheckIndex:
    return {In[0].meet({0, In[1].High - 1}), In[0].within({0, In[1].Low - 1})};
  case Opcode::CheckDivisor:
    return {In[0].without(0), !In[0].contains(0)};
  case Opcode::CheckSize:
    return {In[0].meet(Range::atLeast(0)), In[0].isNatural()};
  default:
    return {Range::all(), false};
  }
}

static Range comparison(Opcode Code, Range Left, Range Right) {
  bool CanMeet = !Left.meet(Right).isEmpty();
  bool CanDiffer = !Left.isSingle() || Left != Right;
  switch (Code) {
  case Opcode::Equal:
    return truth(CanDiffer, CanMeet);
  case Opcode::NotEqual:
    return truth(CanMeet, CanDiffer);
  case Opcode::LessEqual:
    return truth(Left.High > Right.Low, Left.Low <= Right.High);
  case Opcode::Below:
    if (!Left.isNatural() || !Right.isNatural())
      return {0, 1};
    [[fallthrough]];
  default:
    return truth(Left.High >= Right.Low, Left.Low < Right.High);
  }
}

static Range signExtended(Range R, unsigned Bits) {
  Range Held = Range::ofSignedBits(Bits);
  if (R.within(Held))
    return R;
  return R.isSingle() ? Range::exactly(SignExtend64(R.Low, Bits)) : Held;
}

/// Whether `Max` takes an int of this range and its true negation.
static bool isAbsoluteValue(const Op &Max, Range Of) {
  Op *Negation = Max.operand(1)->definedBy(Opcode::Neg);
  return Negation && Negation->operand(0) == Max.operand(0) &&
         (Negation->Mode != Overflow::Wrap || !Of.contains(INT64_MIN));
}

static Range pure(const Op &O, ArrayRef<Range> In) {
  Range Limits = Range::of(O.result()->Ty);
  bool IsBool = O.result()->Ty.is(TypeKind::Bool);
  switch (O.Code) {
  case Opcode::And:
    return IsBool ? In[0].min(In[1]) : In[0] & In[1];
  case Opcode::Or:
    return IsBool ? In[0].max(In[1]) : In[0] | In[1];
  case Opcode::Xor:
    return In[0] ^ In[1];
  case Opcode::Not:
    return Range::exactly(IsBool ? 1 : -1) - In[0];
  case Opcode::ShiftLeft: {
    Range Exact = In[0].shiftLeft(In[1]);
    return Exact.within(Limits) ? Exact : Limits;
  }
  case Opcode::ShiftRight:
    return In[0].shiftRight(In[1]);
  case Opcode::SignExtend:
    return signExtended(In[0], O.operand(1)->Bits);
  case Opcode::PopCount:
    return In[0].popCount();
  case Opcode::Root:
    return In[0].root();
  case Opcode::BitWidth:
    return {0, In[0].isNatural() ? In[0].signedBits() - 1 : 64};
  case Opcode::Min:
    return In[0].min(In[1]);
  case Opcode::Max:
    return In[0].max(In[1]).meet(isAbsoluteValue(O, In[0]) ? Range::atLeast(0)
                                                           : Limits);
  case Opcode::Select:
    return (In[0].contains(1) ? In[1] : Range::none())
        .join(In[0].contains(0) ? In[2] : Range::none());
  case Opcode::Convert:
    return In[0].within(Limits) ? In[0] : Limits;
  case Opcode::Length:
  case Opcode::Promote:
  case Opcode::Demote:
    return In[0];
  case Opcode::IsSmall:
    return truth(!In[0].within(Range::small()),
                 !In[0].meet(Range::small()).isEmpty());
  case Opcode::FitsWord:
    return truth(!In[0].within(Range::word()),
                 !In[0].meet(Range::word()).isEmpty());
  case Opcode::MulAddRem:
    return ((In[0] * In[1]) + In[2]) % In[3];
  case Opcode::FirstLane:
    return {0, O.operand(0)->Ty.Lanes};
  case Opcode::Equal:
  case Opcode::NotEqual:
  case Opcode::Less:
  case Opcode::LessEqual:
  case Opcode::Below:
    return comparison(O.Code, In[0], In[1]);
  case Opcode::AddOverflows:
  case Opcode::SubOverflows:
  case Opcode::MulOverflows: {
    Range Exact = exactResult(O.Code, In);
    return truth(!Exact.meet(Range::word()).isEmpty(),
                 !Exact.within(Range::word()));
  }
  default:
    return Limits;
  }
}

Outcome evaluate(const Op &O, ArrayRef<Range> Operands) {
  if (O.is(OpClass::Check))
    return check(O, Operands);
  if (O.Results.empty())
    return {Range::all(), false};
  if (O.result()->Ty.isVector() || O.is(OpClass::Acts))
    return {Range::of(O.result()->Ty), false};
  if (O.is(OpClass::Arithmetic))
    return arithmetic(O, Operands);
  return {pure(O, Operands).meet(Range::of(O.result()->Ty)), true};
}

} // namespace lilac::core
