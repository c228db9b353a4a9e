// Emits the operations on arrays.

#include "Emitter.h"

#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/MDBuilder.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Opcode;
using core::Service;

static unsigned elementBytes(const core::Value *Array) {
  return core::bitsOf(Array->Ty.Of) / 8;
}

void FunctionEmitter::describeRange(Instruction &Load, const core::Value &V,
                                    unsigned Bits) {
  if (auto Known = constantRange(V, Bits); Known && !audits())
    Load.setMetadata(LLVMContext::MD_range,
                     MDBuilder(Load.getContext())
                         .createRange(Known->getLower(), Known->getUpper()));
}

unsigned FunctionEmitter::bytesPerElement(const core::Value *Array) const {
  return elementBytes(Array) + (hasViews(Array) ? ViewBytes : 0);
}

Value *FunctionEmitter::byteCount(const core::Value *Array) {
  return B.CreateNUWMul(parts(Array).back(), B.getInt64(bytesPerElement(Array)),
                        "bytes");
}

/// The first lane of a masked access may lie outside the array.
Value *FunctionEmitter::address(const Op &O) {
  bool IsInBounds = (O.is(Opcode::Load) || O.is(Opcode::Store)) && !audits();
  return B.CreateGEP(Shared.storageType(O.operand(0)->Ty.Of), operand(O, 0),
                     operand(O, 1), "address",
                     IsInBounds ? GEPNoWrapFlags::inBounds()
                                : GEPNoWrapFlags::none());
}

void FunctionEmitter::describeAccess(Instruction *Access, const Op &O) {
  Access->setMetadata(
      LLVMContext::MD_tbaa,
      O.Var ? Shared.aliasTag("globals")
      : O.operand(0)->definedBy(Opcode::Runtime)
          ? Shared.runtimeTag()
          : Shared.aliasTag(audits() ? 0 : O.operand(0)->AliasClass));
}

Value *FunctionEmitter::load(const Op &O) {
  core::Element Stored = O.operand(0)->Ty.Of;
  Type *Result = typeOf(O.result());
  Type *InMemory = Result->getWithNewBitWidth(core::bitsOf(Stored));
  Align Aligned(elementBytes(O.operand(0)));
  Value *Address = address(O);
  Value *Mask = O.Operands.size() > 2 ? operand(O, 2) : nullptr;
  Constant *Zero = Constant::getNullValue(InMemory);
  Instruction *Load = nullptr;
  if (Mask)
    Load = B.CreateMaskedLoad(InMemory, Address, Aligned, Mask, Zero);
  else
    Load = B.CreateAlignedLoad(InMemory, Address, Aligned);
  describeAccess(Load, O);
  if (O.is(Opcode::Load))
    describeRange(*Load, *O.result(), core::bitsOf(Stored));
  return B.CreateIntCast(Load, Result, core::isSigned(Stored));
}

/// One load for each lane is as quick as the CPU's gather, or quicker.
Value *FunctionEmitter::loadStrided(const Op &O) {
  core::Element Stored = O.operand(0)->Ty.Of;
  Type *Element = Shared.storageType(Stored);
  unsigned Count = O.result()->Ty.Lanes;
  Value *Lanes = PoisonValue::get(FixedVectorType::get(Element, Count));
  Value *Address = address(O);
  for (unsigned Lane = 0; Lane != Count; ++Lane) {
    LoadInst *Load = B.CreateLoad(Element, Address);
    describeAccess(Load, O);
    Lanes = B.CreateInsertElement(Lanes, Load, Lane);
    Address = B.CreateGEP(Element, Address, operand(O, 2));
  }
  return B.CreateIntCast(Lanes, typeOf(O.result()), core::isSigned(Stored));
}

void FunctionEmitter::store(const Op &O) {
  Value *Stored = operand(O, 2);
  Stored = convert(Stored, Stored->getType()->getWithNewBitWidth(
                               core::bitsOf(O.operand(0)->Ty.Of)));
  Align Aligned(elementBytes(O.operand(0)));
  Value *Address = address(O);
  if (O.Operands.size() > 3)
    describeAccess(B.CreateMaskedStore(Stored, Address, Aligned, operand(O, 3)),
                   O);
  else
    describeAccess(B.CreateAlignedStore(Stored, Address, Aligned), O);
}

