// Describes values in DWARF's own terms, so that a debugger needs no script.

#include "DebugInfo.h"

#include "lilac/Runtime/Big.h"

#include "llvm/IR/Constants.h"

using namespace llvm;

namespace lilac::codegen {

using core::DebugView;
using core::Element;
using core::TypeKind;

static constexpr unsigned WordBits = 64;

DIType *DebugTypes::integer(Element Stored, DebugView Shown) {
  if (Shown == DebugView::Truth)
    return DI.createBasicType("bool", CHAR_BIT, dwarf::DW_ATE_boolean);
  if (Shown == DebugView::Character)
    return DI.createBasicType("char", CHAR_BIT, dwarf::DW_ATE_unsigned_char);
  unsigned Bits = core::bitsOf(Stored);
  return DI.createBasicType(Bits == WordBits ? "long" : "integer", Bits,
                            core::isSigned(Stored) ? dwarf::DW_ATE_signed
                                                   : dwarf::DW_ATE_unsigned);
}

DIType *DebugTypes::text() {
  return DI.createPointerType(integer(Element::U8, DebugView::Character),
                              WordBits);
}

/// The record holds the elements' address, and then their count.
DIType *DebugTypes::array(Element Stored, DebugView Shown,
                          unsigned LengthShift) {
  using namespace dwarf;
  DIExpression *Count = DI.createExpression(
      {DW_OP_push_object_address, DW_OP_plus_uconst, sizeof(int64_t),
       DW_OP_deref, DW_OP_constu, LengthShift, DW_OP_shr});
  if (!hasViews(Stored))
    return DI.createArrayType(
        0, 0, integer(Stored, Shown),
        DI.getOrCreateArray(
            DI.getOrCreateSubrange(Count, nullptr, nullptr, nullptr)),
        DI.createExpression({DW_OP_push_object_address, DW_OP_deref}));
  // gdb cannot choose a member for each element, so all show as their text.
  SmallVector<uint64_t> Views(Count->getElements());
  Views.append({DW_OP_constu, sizeof(int64_t), DW_OP_mul,
                DW_OP_push_object_address, DW_OP_deref, DW_OP_plus});
  DIExpression *Stride = DI.createExpression({DW_OP_constu, ViewBytes});
  return DI.createArrayType(0, 0, text(),
                            DI.getOrCreateArray(DI.getOrCreateSubrange(
                                Count, nullptr, nullptr, Stride)),
                            DI.createExpression(Views));
}

/// A record in which one byte selects the member that is shown.
DIType *DebugTypes::choice(StringRef Name, unsigned Words,
                           unsigned SelectorByte, ArrayRef<Variant> Variants) {
  const uint64_t Bits = uint64_t{Words} * WordBits;
  DICompositeType *Record = DI.createStructType(
      nullptr, Name, nullptr, 0, Bits, 0, DINode::FlagZero, nullptr, {});
  SmallVector<Metadata *> Names;
  for (unsigned Byte = 0; Byte <= UINT8_MAX; ++Byte) {
    const Variant *Own = find_if(Variants, [&](const Variant &V) {
      return V.Selector.value_or(Byte) == Byte;
    });
    if (Own != Variants.end())
      Names.push_back(
          DI.createEnumerator(Own->Name, Byte, /*IsUnsigned=*/true));
  }
  DIType *Byte = DI.createEnumerationType(
      Record, "", nullptr, 0, CHAR_BIT, 0, DI.getOrCreateArray(Names),
      integer(Element::U8, DebugView::Plain), 0, "", /*IsScoped=*/true);
  DIDerivedType *Selector = DI.createMemberType(
      Record, "kind", nullptr, 0, CHAR_BIT, 0,
      uint64_t{SelectorByte} * CHAR_BIT, DINode::FlagZero, Byte);
  SmallVector<Metadata *> Members;
  for (const Variant &V : Variants)
    Members.push_back(DI.createVariantMemberType(
        Record, V.Name, nullptr, 0, V.Type->getSizeInBits(), 0,
        uint64_t{V.Word} * WordBits,
        V.Selector ? ConstantInt::get(Type::getInt8Ty(Record->getContext()),
                                      *V.Selector)
                   : nullptr,
        DINode::FlagZero, V.Type));
  DI.replaceArrays(Record,
                   DI.getOrCreateArray(DI.createVariantPart(
                       Record, "", nullptr, 0, Bits, 0, DINode::FlagZero,
                       Selector, DI.getOrCreateArray(Members))));
  return Record;
}

DIType *DebugTypes::of(core::Type Ty, DebugView Shown, unsigned LengthShift) {
  constexpr unsigned TopByte = sizeof(int64_t) - 1;
  auto Top = [](int64_t Tag) {
    return static_cast<uint8_t>(Tag >> TopByte * CHAR_BIT);
  };
  DIType *Word = integer(Element::I64, DebugView::Plain);
  switch (Ty.Kind) {
  case TypeKind::Bool:
    return integer(Element::U8, DebugView::Truth);
  case TypeKind::Real:
    return DI.createBasicType("double", WordBits, dwarf::DW_ATE_float);
  case TypeKind::String:
    return text();
  case TypeKind::Array:
    return array(Ty.Of, Shown, LengthShift);
  case TypeKind::Big:
    if (!Big)
      Big = choice(
          "big", RecordWords, TopByte,
          {{"large_positive", Top(runtime::PositiveTag), text(), ViewWord},
           {"large_negative", Top(runtime::NegativeTag), text(), ViewWord},
           {"small", std::nullopt, Word, 0}});
    return Big;
  case TypeKind::Any:
    if (!Tagged) {
      SmallVector<Variant> Variants;
      for (auto [Index, K] : enumerate(Kinds))
        Variants.push_back({K.Name, Index,
                            of(K.Payload, DebugView::Plain, KindBits),
                            K.Payload.is(TypeKind::String) ? ViewWord : 0});
      Tagged = choice("value", RecordWords, sizeof(int64_t), Variants);
    }
    return Tagged;
  default:
    return integer(Ty.Of, Shown);
  }
}

DIType *DebugTypes::of(const core::Variable &Var) {
  return of(Var.type(), Var.Shown);
}

} // namespace lilac::codegen
