// Tests interval arithmetic and folding against brute force.

#include "lilac/Core/Range.h"
#include "lilac/Core/Folding.h"

#include <gtest/gtest.h>

#include <array>
#include <random>

using namespace lilac::core;

namespace {

constexpr Wide Min = Range::word().Low;
constexpr Wide Max = Range::word().High;

/// A few neighbouring words, around a boundary value of arithmetic.
Range randomRange(std::mt19937 &Random) {
  constexpr std::array<Wide, 9> Centres = {
      0, 0, 0, 63, -256, 3037000500, -(Wide(1) << 32), Min, Max};
  Wide Centre = Centres[Random() % Centres.size()];
  Wide Low = std::clamp(Centre + Wide(Random() % 17) - 10, Min, Max);
  return {Low, std::min(Low + Wide(Random() % 9), Max)};
}

/// Calls `Check` with seeded pairs of ranges, and every pair of their members.
void forMembers(llvm::function_ref<void(Range, Range, Wide, Wide)> Check) {
  std::seed_seq Seed{1};
  std::mt19937 Random(Seed);
  for (int Round = 0; Round < 2000 && !testing::Test::HasFailure(); ++Round) {
    Range A = randomRange(Random);
    Range B = randomRange(Random);
    SCOPED_TRACE(A.spelling() + " and " + B.spelling());
    for (Wide X = A.Low; X <= A.High; ++X)
      for (Wide Y = B.Low; Y <= B.High; ++Y)
        Check(A, B, X, Y);
  }
}

Outcome fold(Opcode Code, Overflow Mode, Range Left, Range Right) {
  Module M;
  auto Unknown = [&] { return M.makeValue(Type::integer(), nullptr); };
  Op *O = M.makeOp(Code, {}, {Unknown(), Unknown()});
  O->Mode = Mode;
  M.addResult(*O, Type::integer());
  return evaluate(*O, {Left, Right});
}

TEST(Range, ArithmeticHoldsEveryResult) {
  forMembers([](Range A, Range B, Wide X, Wide Y) {
    EXPECT_TRUE((-A).contains(-X));
    EXPECT_TRUE((A + B).contains(X + Y));
    EXPECT_TRUE((A - B).contains(X - Y));
    EXPECT_TRUE((A * B).contains(X * Y));
    EXPECT_TRUE(Y == 0 || (A / B).contains(X / Y));
    EXPECT_TRUE(Y == 0 || (A % B).contains(X % Y));
  });
}

TEST(Range, BitOperationsHoldEveryResult) {
  forMembers([](Range A, Range B, Wide X, Wide Y) {
    EXPECT_TRUE((A & B).contains(X & Y));
    EXPECT_TRUE((A | B).contains(X | Y));
    EXPECT_TRUE(Y < 0 || Y > 63 || A.shiftRight(B).contains(X >> Y));
  });
}

TEST(Range, SetOperationsHoldEveryMember) {
  forMembers([](Range A, Range B, Wide X, Wide Y) {
    EXPECT_TRUE(A.join(B).contains(X) && A.join(B).contains(Y));
    EXPECT_EQ(A.meet(B).contains(X), B.contains(X));
    EXPECT_TRUE(X == Y || A.without(Y).contains(X));
    EXPECT_TRUE(A.min(B).contains(std::min(X, Y)));
    EXPECT_TRUE(A.max(B).contains(std::max(X, Y)));
  });
}

TEST(Range, SmallResultsAreTight) {
  EXPECT_EQ((Range{1, 2} + Range{10, 20}), (Range{11, 22}));
  EXPECT_EQ((Range{-3, 2} * Range{4, 5}), (Range{-15, 10}));
  EXPECT_EQ(Range::atLeast(0) % Range::exactly(10), (Range{0, 9}));
  EXPECT_EQ((Range{-128, 127}).signedBits(), 8U);
  EXPECT_EQ((Range{0, 128}).signedBits(), 9U);
}

TEST(Range, NoBoundStaysNoBound) {
  EXPECT_EQ(Range::all() * Range::all(), Range::all());
  EXPECT_EQ(Range::atLeast(1) + Range::exactly(-5), Range::atLeast(-4));
  EXPECT_TRUE((Range::none() + Range::all()).isEmpty());
}

void expectSound(Opcode Code, Range A, Range B, Wide Exact) {
  bool Fits = Range::word().contains(Exact);
  Outcome Checked = fold(Code, Overflow::Trap, A, B);
  EXPECT_TRUE(Fits ? Checked.Result.contains(Exact) : !Checked.IsSafe);
  Outcome Wrapped = fold(Code, Overflow::Wrap, A, B);
  EXPECT_TRUE(Wrapped.Result.contains(static_cast<int64_t>(Exact)));
  EXPECT_TRUE(Fits || !Wrapped.IsSafe);
}

TEST(Folding, NeverMissesAResultOrAnOverflow) {
  forMembers([](Range A, Range B, Wide X, Wide Y) {
    expectSound(Opcode::Add, A, B, X + Y);
    expectSound(Opcode::Sub, A, B, X - Y);
    expectSound(Opcode::Mul, A, B, X * Y);
    if (Y != 0)
      expectSound(Opcode::Div, A, B, X / Y);
  });
}

TEST(Folding, APowerTrapsOnlyIfItDoesNotFit) {
  auto Power = [](Wide Base, Wide Exponent) {
    return fold(Opcode::Pow, Overflow::Trap, Range::exactly(Base),
                Range::exactly(Exponent));
  };
  EXPECT_EQ(Power(0, 0).Result, Range::exactly(1));
  EXPECT_EQ(Power(-2, 63).Result, Range::exactly(Min));
  EXPECT_TRUE(Power(-2, 63).IsSafe);
  EXPECT_TRUE(Power(2, 63).Result.isEmpty());
  EXPECT_TRUE(Power(2, -1).Result.isEmpty());
}

TEST(Folding, AnIndexIsSafeOnlyBelowTheShortestLength) {
  auto Check = [](Range Index) {
    return fold(Opcode::CheckIndex, Overflow::Never, Index, {10, 20});
  };
  EXPECT_TRUE(Check({0, 9}).IsSafe);
  EXPECT_FALSE(Check({0, 10}).IsSafe);
  EXPECT_FALSE(Check({-1, 9}).IsSafe);
  EXPECT_EQ(Check(Range::word()).Result, (Range{0, 19}));
  EXPECT_TRUE(Check({20, 30}).Result.isEmpty());
}

} // namespace
