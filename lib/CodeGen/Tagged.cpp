// Emits tagged values, the elements of collections, and reference counts.
//
// A tagged value is two words: its payload, and a tag whose low byte is its
// kind. An array keeps its length in the rest of the tag.

#include "Emitter.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Service;
using core::TypeKind;

Parts FunctionEmitter::box(const Op &O) {
  Parts Payload = parts(O.operand(0));
  Value *Tag = operand(O, 1);
  Type *Word = B.getInt64Ty();
  if (O.operand(0)->Ty.is(TypeKind::Array))
    return {B.CreatePtrToInt(Payload[0], Word),
            B.CreateOr(B.CreateShl(Payload[1], KindBits), Tag)};
  return {B.CreateZExtOrBitCast(Payload[0], Word), Tag};
}

Parts FunctionEmitter::unbox(const Op &O) {
  Parts Boxed = parts(O.operand(0));
  if (O.result()->Ty.is(TypeKind::Array))
    return {B.CreateIntToPtr(Boxed[0], B.getPtrTy()),
            B.CreateLShr(Boxed[1], KindBits)};
  return {B.CreateTruncOrBitCast(Boxed[0], typeOf(O.result()))};
}

Value *FunctionEmitter::hasKind(Value *Tag, core::KindSet Kinds) {
  Value *Kind = B.CreateTrunc(Tag, B.getInt8Ty(), "kind");
  if (has_single_bit(Kinds))
    return B.CreateICmpEQ(Kind, B.getInt8(countr_zero(Kinds)));
  Value *Bit = B.CreateShl(B.getInt32(1), B.CreateZExt(Kind, B.getInt32Ty()));
  return B.CreateIsNotNull(B.CreateAnd(Bit, Kinds));
}

/// The string that `V` is or holds. A tagged value of another kind gives the
/// empty string, which has no reference count.
Value *FunctionEmitter::stringIn(const core::Value *V) {
  Parts Held = parts(V);
  if (!V->Ty.is(TypeKind::Any))
    return Held.front();
  core::KindSet Strings = 0;
  for (auto [Index, K] : enumerate(Shared.kinds()))
    if (K.Payload.is(TypeKind::String))
      Strings |= core::kindBit(Index);
  return B.CreateSelect(hasKind(Held.back(), Strings), Held.front(),
                        B.getInt64(0));
}

void FunctionEmitter::count(const Op &O) {
  auto Call = [&](Service Retain, Service Release, ArrayRef<Value *> Counted) {
    callService(O.is(core::Opcode::Retain) ? Retain : Release, O.Loc, Counted);
  };
  const core::Value *V = O.operand(0);
  if (O.takesBig())
    countBig(O);
  else if (V->Ty.is(TypeKind::Collection))
    Call(Service::retainCollection, Service::releaseCollection, parts(V));
  else if (V->Ty.is(TypeKind::Any) && Shared.hasCollections())
    Call(Service::retainTagged, Service::releaseTagged, parts(V));
  else
    Call(Service::retainString, Service::releaseString, stringIn(V));
}

/// The runtime knows the layout, and its functions are inlined.
void FunctionEmitter::element(const Op &O) {
  auto Bind = [&](Service Access, ArrayRef<Value *> Arguments) {
    bindReturned(O, callService(Access, O.Loc, Arguments));
  };
  if (O.is(core::Opcode::CountElements) || O.is(core::Opcode::RowAddress)) {
    Bind(O.is(core::Opcode::RowAddress) ? Service::rowAddress
                                        : Service::countElements,
         operand(O, 0));
    return;
  }
  const bool Stores = O.is(core::Opcode::StoreElement);
  const core::Type Ty = (Stores ? O.operand(2) : O.result())->Ty;
  auto Arguments = allParts(O.Operands);
  if (Ty.is(TypeKind::Any)) {
    Bind(Stores ? Service::setTaggedElement : Service::taggedElement,
         Arguments);
    return;
  }
  Arguments.front() =
      Arguments.size() > 2U + Stores
          ? Arguments.pop_back_val()
          : callService(Service::rowAddress, O.Loc, Arguments.front());
  if (Ty.is(TypeKind::Real))
    Bind(Stores ? Service::setRealElement : Service::realElement, Arguments);
  else
    Bind(Stores ? Service::setWordElement : Service::wordElement, Arguments);
}

} // namespace lilac::codegen
