// Tests what the analysis of ranges proves, and what it must not.

#include "Program.h"

#include "lilac/Analysis/Aliases.h"
#include "lilac/Analysis/Range/Ranges.h"

using namespace lilac::core;
using namespace lilac::analysis;

namespace {

struct Ranges : Program {
  void analyze(llvm::StringRef Text) {
    little(Text);
    annotate();
    Facts = findRanges(*M, Effects(*M), findAliasClasses(*M));
  }
  Range of(Value *V) const { return Facts.OfValue.lookup_or(V, Range::all()); }
  Range of(llvm::StringRef Name) const { return of(value(Name)); }
  Range elementsOf(llvm::StringRef Name) const {
    return Facts.OfElements.lookup_or(value(Name)->AliasClass, Range::all());
  }
  bool isSafe(unsigned Line, Opcode Code = Opcode::CheckIndex) const {
    return Facts.Safe.contains(onLine(Line, Code));
  }

  RangeFacts Facts;
};

TEST_F(Ranges, FollowArithmetic) {
  analyze(R"(void main() { int r := input() % 10, s := r * 3 + 1 })");
  EXPECT_EQ(of("r"), (Range{-9, 9}));
  EXPECT_EQ(of("s"), (Range{-26, 28}));
  EXPECT_TRUE(isSafe(1, Opcode::Mul));
}

TEST_F(Ranges, NarrowOnlyUnderTheirCondition) {
  analyze(R"(void main() { int n := input()
    if (n < 100) { print(n + 1) }
    print(n + 2) })");
  EXPECT_EQ(of("n"), Range::word());
  EXPECT_TRUE(isSafe(2, Opcode::Add));
  EXPECT_FALSE(isSafe(3, Opcode::Add));
}

TEST_F(Ranges, LeaveTheOneQuotientThatOverflows) {
  analyze(R"(void main() { int n := input(), d := input()
    if (d > 0) { print(n / d) }
    if (d < 0) { print(n / d) } })");
  EXPECT_TRUE(isSafe(2, Opcode::CheckDivisor));
  EXPECT_TRUE(isSafe(2, Opcode::Div));
  EXPECT_TRUE(isSafe(3, Opcode::CheckDivisor));
  EXPECT_FALSE(isSafe(3, Opcode::Div));
}

TEST_F(Ranges, KnowThatASumMayWrap) {
  Dialect.WrapOverflow = true;
  analyze(R"(void main() { int n := input()
    if (n > 0) { int s := n + 1 } })");
  EXPECT_TRUE(of("s").contains(Range::word().Low));
}

TEST_F(Ranges, BoundASumByTheTripCountOfItsLoop) {
  analyze(R"(void main() { int few, many
    for (i : 1000) {
      few := few + input() % 10 }
    while (input() > 0) {
      many := many + input() % 10 }
    print(few, many) })");
  EXPECT_TRUE(isSafe(3, Opcode::Add));
  EXPECT_FALSE(isSafe(5, Opcode::Add));
}

TEST_F(Ranges, JoinTheArgumentsOfAllCalls) {
  analyze(R"(int twice(int n) { return 2 * n }
    void main() { int t := twice(3), u := twice(10) })");
  EXPECT_EQ(of(function("twice")->Parameters[0]), (Range{3, 10}));
  EXPECT_EQ(of("t"), (Range{6, 20}));
}

TEST_F(Ranges, FollowARecursion) {
  analyze(R"(int factorial(int n) {
      return n < 2 ? 1 : n * factorial(n - 1) }
    void main() { print(factorial(30)) })");
  EXPECT_TRUE(of(function("factorial")->Parameters[0]).within({0, 30}));
  EXPECT_TRUE(isSafe(2, Opcode::Sub));
  EXPECT_FALSE(isSafe(2, Opcode::Mul));
}

TEST_F(Ranges, OfElementsHoldEveryStoreAndZero) {
  analyze(R"(void set(array to) { to[1] := 300 }
    void main() { array a[2], b[2]
      a[0] := 7
      set(a)
      b[0] := -4
      int x := a[input()] })");
  EXPECT_EQ(elementsOf("a"), (Range{0, 300}));
  EXPECT_EQ(elementsOf("b"), (Range{-4, 0}));
  EXPECT_EQ(of("x"), (Range{0, 300}));
}

TEST_F(Ranges, OfElementsThatFeedThemselves) {
  analyze(R"(void main() { array a[9], b[9]
    while (input() > 0) {
      a[input()] := (a[input()] + 1) % 1000
      b[input()] := b[input()] + 1 } })");
  EXPECT_EQ(elementsOf("a"), (Range{0, 999}));
  EXPECT_EQ(elementsOf("b").High, Range::word().High);
}

TEST_F(Ranges, RelateACounterToALength) {
  analyze(R"(void main() { array a[input()]
    for (i : sizeof(a)) {
      print(a[i])
      print(a[sizeof(a) - 1 - i])
      print(a[i + 1]) } })");
  EXPECT_TRUE(isSafe(3));
  EXPECT_TRUE(isSafe(4));
  EXPECT_FALSE(isSafe(5));
}

TEST_F(Ranges, RelateALengthToTheSizeAskedFor) {
  analyze(R"(void main() { int n := input(), i := n
    array a[n + 1], b[n]
    while (i >= 0) { print(a[i])
      print(b[i])
      i := i - 1 } })");
  EXPECT_TRUE(isSafe(3));
  EXPECT_FALSE(isSafe(4));
}

TEST_F(Ranges, ChainRelations) {
  analyze(R"(void main() { array a[input()]
    for (i : sizeof(a)) { for (j : i) {
      print(a[i - j])
      print(a[i + j]) } } })");
  EXPECT_TRUE(isSafe(3));
  EXPECT_FALSE(isSafe(4));
}

TEST_F(Ranges, LearnFromACheckThatPassed) {
  analyze(R"(void main() { array a[input()]
    int i := input(), x := a[i]
    print(i + 1) })");
  EXPECT_FALSE(isSafe(2));
  EXPECT_TRUE(isSafe(3, Opcode::Add));
}

} // namespace
