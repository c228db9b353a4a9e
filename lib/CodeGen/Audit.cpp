// Emits the assertions of --audit: one for each fact that Core holds.
//
//   %x: int[0..9] = add %a, %b    asserts that the sum fits, and is in 0..9
//   store %bytes, %i, %x          asserts that %i is in bounds, that %x fits an
//                                 element, and that the storage is of the alias
//                                 class that %bytes claims
//
// Each assertion comes before anything that relies on its fact, and LLVM is
// told no fact, so that it cannot fold an assertion away by a false one.

#include "Emitter.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::OpClass;
using core::Opcode;
using core::Range;
using core::Service;
using core::TypeKind;

static std::string nameOf(const core::Value *V) {
  std::string Name = V->Name.empty() ? "the value" : "'" + V->Name.str() + "'";
  return V->Ty.is(TypeKind::Array) ? "the size of " + Name : Name;
}

static Constant *wideConstant(LLVMContext &Context, core::Wide N) {
  return ConstantInt::get(
      Context,
      APInt(128, {static_cast<uint64_t>(N), static_cast<uint64_t>(N >> 64)}));
}

/// `Holds` may have lanes, which must all be true.
void FunctionEmitter::require(Value *Holds, Location Loc, const Twine &Fact,
                              Value *Actual) {
  if (Holds->getType()->isVectorTy()) {
    Holds = B.CreateAndReduce(Holds);
    Actual = nullptr;
  }
  if (Holds == B.getTrue())
    return;
  std::string Bytes = Fact.str();
  Parts Arguments = {Shared.bytes(Bytes), B.getInt64(Bytes.size())};
  if (Actual)
    Arguments.push_back(Actual);
  trapIf(B.CreateNot(Holds), Actual ? Service::failAuditAt : Service::failAudit,
         Loc.isValid() ? Loc : F.Loc, Arguments);
}

void FunctionEmitter::auditRange(const core::Value *V, Range Claimed,
                                 Location Loc) {
  bool HasRange = V->Ty.isWhole() || V->Ty == core::Type::boolean() ||
                  V->Ty.is(TypeKind::Array);
  Range Possible = Range::of(V->Ty);
  if (!HasRange || Possible.within(Claimed))
    return;
  Value *Word = convert(parts(V).back(), B.getInt64Ty());
  Value *Exact = B.CreateSExt(Word, B.getInt128Ty());
  if (V->Ty == core::Type::big())
    Exact = unlessRare(isLarge(Word, Range::all()), Exact, [&] {
      auto Half = [&](Service Which) {
        return B.CreateZExt(callService(Which, Loc, Word), B.getInt128Ty());
      };
      Value *Upper = B.CreateShl(Half(Service::upperWordOfBig), 64);
      return B.CreateOr(Upper, Half(Service::intOfBig));
    });
  Value *Holds = B.getInt1(!Claimed.isEmpty());
  if (Claimed.Low > Possible.Low)
    Holds = B.CreateAnd(
        B.CreateICmpSGE(Exact, wideConstant(B.getContext(), Claimed.Low)),
        Holds);
  if (Claimed.High < Possible.High)
    Holds = B.CreateAnd(
        B.CreateICmpSLE(Exact, wideConstant(B.getContext(), Claimed.High)),
        Holds);
  if (V->Ty == core::Type::boolean())
    require(Holds, Loc,
            Twine("the condition is always ") +
                (Claimed.Low ? "true" : "false"));
  else
    require(Holds, Loc, nameOf(V) + " is " + describe(Claimed),
            V->Ty == core::Type::big() ? nullptr : Word);
}

void FunctionEmitter::auditRanges(ArrayRef<core::Value *> Defined,
                                  Location Loc) {
  if (audits())
    for (const core::Value *V : Defined)
      auditRange(V, V->Known, Loc);
}

