// Tests the analyses of calls, aliases, effects and kinds.

#include "Program.h"

#include "lilac/Analysis/Aliases.h"
#include "lilac/Analysis/CallGraph.h"
#include "lilac/Analysis/Effects.h"
#include "lilac/Analysis/Kinds.h"

#include "llvm/ADT/bit.h"

using namespace lilac::core;
using namespace lilac::analysis;

namespace {

struct Calls : Program {
  void SetUp() override {
    little("int leaf() { return 1 }"
           "int even(int n) { return n == 0 ? leaf() : odd(n - 1) }"
           "int odd(int n) { return n == 0 ? 0 : even(n - 1) }"
           "int self(int n) { return n == 0 ? leaf() : self(n - 1) }"
           "int unused() { return leaf() }"
           "void main() { print(even(4), self(4)) }");
  }
};

TEST_F(Calls, CountOnlyWhatTheEntryReaches) {
  CallGraph Graph(*M);
  EXPECT_TRUE(Graph.reaches(function("odd")));
  EXPECT_FALSE(Graph.reaches(function("unused")));
  EXPECT_EQ(Graph.callCount(function("leaf")), 2U);
}

TEST_F(Calls, FormRecursions) {
  CallGraph Graph(*M);
  EXPECT_TRUE(Graph.isRecursive(function("self")));
  EXPECT_TRUE(Graph.isRecursive(function("odd")));
  EXPECT_FALSE(Graph.isRecursive(function("leaf")));
  EXPECT_TRUE(Graph.inSameComponent(function("even"), function("odd")));
  EXPECT_FALSE(Graph.inSameComponent(function("even"), function("self")));
}

TEST_F(Calls, ComeCalleesFirst) {
  CallGraph Graph(*M);
  EXPECT_EQ(Graph.bottomUp().front(), function("leaf"));
  EXPECT_EQ(Graph.bottomUp().back(), M->Entry);
}

struct Aliases : Program {
  void analyze(llvm::StringRef Text) {
    little(Text);
    annotate();
  }
  bool mayShare(llvm::StringRef A, llvm::StringRef B) const {
    return mayAlias(value(A), value(B));
  }
};

TEST_F(Aliases, MeetInAParameter) {
  analyze(R"(void f(array p, array q) { p[0] := q[0] }
    void main() { array a[1], b[1], c[1]
      f(a, c)
      f(b, c) })");
  EXPECT_TRUE(mayShare("a", "b"));
  EXPECT_FALSE(mayShare("a", "c"));
}

TEST_F(Aliases, FollowAResult) {
  analyze(R"(array same(array p) { return p }
    void main() { array a[1], b[1], r
      r := same(a)
      print(r[0]) })");
  EXPECT_TRUE(mayShare("a", "r"));
  EXPECT_FALSE(mayShare("b", "r"));
}

TEST_F(Aliases, MeetWhenALoopSwapsThem) {
  analyze(R"(void main() { array a[1], b[1], t
    for (i : input()) { t := a
      a := b
      b := t }
    print(a[0]) })");
  EXPECT_TRUE(mayShare("a", "b"));
}

TEST_F(Aliases, DoNotMeetInTheEmptyArray) {
  analyze(R"(void f(array p, array q) {}
    void main() { array a[1], b[1], none
      f(a, b)
      f(none, none) })");
  EXPECT_FALSE(mayShare("a", "b"));
}

using Summaries = Program;

TEST_F(Summaries, AFunctionThatMayTrapIsStillRepeatable) {
  little(R"(int f(int n) { return n < 1 ? 1 / n : f(n - 1) }
    int first(array a) { return a[0] }
    void main() { array a[1]
      print(f(1), first(a)) })");
  Effects Found(*M);
  EXPECT_TRUE(Found.of(function("f")).isRepeatable());
  EXPECT_FALSE(Found.of(function("first")).isRepeatable());
  EXPECT_FALSE(Found.of(function("first")).may(Effect::WritesArrays));
}

