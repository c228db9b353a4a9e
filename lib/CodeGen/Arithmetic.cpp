// Emits arithmetic, checks and the other operations that only compute.

#include "Emitter.h"

#include "lilac/CodeGen/Markers.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Opcode;
using core::Overflow;
using core::Service;

Intrinsic::ID overflowIntrinsic(Opcode Code) {
  switch (Code) {
  case Opcode::Add:
  case Opcode::AddOverflows:
    return Intrinsic::sadd_with_overflow;
  case Opcode::Mul:
  case Opcode::MulOverflows:
    return Intrinsic::smul_with_overflow;
  default:
    return Intrinsic::ssub_with_overflow;
  }
}

void FunctionEmitter::trapIfProductFails(const Op &O, Value *Failed) {
  Parts Arguments = allParts(O.Operands);
  Service Trap = O.IsShift ? Service::trapScaling : Service::trapProduct;
  if (!O.Advice.empty()) {
    Trap = Service::trapProductWithAdvice;
    Arguments.append({Shared.bytes(O.Advice), B.getInt64(O.Advice.size())});
  }
  trapIf(Failed, Trap, O.Loc, Arguments);
}

Value *FunctionEmitter::checked(const Op &O) {
  Value *Left = O.is(Opcode::Neg) ? B.getInt64(0) : operand(O, 0);
  Value *Right = parts(O.Operands.back()).front();
  Value *Both = B.CreateBinaryIntrinsic(overflowIntrinsic(O.Code), Left, Right);
  Value *Result = B.CreateExtractValue(Both, 0);
  Value *Failed = B.CreateExtractValue(Both, 1, "overflow");
  if (O.is(Opcode::Neg))
    trapIf(Failed, Service::trapNegation, O.Loc, Result);
  else if (O.is(Opcode::Mul))
    trapIfProductFails(O, Failed);
  else
    trapIf(Failed,
           O.is(Opcode::Add) ? Service::trapSum : Service::trapDifference,
           O.Loc, {Result, Right});
  return Result;
}

/// Squares and powers of two are computed in line. The runtime computes all
/// other powers, and reports each one that fails.
Value *FunctionEmitter::power(const Op &O) {
  Value *Base = operand(O, 0);
  Value *Exponent = operand(O, 1);
  auto CallRuntime = [&] {
    return callService(O.Mode == Overflow::Trap ? Service::power
                                                : Service::wrappingPower,
                       O.Loc, {Base, Exponent});
  };
  Value *Quick = nullptr;
  Value *Failed = nullptr;
  if (O.operand(1)->is(2)) {
    Value *Both =
        B.CreateBinaryIntrinsic(Intrinsic::smul_with_overflow, Base, Base);
    Quick = B.CreateExtractValue(Both, 0);
    Failed = B.CreateExtractValue(Both, 1);
  } else if (O.operand(0)->is(2)) {
    Quick = B.CreateShl(B.getInt64(1), Exponent);
    Failed = B.CreateICmpUGT(Exponent, B.getInt64(62));
  } else {
    return CallRuntime();
  }
  if (O.Mode == Overflow::Never)
    return Quick;
  return unlessRare(Failed, Quick, CallRuntime);
}

Value *FunctionEmitter::arithmetic(const Op &O) {
  if (O.is(Opcode::Div) || O.is(Opcode::Rem))
    return divide(O);
  if (O.is(Opcode::Pow))
    return power(O);
  if (O.Mode == Overflow::Trap)
    return checked(O);
  bool Fits = O.Mode != Overflow::Wrap && !audits();
  if (O.is(Opcode::Neg))
    return B.CreateNeg(operand(O, 0), "", Fits);
  bool StaysNatural =
      Fits && O.OperandRange.isNatural() && O.result()->Known.isNatural();
  Value *Left = operand(O, 0);
  Value *Right = operand(O, 1);
  if (O.is(Opcode::Add))
    return B.CreateAdd(Left, Right, "", StaysNatural, Fits);
  if (O.is(Opcode::Sub))
    return B.CreateSub(Left, Right, "", StaysNatural, Fits);
  return B.CreateMul(Left, Right, "", StaysNatural, Fits);
}

