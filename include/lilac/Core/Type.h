// The types of Core's values.

#ifndef LILAC_CORE_TYPE_H
#define LILAC_CORE_TYPE_H

#include <cstdint>
#include <string>

namespace lilac::core {

/// How an array stores an element, or a vector holds a lane.
enum class Element : uint8_t { U8, I8, U16, I16, U32, I32, I64, Big, String };

unsigned bitsOf(Element E);
bool isSigned(Element E);

enum class TypeKind : uint8_t {
  Void,
  Bool,
  Int,        ///< A signed 64-bit word, or narrower lanes of a vector.
  Big,        ///< An unbounded int, freed when nothing refers to it.
  Real,       ///< An IEEE double.
  Text,       ///< Constant bytes, for the runtime to write.
  Array,      ///< A reference to storage, with its length.
  String,     ///< Immutable bytes, freed when nothing refers to them.
  Collection, ///< A list or a map, freed when nothing refers to it.
  Any, ///< A value of one of the module's kinds, with a tag that tells which.
};

struct Type {
  TypeKind Kind = TypeKind::Void;
  Element Of = Element::I64;
  uint8_t Lanes = 1;

  static constexpr Type none() { return {}; }
  static constexpr Type boolean() { return {TypeKind::Bool}; }
  static constexpr Type integer() { return {TypeKind::Int}; }
  static constexpr Type big() { return {TypeKind::Big}; }
  static constexpr Type real() { return {TypeKind::Real}; }
  static constexpr Type text() { return {TypeKind::Text}; }
  static constexpr Type string() { return {TypeKind::String}; }
  static constexpr Type collection() { return {TypeKind::Collection}; }
  static constexpr Type any() { return {TypeKind::Any}; }
  static constexpr Type array(Element Of = Element::I64) {
    return {TypeKind::Array, Of};
  }

  bool is(TypeKind K) const { return Kind == K; }
  /// Whether it is one int, a word or unbounded.
  bool isWhole() const { return *this == integer() || *this == big(); }
  bool mayBeArray() const { return is(TypeKind::Array) || is(TypeKind::Any); }
  /// Whether its values may refer to storage that has a reference count.
  bool isCounted() const {
    return is(TypeKind::String) || is(TypeKind::Big) ||
           is(TypeKind::Collection) || is(TypeKind::Any);
  }
  bool isVector() const { return Lanes > 1; }
  Type withLanes(unsigned Count) const {
    return {Kind, Of, static_cast<uint8_t>(Count)};
  }
  /// The type of a bool for each lane of this type.
  Type mask() const { return boolean().withLanes(Lanes); }
  /// The type of what is loaded from an array of this type.
  Type element() const {
    return Of == Element::String ? string()
           : Of == Element::Big  ? big()
                                 : integer();
  }
  std::string spelling() const;
  bool operator==(const Type &) const = default;
};

} // namespace lilac::core

#endif // LILAC_CORE_TYPE_H