void FunctionEmitter::auditArithmetic(const Op &O) {
  Value *Left = O.is(Opcode::Neg) ? B.getInt64(0) : operand(O, 0);
  Value *Right = parts(O.Operands.back()).front();
  bool Divides = O.is(Opcode::Div) || O.is(Opcode::Rem);
  if (Divides)
    require(B.CreateIsNotNull(Right), O.Loc, "the divisor is not 0");
  if (O.takesBig() || O.Mode == core::Overflow::Trap ||
      O.Mode == core::Overflow::Wrap)
    return;
  Value *Fits = nullptr;
  if (Divides)
    Fits = B.CreateOr(B.CreateICmpNE(Left, B.getInt64(INT64_MIN)),
                      B.CreateICmpNE(Right, B.getInt64(-1)));
  else if (O.is(Opcode::Pow))
    Fits = callService(Service::powerFits, O.Loc, {Left, Right});
  else
    Fits = B.CreateNot(B.CreateExtractValue(
        B.CreateBinaryIntrinsic(overflowIntrinsic(O.Code), Left, Right), 1));
  require(Fits, O.Loc, "'" + spellingOf(O.Code) + "' cannot overflow");
}

/// `Index` may have lanes, and `Mask` is null if all of them count.
void FunctionEmitter::auditIndex(Value *Index, Value *Length, Value *Mask,
                                 Location Loc) {
  if (auto *Lanes = dyn_cast<VectorType>(Index->getType()))
    Length = B.CreateVectorSplat(Lanes->getElementCount(), Length);
  Value *Holds = B.CreateICmpULT(Index, Length);
  require(Mask ? B.CreateOr(Holds, B.CreateNot(Mask)) : Holds, Loc,
          "the index is in bounds", Index);
}

/// Storage records one alias class, so this shows that arrays of different
/// classes do not share it.
void FunctionEmitter::auditAliasClass(const Op &O) {
  const core::Value *Array = O.operand(0);
  if (!Array->AliasClass || Array->definedBy(Opcode::Runtime))
    return;
  Type *Word = B.getInt64Ty();
  Value *Claimed = B.getInt64(Array->AliasClass);
  Value *Own = unlessRare(B.CreateIsNotNull(parts(Array).back()), Claimed, [&] {
    return B.CreateLoad(Word, B.CreateGEP(Word, operand(O, 0), B.getInt64(-1)));
  });
  require(B.CreateICmpEQ(Own, Claimed), O.Loc,
          "the array is of alias class " + Twine(Array->AliasClass), Own);
}

void FunctionEmitter::auditStored(const Op &O, Value *Mask) {
  core::Element Of = O.operand(0)->Ty.Of;
  if (!O.operand(2)->Ty.is(TypeKind::Int))
    return;
  Range Allowed = Of == core::Element::Big ? Range::small() : Range::of(Of);
  if (Range::of(O.operand(2)->Ty).within(Allowed))
    return;
  Type *Words = typeOf(O.operand(2))->getWithNewBitWidth(64);
  Value *Stored = convert(operand(O, 2), Words);
  auto Bound = [&](core::Wide N) {
    return ConstantInt::getSigned(Words, static_cast<int64_t>(N));
  };
  Value *Holds = B.CreateAnd(B.CreateICmpSGE(Stored, Bound(Allowed.Low)),
                             B.CreateICmpSLE(Stored, Bound(Allowed.High)));
  // Vector code may write a large element back as it was.
  if (Of != core::Element::Big || O.is(Opcode::Store))
    require(Mask ? B.CreateOr(Holds, B.CreateNot(Mask)) : Holds, O.Loc,
            "what is stored is " + describe(Allowed), Stored);
  if (Of == core::Element::Big && O.is(Opcode::Store))
    require(B.CreateNot(isLarge(B.CreateLoad(Words, address(O)), Range::all())),
            O.Loc, "the element that a word overwrites is small");
}

void FunctionEmitter::auditAccess(const Op &O) {
  bool Stores = O.Results.empty();
  unsigned Lanes = (Stores ? O.operand(2) : O.result())->Ty.Lanes;
  bool IsMasked =
      O.Operands.size() > (Stores ? 3 : 2) && !O.is(Opcode::LoadStrided);
  Value *Mask = IsMasked ? parts(O.Operands.back()).front() : nullptr;
  Value *Index = operand(O, 1);
  if (Lanes > 1) {
    Value *Offsets =
        B.CreateStepVector(FixedVectorType::get(B.getInt64Ty(), Lanes));
    if (O.is(Opcode::LoadStrided))
      Offsets = B.CreateMul(Offsets, B.CreateVectorSplat(Lanes, operand(O, 2)));
    Index = B.CreateAdd(B.CreateVectorSplat(Lanes, Index), Offsets);
  }
  auditIndex(Index, parts(O.operand(0)).back(), Mask, O.Loc);
  auditAliasClass(O);
  if (Stores)
    auditStored(O, Mask);
}

