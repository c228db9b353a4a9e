// Tests the analysis of how a loop's values change from iteration to iteration.

#include "Program.h"

#include "lilac/Analysis/Aliases.h"
#include "lilac/Analysis/Loop/LoopShape.h"

using namespace lilac::core;
using namespace lilac::analysis;

namespace {

struct Loops : Program {
  /// The shape of a loop that may use the arrays `a` and `b` and the ints `n`
  /// and `k`.
  LoopShape shapeOf(const std::string &Loop) {
    little("void main() { array a[9], b[9]\n int n := input(), k := input()\n" +
           Loop + " }");
    annotate();
    return LoopShape(*onLine(3, Opcode::Loop));
  }
};

TEST_F(Loops, CountUp) {
  LoopShape Shape = shapeOf("for (i : n) { print(i) }");
  EXPECT_EQ(Shape.inductionVariables().size(), 1U);
  ASSERT_EQ(Shape.exits().size(), 1U);
  EXPECT_EQ(Shape.exits()[0].Right, value("n"));
  EXPECT_EQ(Shape.exits()[0].Step, 1);
  EXPECT_FALSE(Shape.exits()[0].IsInclusive);
  EXPECT_FALSE(Shape.hasEarlyExit());
}

TEST_F(Loops, CountDownByAStep) {
  LoopShape Shape = shapeOf("while (k >= n) { k := k - 3 }");
  ASSERT_EQ(Shape.exits().size(), 1U);
  EXPECT_EQ(Shape.exits()[0].Left, value("n"));
  EXPECT_EQ(Shape.exits()[0].Step, 3);
  EXPECT_TRUE(Shape.exits()[0].IsInclusive);
}

TEST_F(Loops, CloseFromBothEnds) {
  LoopShape Shape = shapeOf("while (k < n) { k := k + 1\n n := n - 1 }");
  EXPECT_EQ(Shape.inductionVariables().size(), 2U);
  ASSERT_EQ(Shape.exits().size(), 1U);
  EXPECT_EQ(Shape.exits()[0].Step, 2);
}

TEST_F(Loops, AreNotCountedIfTheGapOpens) {
  EXPECT_TRUE(shapeOf("while (k < n) { k := k - 1 }").exits().empty());
}

TEST_F(Loops, HaveNoInductionVariableIfOnlySomeIterationsStep) {
  EXPECT_TRUE(shapeOf("while (k < n) { if (input() > 0) { k := k + 1 } }")
                  .inductionVariables()
                  .empty());
}

TEST_F(Loops, HaveASideExitIfTheyReturn) {
  EXPECT_TRUE(
      shapeOf("for (i : n) { if (a[i] == k) { return } }").hasEarlyExit());
}

TEST_F(Loops, TellHowValuesMove) {
  LoopShape Shape =
      shapeOf("for (i : n) { int still := n * k,"
              "down := k - 2 * i, row := i * k, square := i * i }");
  EXPECT_TRUE(Shape.isInvariant(value("still")));
  EXPECT_EQ(Shape.strideOf(value("down")), -2);
  EXPECT_EQ(Shape.evolutionOf(value("row")), LoopShape::Evolution::Affine);
  EXPECT_EQ(Shape.strideOf(value("row")), std::nullopt);
  EXPECT_FALSE(Shape.isInvariantOrAffine(value("square")));
}

TEST_F(Loops, KeepALoadInvariantUnlessTheyWriteItsFamily) {
  LoopShape Shape =
      shapeOf("for (i : n) { int x := a[k], y := b[k]\n b[i] := x + y }");
  EXPECT_TRUE(Shape.isInvariant(value("x")));
  EXPECT_FALSE(Shape.isInvariant(value("y")));
}

} // namespace