Value *FunctionEmitter::convert(Value *V, Type *To) {
  return B.CreateIntCast(V, To, !V->getType()->isIntOrIntVectorTy(1));
}

Value *FunctionEmitter::lanes(const Op &O) {
  Type *Result = typeOf(O.result());
  int Count = O.result()->Ty.Lanes;
  auto From = [&](int First) { return to_vector(seq(First, First + Count)); };
  auto Reduce = [&](Intrinsic::ID How) {
    return convert(B.CreateUnaryIntrinsic(How, operand(O, 0)), Result);
  };
  switch (O.Code) {
  case Opcode::Splat:
    return B.CreateVectorSplat(Count,
                               convert(operand(O, 0), Result->getScalarType()));
  case Opcode::LaneNumbers:
    return B.CreateStepVector(Result);
  case Opcode::Reverse:
    return B.CreateVectorReverse(operand(O, 0));
  case Opcode::ShiftLanes:
    return B.CreateShuffleVector(operand(O, 0), operand(O, 1), From(Count - 1));
  case Opcode::OrHalves:
    return B.CreateOr(B.CreateShuffleVector(operand(O, 0), From(0)),
                      B.CreateShuffleVector(operand(O, 0), From(Count)));
  case Opcode::Lane:
    return convert(B.CreateExtractElement(operand(O, 0), operand(O, 1)),
                   Result);
  case Opcode::StridedLanes: {
    SmallVector<int> Picked = From(0);
    for (int &Lane : Picked)
      Lane = (Lane * (O.operand(0)->Ty.Lanes / Count)) +
             static_cast<int>(O.operand(1)->Bits);
    return B.CreateShuffleVector(operand(O, 0), Picked);
  }
  case Opcode::FirstLane: {
    Value *Bits =
        B.CreateBitCast(operand(O, 0), B.getIntNTy(O.operand(0)->Ty.Lanes));
    return B.CreateZExt(
        B.CreateBinaryIntrinsic(Intrinsic::cttz, Bits, B.getFalse()), Result);
  }
  case Opcode::ReduceAdd:
    return Reduce(Intrinsic::vector_reduce_add);
  case Opcode::ReduceMin:
    return Reduce(Intrinsic::vector_reduce_smin);
  case Opcode::ReduceMax:
    return Reduce(Intrinsic::vector_reduce_smax);
  case Opcode::ReduceAnd:
    return Reduce(Intrinsic::vector_reduce_and);
  case Opcode::ReduceOr:
    return Reduce(Intrinsic::vector_reduce_or);
  case Opcode::ReduceXor:
    return Reduce(Intrinsic::vector_reduce_xor);
  default:
    llvm_unreachable("not an operation on lanes");
  }
}