void FunctionEmitter::auditElement(const Op &O) {
  Parts Place = {operand(O, 0), operand(O, 1)};
  auditIndex(Place[1], callService(Service::countElements, O.Loc, Place[0]),
             nullptr, O.Loc);
  const core::Type Ty = (O.Results.empty() ? O.operand(2) : O.result())->Ty;
  if (Ty.is(TypeKind::Any))
    return;
  if (O.Operands.size() + O.Results.size() > 3)
    require(B.CreateICmpEQ(parts(O.Operands.back()).front(),
                           callService(Service::rowAddress, O.Loc, Place[0])),
            O.Loc, "the row has not moved");
  core::KindSet Fitting = 0;
  for (auto [Index, K] : enumerate(Shared.kinds()))
    Fitting |= K.Payload == Ty ? core::kindBit(Index) : 0;
  require(hasKind(B.CreateExtractValue(
                      callService(Service::taggedElement, O.Loc, Place), 1),
                  Fitting),
          O.Loc, "the element is of the type " + Ty.spelling());
}

/// Asserts all that `O` takes for granted.
void FunctionEmitter::auditOperands(const Op &O) {
  if (!audits())
    return;
  if (O.is(OpClass::Arithmetic) && O.result()->Ty.isWhole())
    auditArithmetic(O);
  for (const core::Value *V : O.Operands)
    if (O.is(Opcode::AssertRange) ||
        (O.takesBig() ? V->Ty == core::Type::big() : O.is(OpClass::Arithmetic)))
      auditRange(V, O.OperandRange, O.Loc);
  switch (O.Code) {
  case Opcode::Assert:
    require(operand(O, 0), O.Loc, O.operand(1)->Bytes);
    break;
  case Opcode::AssertIndex:
    auditIndex(operand(O, 0), operand(O, 1), nullptr, O.Loc);
    break;
  case Opcode::AssertDivisor:
  case Opcode::MulAddRem:
    require(B.CreateIsNotNull(parts(O.Operands.back()).front()), O.Loc,
            "the divisor is not 0");
    break;
  case Opcode::Load:
  case Opcode::Store:
  case Opcode::LoadLanes:
  case Opcode::LoadStrided:
  case Opcode::StoreLanes:
    auditAccess(O);
    break;
  case Opcode::LoadElement:
  case Opcode::StoreElement:
    auditElement(O);
    break;
  case Opcode::NewArray:
    auditRange(O.operand(0), Range::atLeast(0), O.Loc);
    break;
  case Opcode::Demote:
    auditRange(O.operand(0), Range::word(), O.Loc);
    break;
  case Opcode::Unbox:
    require(
        hasKind(parts(O.operand(0)).back(), core::kindBit(O.operand(1)->Bits)),
        O.Loc,
        nameOf(O.operand(0)) + " is of the kind " +
            Shared.kinds()[O.operand(1)->Bits].Name);
    break;
  case Opcode::Runtime:
    if (O.Routine == Service::wholeRemainder) {
      Value *Modulus = operand(O, 1);
      Value *Floor = B.CreateUnaryIntrinsic(Intrinsic::floor, Modulus);
      Type *Real = Modulus->getType();
      require(B.CreateAnd(B.CreateIsNull(B.CreateBitCast(
                              B.CreateFSub(Modulus, Floor), B.getInt64Ty())),
                          B.CreateFCmpOGE(Modulus, ConstantFP::get(Real, 1))),
              O.Loc, "the modulus is whole and positive");
    }
    break;
  case Opcode::Unreachable:
    require(B.getFalse(), O.Loc, "this place is never reached");
    break;
  default:
    break;
  }
}

} // namespace lilac::codegen