TEST_F(Summaries, IncludeThePathsToATrap) {
  little(R"(int f(array a, int n) {
      if (n > 5) { print(a[0])
        abort("too large") }
      return n }
    void main() { array a[1]
      print(f(a, 1)) })");
  Effects Found(*M);
  EXPECT_TRUE(Found.of(function("f")).isRepeatable());
  EXPECT_TRUE(Found.of(function("f")).may(Effect::ReadsArrays));
  EXPECT_TRUE(Found.of(function("f")).may(Effect::Interacts));
  EXPECT_FALSE(Found.of(function("f")).may(Effect::WritesArrays));
}

TEST_F(Summaries, AreNotWrittenIntoTheModule) {
  little("int f(int n) { return n } void main() { print(f(1)) }");
  EXPECT_TRUE(Effects(*M).of(function("f")).isRepeatable());
  EXPECT_FALSE(function("f")->Effects.isRepeatable());
}

TEST_F(Summaries, ReachAllOfARecursionAndItsCallers) {
  little(R"(void ping(array a) { if (a[0] > 0) { pong(a) } }
    void pong(array a) { a[0] := a[0] - 1
      ping(a) }
    void say() { print(1) }
    void outer() { say() }
    void main() { array a[1]
      ping(a)
      outer() })");
  Effects Found(*M);
  EXPECT_TRUE(Found.of(function("ping")).may(Effect::WritesArrays));
  EXPECT_FALSE(Found.of(function("outer")).isRepeatable());
  EXPECT_FALSE(Found.of(function("outer")).may(Effect::WritesArrays));
}

TEST_F(Summaries, TellWhichGlobalsAreReadAndWritten) {
  basic(R"(LONG source, copy
    FUNC Inner()
      copy = source
    ENDFUNC
    FUNC Outer()
      Inner()
    ENDFUNC
    Outer())");
  Effects Found(*M);
  EXPECT_TRUE(Found.mayRead(function("Outer"), global("source")));
  EXPECT_FALSE(Found.mayWrite(function("Outer"), global("source")));
  EXPECT_TRUE(Found.mayWrite(function("Outer"), global("copy")));
  EXPECT_FALSE(Found.mayRead(function("Outer"), global("copy")));
}

TEST_F(Summaries, TellWhichGlobalsAreReadBeforeTheyAreSet) {
  basic(R"(FUNC Show()
      PRINT early, late
    ENDFUNC
    VAR early = 1
    Show()
    VAR late = 2)");
  Effects Found(*M);
  EXPECT_FALSE(Found.isReadUnset(global("early")));
  EXPECT_TRUE(Found.isReadUnset(global("late")));
}

struct Kinds : Program {
  /// For each instance of a function, how many kinds its parameter may have.
  std::vector<int> kindsPassedTo(llvm::StringRef Name) const {
    std::vector<int> Counts;
    KindFacts Facts = findKinds(*M);
    for (const Instance *I : Facts.Instances)
      if (I->F == function(Name))
        Counts.push_back(llvm::popcount(I->kindsOf(I->F->Parameters[0])));
    return Counts;
  }
};

TEST_F(Kinds, GiveAnInstanceForEachKindOfArgument) {
  basic(R"(FUNC Show(x)
      PRINT x
    ENDFUNC
    Show(1) : Show(2) : Show("three"))");
  EXPECT_EQ(kindsPassedTo("Show"), (std::vector{1, 1}));
}

TEST_F(Kinds, JoinRoundALoop) {
  basic(R"(FUNC Show(x)
      PRINT x
    ENDFUNC
    BEGIN
      VAR v = 1
      FOR i = 1 TO 2
        Show(v)
        v = "two"
      NEXT
    END)");
  EXPECT_EQ(kindsPassedTo("Show"), std::vector{2});
}

TEST_F(Kinds, OfAGlobalAreAllThatItIsGiven) {
  basic(R"(VAR steady = 1
    VAR fickle = 1
    FUNC Change()
      steady = 2 : fickle = "two"
    ENDFUNC
    Change()
    PRINT steady, fickle)");
  KindFacts Facts = findKinds(*M);
  EXPECT_EQ(llvm::popcount(Facts.OfGlobals.lookup(global("steady")->Held)), 1);
  EXPECT_EQ(llvm::popcount(Facts.OfGlobals.lookup(global("fickle")->Held)), 2);
}

} // namespace
