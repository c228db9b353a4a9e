// An interval of integers, with exact arithmetic.

#ifndef LILAC_CORE_RANGE_H
#define LILAC_CORE_RANGE_H

#include "lilac/Core/Type.h"

#include <algorithm>
#include <cstdint>
#include <string>

namespace lilac::core {

using Wide = __int128;

/// All integers from `Low` through `High`. A bound of plus or minus `Infinity`
/// is no bound. Each operation gives a range that holds every mathematical
/// result; it is for the caller to ask whether that fits a machine word.
struct Range {
  static constexpr Wide Infinity = Wide(1) << 126;

  Wide Low = -Infinity;
  Wide High = Infinity;

  static constexpr Range all() { return {}; }
  static constexpr Range none() { return {Infinity, -Infinity}; }
  static constexpr Range exactly(Wide N) { return {N, N}; }
  static constexpr Range atLeast(Wide N) { return {N, Infinity}; }
  static constexpr Range atMost(Wide N) { return {-Infinity, N}; }
  static constexpr Range ofSignedBits(unsigned Bits) {
    return {-(Wide(1) << (Bits - 1)), (Wide(1) << (Bits - 1)) - 1};
  }
  static constexpr Range ofUnsignedBits(unsigned Bits) {
    return {0, (Wide(1) << Bits) - 1};
  }
  static constexpr Range word() { return ofSignedBits(64); }
  /// The "small" unbounded ints, which are held in a word and not on the heap.
  static constexpr Range small() { return ofSignedBits(63); }
  /// Longer arrays cannot be allocated.
  static constexpr Range lengths() { return ofUnsignedBits(47); }
  static Range of(Element E);
  /// What a value of this type can be: a bool is 0 or 1, and for an array this
  /// is its length.
  static Range of(Type T);

  bool isEmpty() const { return Low > High; }
  bool isSingle() const { return Low == High; }
  bool isNatural() const { return Low >= 0; }
  bool contains(Wide N) const { return Low <= N && N <= High; }
  bool within(Range Outer) const {
    return isEmpty() || (Outer.Low <= Low && High <= Outer.High);
  }
  /// The largest absolute value.
  Wide magnitude() const { return std::max(-Low, High); }
  /// The bits of the narrowest two's complement number that holds it all.
  unsigned signedBits() const;

  /// The range of the machine words that represent these unbounded ints.
  Range asWords() const;

  Range join(Range Other) const;
  Range meet(Range Other) const;
  Range without(Wide N) const;

  Range operator-() const;
  Range operator+(Range Other) const;
  Range operator-(Range Other) const { return *this + -Other; }
  Range operator*(Range Other) const;
  Range operator/(Range Divisor) const;
  Range operator%(Range Divisor) const;
  Range operator&(Range Other) const;
  Range operator|(Range Other) const;
  Range operator^(Range Other) const;
  Range power(Range Exponent) const;
  /// A negative count stands for a very large one, in these two.
  Range shiftLeft(Range Count) const;
  Range shiftRight(Range Count) const;
  /// A negative word has up to 64 bits set, and the root 0.
  Range popCount() const;
  Range root() const;
  Range min(Range Other) const;
  Range max(Range Other) const;

  /// As `[0..9]`. A bound that is no tighter than that of `Limits` is left out.
  std::string spelling(Range Limits = word()) const;
  bool operator==(const Range &) const = default;
};

/// A range in English, as "in 0..9" or "at least 1".
std::string describe(Range R);

} // namespace lilac::core

#endif // LILAC_CORE_RANGE_H
