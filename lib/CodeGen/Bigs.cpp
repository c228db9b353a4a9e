// Emits unbounded ints, whose form Runtime/Big.h gives.
//
// An operation is done on the words first. If the operands and the result are
// all small, that is the answer and no reference is involved. Otherwise the
// runtime does it again. A test is left out where a range decides it, or where
// a large operand is sure to show in the result.

#include "Emitter.h"

#include "lilac/Runtime/Big.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Opcode;
using core::Range;
using core::Service;

static Service slowPathOf(Opcode Code) {
  switch (Code) {
  case Opcode::Add:
    return Service::addBigs;
  case Opcode::Mul:
    return Service::multiplyBigs;
  case Opcode::Div:
    return Service::divideBigs;
  case Opcode::Rem:
    return Service::remainderOfBigs;
  case Opcode::Pow:
    return Service::powerOfBigs;
  case Opcode::And:
    return Service::andBigs;
  case Opcode::Or:
    return Service::orBigs;
  case Opcode::Xor:
    return Service::xorBigs;
  case Opcode::ShiftRight:
    return Service::shiftBigRight;
  case Opcode::PopCount:
    return Service::popCountOfBig;
  case Opcode::Root:
    return Service::rootOfBig;
  default:
    return Service::subtractBigs;
  }
}

static Range rangeOf(const Op &O, unsigned Index) {
  return O.operand(Index)->Known.meet(O.OperandRange);
}

Value *FunctionEmitter::isLarge(Value *Word, Range Known) {
  Value *Limit = B.getInt64(runtime::SmallLimit);
  if (Known.within(Range::small()))
    return B.getFalse();
  return Known.isNatural() ? B.CreateICmpUGE(Word, Limit, "large")
                           : B.CreateIsNeg(B.CreateAdd(Word, Limit), "large");
}

/// Computes `O` as if both operands were small. Gives the result, and a flag
/// that is set if the result is not small.
std::pair<Value *, Value *>
FunctionEmitter::smallResult(const Op &O, Value *Left, Value *Right) {
  bool AreNatural = rangeOf(O, 0).isNatural() && O.Operands.size() == 2 &&
                    rangeOf(O, 1).isNatural();
  // A large operand that was not tested may give any word.
  Range Words = AreNatural && !O.is(Opcode::Sub) ? Range::atLeast(0) : Range();
  auto Tested = [&](Value *Result) {
    return std::pair(Result, isLarge(Result, Words));
  };
  switch (O.Code) {
  case Opcode::Add:
    return Tested(B.CreateAdd(Left, Right));
  case Opcode::Mul: {
    Value *Both =
        B.CreateBinaryIntrinsic(Intrinsic::smul_with_overflow, Left, Right);
    auto [Product, IsLarge] = Tested(B.CreateExtractValue(Both, 0));
    return {Product, B.CreateOr(B.CreateExtractValue(Both, 1), IsLarge)};
  }
  case Opcode::Div:
    if (AreNatural)
      return {B.CreateUDiv(Left, Right), B.getFalse()};
    if (!rangeOf(O, 1).contains(-1))
      return {B.CreateSDiv(Left, Right), B.getFalse()};
    return Tested(B.CreateSDiv(Left, Right));
  case Opcode::Rem:
    return {AreNatural ? B.CreateURem(Left, Right) : B.CreateSRem(Left, Right),
            B.getFalse()};
  case Opcode::And:
    return {B.CreateAnd(Left, Right), B.getFalse()};
  case Opcode::Or:
    return {B.CreateOr(Left, Right), B.getFalse()};
  case Opcode::Xor:
    return {B.CreateXor(Left, Right), B.getFalse()};
  case Opcode::ShiftRight:
  case Opcode::PopCount:
  case Opcode::Root:
    return {pure(O).front(), B.getFalse()};
  default:
    return Tested(B.CreateSub(Left, Right));
  }
}

/// Whether the result on words is large whenever an operand is.
static bool showsLargeOperand(const Op &O) {
  constexpr Range Modest = {-runtime::ModestLimit, runtime::ModestLimit};
  auto Either = [&](auto Holds) {
    return Holds(rangeOf(O, 0)) || Holds(rangeOf(O, 1));
  };
  switch (O.Code) {
  case Opcode::Neg:
    return true;
  case Opcode::Add:
    if (rangeOf(O, 0).isNatural() && rangeOf(O, 1).isNatural())
      return true;
    [[fallthrough]];
  case Opcode::Sub:
    return Either([&](Range R) { return R.within(Modest); });
  case Opcode::Mul:
    return Either(
        [](Range R) { return R.within(Range::small()) && !R.contains(0); });
  default:
    return false;
  }
}

