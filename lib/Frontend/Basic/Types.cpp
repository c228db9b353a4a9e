// The facts about each type and kind.

#include "lilac/Frontend/Basic/Types.h"

#include "llvm/ADT/StringExtras.h"

#include <array>
#include <limits>

using namespace llvm;

namespace lilac::basic {
namespace {

using core::Element;

struct TypeInfo {
  StringRef Spelling;
  KindSet Kinds;
  Element Storage;
  int64_t Low;
  int64_t High;
};

template <typename T>
constexpr TypeInfo heldIn(StringRef Spelling, KindSet Kinds, Element Storage) {
  return {Spelling, Kinds, Storage, std::numeric_limits<T>::min(),
          std::numeric_limits<T>::max()};
}

constexpr std::array Types{
    heldIn<uint8_t>("BYTE", Numbers, Element::U8),
    heldIn<int16_t>("INT", Numbers, Element::I16),
    heldIn<uint16_t>("WORD", Numbers, Element::U16),
    heldIn<int32_t>("LONG", Numbers, Element::I32),
    heldIn<bool>("BIT", Bits, Element::U8),
    heldIn<uint8_t>("CHAR", Chars, Element::U8),
    heldIn<int64_t>("STRING", Strings, Element::String),
    heldIn<int64_t>("VAR", Scalars, Element::I64),
    heldIn<int64_t>("number", Numbers, Element::I64),
};

const TypeInfo &infoOf(Type Ty) { return Types[static_cast<size_t>(Ty)]; }

constexpr auto FirstArray = static_cast<unsigned>(Kind::ByteArray);

} // namespace

Kind firstOf(KindSet Kinds) { return static_cast<Kind>(countr_zero(Kinds)); }

Kind arrayOf(Type Element) {
  return static_cast<Kind>(FirstArray + static_cast<unsigned>(Element));
}

Type elementOf(Kind Array) {
  return static_cast<Type>(static_cast<unsigned>(Array) - FirstArray);
}

KindSet kindsOf(Type Ty) { return infoOf(Ty).Kinds; }

Type typeFor(KindSet Kinds) {
  for (const Type Ty : {Type::Number, Type::Bit, Type::Char, Type::String})
    if (Kinds == kindsOf(Ty))
      return Ty;
  return Type::Var;
}

core::Range rangeOf(Type Ty) { return {infoOf(Ty).Low, infoOf(Ty).High}; }

core::Type payloadOf(Kind K) {
  if (only(K) & Arrays)
    return core::Type::array(infoOf(elementOf(K)).Storage);
  if (K == Kind::String)
    return core::Type::string();
  return K == Kind::Bit ? core::Type::boolean() : core::Type::integer();
}

StringRef spelling(Type Ty) { return infoOf(Ty).Spelling; }

std::string describe(KindSet Kinds) {
  SmallVector<std::string> Names;
  for (KindSet Left = Kinds & Scalars; Left; Left &= Left - 1)
    Names.push_back("a " + spelling(typeFor(only(firstOf(Left)))).str());
  if (const KindSet Some = Kinds & Arrays)
    Names.push_back(isSingle(Some)
                        ? "an array of " +
                              spelling(elementOf(firstOf(Some))).str()
                    : Some == DataArrays ? "an array of numbers, BITs or CHARs"
                                         : "an array");
  const std::string Last = Names.pop_back_val();
  return Names.empty() ? Last : join(Names, ", ") + " or " + Last;
}

} // namespace lilac::basic