/// A large array may be sparse, and `memset` would give it all its pages.
void FunctionEmitter::clear(const Op &O) {
  // The runtime tracks density only from this size up. It clears a whole
  // block, which would wipe an audited array's header.
  const uint64_t LargeBytes = audits() ? UINT64_MAX : 2 << 20;
  Value *Bytes = byteCount(O.operand(0));
  BasicBlock *Small = makeBlock("clear.small");
  BasicBlock *Large = makeBlock("clear.large");
  BasicBlock *End = makeBlock("clear.end");
  B.CreateCondBr(B.CreateICmpULT(Bytes, B.getInt64(LargeBytes)), Small, Large);
  start(Small);
  B.CreateMemSet(operand(O, 0), B.getInt8(0), Bytes, MaybeAlign());
  B.CreateBr(End);
  start(Large);
  callService(Service::clearArray, O.Loc, {operand(O, 0), Bytes});
  B.CreateBr(End);
  start(End);
}

/// Under an audit it has a header, which ends with its alias class.
Value *FunctionEmitter::buffer(const Op &O) {
  constexpr uint64_t CacheLine = 64;
  const uint64_t Header = audits() ? CacheLine : 0;
  BasicBlock &Entry = Out.getEntryBlock();
  AllocaInst *Storage =
      IRBuilder<>(&Entry, Entry.begin())
          .CreateAlloca(ArrayType::get(
              B.getInt8Ty(),
              Header + (O.operand(0)->Bits * elementBytes(O.result()))));
  Storage->setAlignment(Align(CacheLine));
  Value *Elements = B.CreatePtrAdd(Storage, B.getInt64(Header));
  if (audits())
    B.CreateStore(B.getInt64(O.result()->AliasClass),
                  B.CreateGEP(B.getInt64Ty(), Elements, B.getInt64(-1)));
  return Elements;
}

void FunctionEmitter::cell(const Op &O) {
  Parts Words = {operand(O, 0),
                 B.CreateConstGEP1_64(B.getInt64Ty(), operand(O, 0), 1)};
  if (O.is(Opcode::StoreArray)) {
    for (auto [Word, Part] : zip(Words, parts(O.operand(1))))
      describeAccess(B.CreateStore(Part, Word), O);
    return;
  }
  Parts Held;
  for (auto [Word, Part] : zip(Words, Shared.partTypes(O.result()->Ty))) {
    LoadInst *Load = B.CreateLoad(Part, Word);
    describeAccess(Load, O);
    Held.push_back(Load);
  }
  bind(O.result(), Held);
}

void FunctionEmitter::memory(const Op &O) {
  switch (O.Code) {
  case Opcode::Buffer:
    bind(O.result(), {buffer(O), operand(O, 0)});
    break;
  case Opcode::NewArray: {
    Value *Length = operand(O, 0);
    Value *Size = B.getInt64(bytesPerElement(O.result()));
    Value *Storage =
        audits()
            ? callService(Service::newAuditedArray, O.Loc,
                          {Length, Size, B.getInt64(O.result()->AliasClass)})
            : callService(Service::newArray, O.Loc, {Length, Size});
    bind(O.result(), {Storage, Length});
    showEmptyElements(O.result(), O.Loc);
    break;
  }
  case Opcode::ClearArray:
    hideElements(O.operand(0), O.Loc);
    clear(O);
    showEmptyElements(O.operand(0), O.Loc);
    break;
  case Opcode::FreeArray:
    hideElements(O.operand(0), O.Loc);
    callService(audits() ? Service::freeAuditedArray : Service::freeArray,
                O.Loc, {operand(O, 0), byteCount(O.operand(0))});
    break;
  case Opcode::Load:
  case Opcode::LoadLanes:
    bind(O.result(), {load(O)});
    break;
  case Opcode::LoadStrided:
    bind(O.result(), {loadStrided(O)});
    break;
  case Opcode::Store:
  case Opcode::StoreLanes:
    store(O);
    showElement(O);
    break;
  case Opcode::LoadArray:
  case Opcode::StoreArray:
    cell(O);
    break;
  case Opcode::Get:
  case Opcode::Set:
    variable(O);
    break;
  default:
    llvm_unreachable("not an operation on memory");
  }
}

} // namespace lilac::codegen