Value *FunctionEmitter::bigArithmetic(const Op &O) {
  // The runtime takes the operand of a unary operation second, after a 0.
  bool IsUnary = O.Operands.size() == 1;
  Value *Left = IsUnary ? B.getInt64(0) : operand(O, 0);
  Value *Right = parts(O.Operands.back()).front();
  auto CallRuntime = [&] {
    return callService(slowPathOf(O.Code), O.Loc,
                       {Left, Right, B.getInt64(O.Consumed << int(IsUnary))});
  };
  if (O.is(Opcode::Pow))
    return CallRuntime();
  // Dividing the words cannot fault, since `INT64_MIN` encodes no int.
  auto [Result, Failed] = smallResult(O, Left, Right);
  if (!showsLargeOperand(O))
    for (unsigned Index = 0; Index != O.Operands.size(); ++Index)
      Failed =
          B.CreateOr(isLarge(operand(O, Index), rangeOf(O, Index)), Failed);
  return unlessRare(Failed, Result, CallRuntime);
}

/// The words compare as the ints do, unless both are large.
Value *FunctionEmitter::bigComparison(const Op &O) {
  CmpInst::Predicate How = O.is(Opcode::Equal)      ? CmpInst::ICMP_EQ
                           : O.is(Opcode::NotEqual) ? CmpInst::ICMP_NE
                           : O.is(Opcode::Less)     ? CmpInst::ICMP_SLT
                                                    : CmpInst::ICMP_SLE;
  Parts Both = allParts(O.Operands);
  Value *Plain = B.CreateICmp(How, Both[0], Both[1]);
  if (rangeOf(O, 0).within(Range::small()) ||
      rangeOf(O, 1).within(Range::small()))
    return Plain;
  return unlessRare(isLarge(Both[0], rangeOf(O, 0)), Plain, [&] {
    return B.CreateICmp(How, callService(Service::compareBigs, O.Loc, Both),
                        B.getInt64(0));
  });
}

Value *FunctionEmitter::big(const Op &O) {
  if (O.computesBig())
    return bigArithmetic(O);
  Value *Word = operand(O, 0);
  if (O.is(Opcode::IsSmall))
    return B.CreateNot(isLarge(Word, O.operand(0)->Known));
  if (O.is(Opcode::FitsWord))
    return unlessRare(isLarge(Word, O.operand(0)->Known), B.getTrue(), [&] {
      Value *Sign =
          B.CreateAShr(callService(Service::intOfBig, O.Loc, Word), 63);
      return B.CreateICmpEQ(callService(Service::upperWordOfBig, O.Loc, Word),
                            Sign);
    });
  if (O.result()->Ty == core::Type::boolean())
    return bigComparison(O);
  if (!O.is(Opcode::Convert) && O.result()->Known.within(Range::small()))
    return Word;
  return unlessRare(isLarge(Word, O.operand(0)->Known), Word, [&] {
    return callService(O.is(Opcode::Promote) ? Service::bigOfInt
                                             : Service::intOfBig,
                       O.Loc, Word);
  });
}

void FunctionEmitter::countBig(const Op &O) {
  Value *Word = operand(O, 0);
  unlessRare(isLarge(Word, O.operand(0)->Known), nullptr, [&]() -> Value * {
    Value *Object = B.CreateIntToPtr(B.CreateAnd(Word, runtime::BigAddressMask),
                                     B.getPtrTy());
    LoadInst *Before = B.CreateLoad(B.getInt64Ty(), Object, "references");
    Value *After =
        B.CreateAdd(Before, B.getInt64(O.is(Opcode::Retain) ? 1 : -1));
    Before->setMetadata(LLVMContext::MD_tbaa, Shared.aliasTag("bigs"));
    B.CreateStore(After, Object)
        ->setMetadata(LLVMContext::MD_tbaa, Shared.aliasTag("bigs"));
    if (O.is(Opcode::Release))
      unlessRare(B.CreateIsNull(After), nullptr,
                 [&] { return callService(Service::freeBig, O.Loc, Word); });
    return nullptr;
  });
}

} // namespace lilac::codegen