Parts FunctionEmitter::pure(const Op &O) {
  auto Binary = [&](Instruction::BinaryOps How) -> Parts {
    return {B.CreateBinOp(How, operand(O, 0), operand(O, 1))};
  };
  auto Compare = [&](CmpInst::Predicate How) -> Parts {
    return {B.CreateICmp(How, operand(O, 0), operand(O, 1))};
  };
  auto Call = [&](Intrinsic::ID How) {
    return B.CreateBinaryIntrinsic(How, operand(O, 0), operand(O, 1));
  };
  switch (O.Code) {
  case Opcode::And:
    return Binary(Instruction::And);
  case Opcode::Or:
    return Binary(Instruction::Or);
  case Opcode::Xor:
    return Binary(Instruction::Xor);
  case Opcode::ShiftLeft:
  case Opcode::ShiftRight:
    return {shift(O)};
  case Opcode::SignExtend:
    return {signExtend(O)};
  case Opcode::PopCount:
    return {B.CreateUnaryIntrinsic(Intrinsic::ctpop, operand(O, 0))};
  case Opcode::Root:
    return {root(operand(O, 0))};
  case Opcode::Not:
    return {B.CreateNot(operand(O, 0))};
  case Opcode::BitWidth:
    return {B.CreateSub(
        B.getInt64(64),
        B.CreateBinaryIntrinsic(Intrinsic::ctlz, operand(O, 0), B.getFalse()))};
  case Opcode::MulHigh:
  case Opcode::DivideWide:
    return {reciprocal(O)};
  case Opcode::DivideApproximately:
  case Opcode::DivideSmall:
  case Opcode::RemainderSmall:
    return {divideThroughReals(O)};
  case Opcode::MulAddRem:
    return {wideRemainder(O)};
  case Opcode::Min:
    return {Call(Intrinsic::smin)};
  case Opcode::Max:
    return {Call(Intrinsic::smax)};
  case Opcode::Equal:
  case Opcode::SameArray:
    return Compare(CmpInst::ICMP_EQ);
  case Opcode::NotEqual:
    return Compare(CmpInst::ICMP_NE);
  case Opcode::Less:
    return Compare(CmpInst::ICMP_SLT);
  case Opcode::LessEqual:
    return Compare(CmpInst::ICMP_SLE);
  case Opcode::Below:
    return Compare(CmpInst::ICMP_ULT);
  case Opcode::AddOverflows:
  case Opcode::SubOverflows:
  case Opcode::MulOverflows:
    return {B.CreateExtractValue(Call(overflowIntrinsic(O.Code)), 1)};
  case Opcode::Convert:
    return {convert(operand(O, 0), typeOf(O.result()))};
  case Opcode::Box:
    return box(O);
  case Opcode::Unbox:
    return unbox(O);
  case Opcode::HasKind:
    return {hasKind(parts(O.operand(0)).back(), O.operand(1)->Bits)};
  case Opcode::Length:
    return {parts(O.operand(0)).back()};
  case Opcode::Select: {
    Parts Chosen;
    for (auto [IfTrue, IfFalse] : zip(parts(O.operand(1)), parts(O.operand(2))))
      Chosen.push_back(B.CreateSelect(operand(O, 0), IfTrue, IfFalse));
    if (auto *Choice = dyn_cast<SelectInst>(Chosen.front());
        Choice && O.Unpredictable)
      Choice->setMetadata(LLVMContext::MD_unpredictable,
                          MDNode::get(Shared.context(), {}));
    return Chosen;
  }
  default:
    return {O.involvesReals() ? real(O) : lanes(O)};
  }
}

Value *FunctionEmitter::stackPointer() {
  const StringRef Name = Shared.options().Target.StackPointer;
  if (Name.empty())
    return B.CreateLoad(Shared.addressType(),
                        Shared.stackVariable(StackCounter), "stack");
  LLVMContext &Context = Shared.context();
  Value *Register = MetadataAsValue::get(
      Context, MDNode::get(Context, MDString::get(Context, Name)));
  return B.CreateIntrinsic(Intrinsic::read_register, Shared.addressType(),
                           Register, {}, "stack");
}

void FunctionEmitter::check(const Op &O) {
  Parts Operands = allParts(O.Operands);
  switch (O.Code) {
  case Opcode::CheckIndex:
    trapIf(B.CreateICmpUGE(Operands[0], Operands[1], "outside"),
           O.takesBig() ? Service::trapBigIndex : Service::trapIndex, O.Loc,
           Operands);
    break;
  case Opcode::CheckDivisor:
    trapIf(B.CreateIsNull(Operands[0], "zero"), Service::trapDivisor, O.Loc);
    break;
  case Opcode::CheckSize:
    trapIf(B.CreateIsNeg(Operands[0], "negative"),
           O.takesBig() ? Service::trapBigSize : Service::trapSize, O.Loc,
           Operands);
    break;
  case Opcode::CheckStack: {
    Value *Top = stackPointer();
    Value *Limit = B.CreateLoad(Shared.addressType(),
                                Shared.stackVariable("lilac_stackLimit"),
                                /*isVolatile=*/Shared.isResident(), "limit");
    trapIf(B.CreateICmpULT(Top, Limit, "deep"), Service::trapStack, O.Loc);
    break;
  }
  default:
    llvm_unreachable("not a check");
  }
}

} // namespace lilac::codegen
