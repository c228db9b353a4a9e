// Interval arithmetic. Bounds saturate at infinity, and stay there.

#include "lilac/Core/Range.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/bit.h"

namespace lilac::core {

static constexpr Wide Infinity = Range::Infinity;

static bool isInfinite(Wide N) { return N <= -Infinity || N >= Infinity; }

/// A finite bound that saturated is only known to be very large, so on the
/// inner side of a range it is replaced by a smaller number.
static Range saturated(Wide Low, Wide High) {
  constexpr Wide Large = Infinity / 4;
  return {Low < -Large ? -Infinity : std::min(Low, Large),
          High > Large ? Infinity : std::max(High, -Large)};
}

static Wide times(Wide A, Wide B) {
  if (A == 0 || B == 0)
    return 0;
  Wide Product = 0;
  if (__builtin_mul_overflow(A, B, &Product) || isInfinite(Product))
    return (A < 0) == (B < 0) ? Infinity : -Infinity;
  return Product;
}

static Wide over(Wide A, Wide B) {
  if (isInfinite(A))
    return (A < 0) == (B < 0) ? Infinity : -Infinity;
  return A / B;
}

/// The range of an operation that is monotonic in each operand.
static Range corners(Range A, Range B, Wide (*Apply)(Wide, Wide)) {
  if (A.isEmpty() || B.isEmpty())
    return Range::none();
  auto [Low, High] = std::minmax({Apply(A.Low, B.Low), Apply(A.Low, B.High),
                                  Apply(A.High, B.Low), Apply(A.High, B.High)});
  return saturated(Low, High);
}

Range Range::of(Element E) {
  return isSigned(E) ? ofSignedBits(bitsOf(E)) : ofUnsignedBits(bitsOf(E));
}

Range Range::of(Type T) {
  switch (T.Kind) {
  case TypeKind::Bool:
    return {0, 1};
  case TypeKind::Int:
    return of(T.Of);
  case TypeKind::Array:
    return lengths();
  default:
    return all();
  }
}

unsigned Range::signedBits() const {
  if (isEmpty())
    return 1;
  Wide Top = std::max(~Low, High);
  auto Upper = static_cast<uint64_t>(Top >> 64);
  return 1 + (Upper ? 64 + llvm::bit_width(Upper)
                    : llvm::bit_width(static_cast<uint64_t>(Top)));
}

Range Range::asWords() const {
  if (isEmpty())
    return none();
  return {Low < small().Low ? word().Low : std::min(Low, small().High),
          High > small().High ? word().High : std::max(High, small().Low)};
}

Range Range::join(Range Other) const {
  if (isEmpty() || Other.isEmpty())
    return isEmpty() ? Other : *this;
  return {std::min(Low, Other.Low), std::max(High, Other.High)};
}

Range Range::meet(Range Other) const {
  Range Common{std::max(Low, Other.Low), std::min(High, Other.High)};
  return Common.isEmpty() ? none() : Common;
}

Range Range::without(Wide N) const {
  return meet({Low == N ? N + 1 : Low, High == N ? N - 1 : High});
}

Range Range::operator-() const {
  return isEmpty() ? none() : Range{-High, -Low};
}

Range Range::operator+(Range Other) const {
  if (isEmpty() || Other.isEmpty())
    return none();
  auto Sum = [](Wide A, Wide B, Wide Unbounded) {
    return A == Unbounded || B == Unbounded ? Unbounded : A + B;
  };
  return saturated(Sum(Low, Other.Low, -Infinity),
                   Sum(High, Other.High, Infinity));
}

Range Range::operator*(Range Other) const {
  return corners(*this, Other, times);
}

Range Range::operator/(Range Divisor) const {
  return corners(*this, Divisor.meet(atLeast(1)), over)
      .join(corners(*this, Divisor.meet(atMost(-1)), over));
}

Range Range::operator%(Range Divisor) const {
  if (isEmpty() || Divisor.without(0).isEmpty())
    return none();
  if (isSingle() && Divisor.isSingle())
    return exactly(Low % Divisor.Low);
  Wide Size = Divisor.magnitude();
  Wide Most = isInfinite(Size) ? Infinity : Size - 1;
  if (isNatural() && High < Divisor.Low)
    return *this;
  return join(exactly(0)).meet({-Most, Most});
}

/// The range of the narrowest signed bit width that holds both `A` and `B`.
static Range sameBits(Range A, Range B) {
  unsigned Bits = A.join(B).signedBits();
  return Bits > 120 ? Range::all() : Range::ofSignedBits(Bits);
}

Range Range::operator&(Range Other) const {
  if (isEmpty() || Other.isEmpty())
    return none();
  if (isSingle() && Other.isSingle())
    return exactly(Low & Other.Low);
  Range Result = sameBits(*this, Other);
  for (Range Side : {*this, Other})
    if (Side.isNatural())
      Result = Result.meet({0, Side.High});
  return Result;
}

Range Range::operator|(Range Other) const {
  if (isEmpty() || Other.isEmpty())
    return none();
  if (isSingle() && Other.isSingle())
    return exactly(Low | Other.Low);
  Range Result = sameBits(*this, Other);
  if (isNatural() && Other.isNatural())
    return Result.meet(atLeast(std::max(Low, Other.Low)));
  return Result;
}

Range Range::operator^(Range Other) const {
  if (isEmpty() || Other.isEmpty())
    return none();
  if (isSingle() && Other.isSingle())
    return exactly(Low ^ Other.Low);
  Range Result = sameBits(*this, Other);
  return isNatural() && Other.isNatural() ? Result.meet(atLeast(0)) : Result;
}

static Wide raise(Wide Base, Wide Exponent) {
  // Only the parity of a large exponent matters: the rest saturates.
  constexpr Wide Enough = 128;
  if (Exponent > Enough)
    Exponent = Enough + (Exponent & 1);
  Wide Result = 1;
  for (; Exponent > 0; --Exponent)
    Result = times(Result, Base);
  return Result;
}

Range Range::power(Range Exponent) const {
  Exponent = Exponent.meet(atLeast(0));
  if (isEmpty() || Exponent.isEmpty())
    return none();
  if (isSingle() && Exponent.isSingle())
    return saturated(raise(Low, Exponent.Low), raise(Low, Exponent.Low));
  Wide Most = std::max<Wide>(1, raise(magnitude(), Exponent.High));
  if (Low > 0)
    return saturated(raise(Low, Exponent.Low), Most);
  bool IsEven = Exponent.isSingle() && Exponent.Low % 2 == 0;
  return saturated(isNatural() || IsEven ? 0 : -Most, Most);
}

/// No bound has as many bits as the largest count that this gives.
static Range shiftCounts(Range Count) {
  constexpr Wide Most = 127;
  Range Natural = Count.meet(Range::atLeast(0)).min(Range::exactly(Most));
  return Count.Low < 0 ? Natural.join(Range::exactly(Most)) : Natural;
}

Range Range::shiftLeft(Range Count) const {
  return *this * exactly(2).power(shiftCounts(Count));
}

Range Range::shiftRight(Range Count) const {
  return corners(*this, shiftCounts(Count), [](Wide A, Wide B) {
    return isInfinite(A) ? A : A >> static_cast<int>(B);
  });
}

static llvm::APInt bitsOf(Wide N) {
  return {128, {static_cast<uint64_t>(N), static_cast<uint64_t>(N >> 64)}};
}

Range Range::popCount() const {
  if (isEmpty())
    return none();
  if (isSingle() && isNatural())
    return exactly(bitsOf(Low).popcount());
  if (isInfinite(High))
    return {0, lengths().High};
  Wide Most = std::max<Wide>(signedBits() - 1, isNatural() ? 0 : 64);
  return {Low > 0, Most};
}

Range Range::root() const {
  // `APInt::sqrt` rounds to the nearest.
  auto Root = [](Wide N) {
    Wide Near = bitsOf(std::max<Wide>(N, 0)).sqrt().getZExtValue();
    return Near - (Near * Near > N && Near > 0);
  };
  if (isEmpty())
    return none();
  return {Root(Low), isInfinite(High) ? Infinity : Root(High)};
}

Range Range::min(Range Other) const {
  return corners(*this, Other, [](Wide A, Wide B) { return std::min(A, B); });
}

Range Range::max(Range Other) const {
  return corners(*this, Other, [](Wide A, Wide B) { return std::max(A, B); });
}

std::string Range::spelling(Range Limits) const {
  if (isEmpty())
    return "[]";
  auto Bound = [](Wide N) {
    return llvm::toString(bitsOf(N), 10, /*Signed=*/true);
  };
  return "[" + (Low > Limits.Low ? Bound(Low) : "") + ".." +
         (High < Limits.High ? Bound(High) : "") + "]";
}

std::string describe(Range R) {
  auto Number = [](Wide N) { return std::to_string(static_cast<int64_t>(N)); };
  bool HasLow = Range::word().Low < R.Low && R.Low <= Range::word().High;
  bool HasHigh = Range::word().Low <= R.High && R.High < Range::word().High;
  if (HasLow && HasHigh)
    return R.isSingle() ? Number(R.Low)
                        : "in " + Number(R.Low) + ".." + Number(R.High);
  if (HasLow)
    return "at least " + Number(R.Low);
  return HasHigh ? "at most " + Number(R.High) : "any int";
}

} // namespace lilac::core
