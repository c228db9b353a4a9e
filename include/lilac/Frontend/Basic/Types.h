// The types that variables are declared with, and the kinds of values.

#ifndef LILAC_FRONTEND_BASIC_TYPES_H
#define LILAC_FRONTEND_BASIC_TYPES_H

#include "lilac/Core/IR.h"

#include <string>

namespace lilac::basic {

enum class Type : uint8_t {
  Byte,
  Int,
  Word,
  Long,
  Bit,
  Char,
  String,
  Var,
  Number, ///< Of a constant with no written type: all 64 bits.
};

/// What a value is. This is also its index in `core::Module::Kinds`.
enum class Kind : uint8_t {
  Number,
  Bit,
  Char,
  String,
  // In the order of `Type`.
  ByteArray,
  IntArray,
  WordArray,
  LongArray,
  BitArray,
  CharArray,
  StringArray,
};
constexpr unsigned KindCount = static_cast<unsigned>(Kind::StringArray) + 1;

using core::KindSet;
constexpr KindSet only(Kind K) {
  return core::kindBit(static_cast<unsigned>(K));
}
constexpr KindSet Numbers = only(Kind::Number);
constexpr KindSet Bits = only(Kind::Bit);
constexpr KindSet Chars = only(Kind::Char);
constexpr KindSet Strings = only(Kind::String);
constexpr KindSet Texts = Chars | Strings;
constexpr KindSet Scalars = Numbers | Bits | Texts;
constexpr KindSet Anything = core::kindBit(KindCount) - 1;
constexpr KindSet Arrays = Anything & ~Scalars;
/// Those that a data file can hold.
constexpr KindSet DataArrays = Arrays & ~only(Kind::StringArray);

/// The first kind of a set that is not empty.
Kind firstOf(KindSet Kinds);
inline bool isSingle(KindSet Kinds) { return llvm::has_single_bit(Kinds); }
Kind arrayOf(Type Element);
Type elementOf(Kind Array);
/// The kinds that a variable of this type holds.
KindSet kindsOf(Type Ty);
/// The narrowest type that holds every scalar of these kinds.
Type typeFor(KindSet Kinds);
/// The numbers, or the bytes, that this type holds.
core::Range rangeOf(Type Ty);
core::Type payloadOf(Kind K);

llvm::StringRef spelling(Type Ty);
/// How a message names them, such as `a number or a CHAR`.
std::string describe(KindSet Kinds);

} // namespace lilac::basic

#endif // LILAC_FRONTEND_BASIC_TYPES_H
