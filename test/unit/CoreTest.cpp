// Tests building, verifying and copying Core, and linear forms of its values.

#include "lilac/Analysis/Range/Linear.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Core/Verifier.h"

#include <gtest/gtest.h>

using namespace lilac::core;
using lilac::analysis::Linear;

namespace {

/// A module with one function from two ints to an int.
struct Core : testing::Test {
  Module M;
  Function *F = M.addFunction("f", Type::integer());
  Value *X = M.addParameter(*F, "x", Type::integer());
  Value *Y = M.addParameter(*F, "y", Type::integer());

  /// Doubles a variable, from `x`, until it reaches `y`.
  void defineDoubling() {
    define(M, *F, [&](Builder &B) {
      Variable *N = B.variable("n", Type::integer());
      B.set(N, X);
      B.loop([&](Op *Loop) {
        B.leaveUnless(B.compare(Comparison::Less, B.get(N), Y), Loop);
        B.set(N, B.arithmetic(Opcode::Add, B.get(N), B.get(N), Overflow::Trap));
      });
      B.ret(B.get(N));
    });
  }

  static Op *find(const Function &In, Opcode Code) {
    Op *Found = nullptr;
    walk(In.Body, [&](Op &O) { Found = O.is(Code) ? &O : Found; });
    return Found;
  }

  std::string faults() const {
    std::string Text;
    llvm::raw_string_ostream OS(Text);
    bool IsSound = verify(M, OS);
    EXPECT_EQ(IsSound, Text.empty());
    return Text;
  }

  void expectFault(llvm::StringRef Rule) const {
    EXPECT_TRUE(llvm::StringRef(faults()).contains(Rule)) << faults();
  }
};

TEST_F(Core, VariablesBecomeCarriedValues) {
  defineDoubling();
  EXPECT_EQ(faults(), "");
  EXPECT_EQ(find(*F, Opcode::Get), nullptr);
  EXPECT_EQ(find(*F, Opcode::Loop)->Operands, Values{X});
}

TEST_F(Core, BuilderDropsWhatFollowsAJump) {
  define(M, *F, [&](Builder &B) {
    B.ret(X);
    EXPECT_FALSE(B.isReachable());
    B.ret(B.negate(Y, Overflow::Trap));
  });
  EXPECT_EQ(sizeOf(F->Body), 1U);
}

TEST_F(Core, BuilderChecksADivisorFirst) {
  define(M, *F, [&](Builder &B) {
    B.ret(B.arithmetic(Opcode::Rem, X, Y, Overflow::Wrap));
  });
  EXPECT_TRUE(F->Body.front()->is(Opcode::CheckDivisor));
  EXPECT_EQ(F->Body.front()->operand(0), Y);
}

TEST_F(Core, VerifierRejectsAMissingJump) {
  defineDoubling();
  F->Body.pop_back();
  expectFault("one jump ends a region");
}

TEST_F(Core, VerifierRejectsAValueOutsideItsRegion) {
  defineDoubling();
  F->Body.back()->Operands = {find(*F, Opcode::Add)->result()};
  expectFault("'return' uses a value that is not in scope");
}

TEST_F(Core, VerifierRejectsWrongTypes) {
  defineDoubling();
  find(*F, Opcode::Add)->Operands[1] = M.boolean(true);
  expectFault("'add' has the wrong types");
}

TEST_F(Core, VerifierRejectsAMissingCarriedValue) {
  defineDoubling();
  find(*F, Opcode::Repeat)->Operands.clear();
  expectFault("'repeat' has the wrong types");
}

TEST_F(Core, VerifierRejectsALeaveOutsideItsTarget) {
  defineDoubling();
  F->Body.back()->Code = Opcode::Leave;
  F->Body.back()->Target = find(*F, Opcode::Loop);
  expectFault("'leave' is outside its target");
}

TEST_F(Core, ACopyUsesItsOwnValuesAndTargets) {
  defineDoubling();
  Function *Copy = Cloner(M).clone(*F, ".copy");
  EXPECT_EQ(faults(), "");
  EXPECT_EQ(sizeOf(Copy->Body), sizeOf(F->Body));
  Op *Loop = find(*Copy, Opcode::Loop);
  EXPECT_NE(Loop, find(*F, Opcode::Loop));
  EXPECT_EQ(Loop->operand(0), Copy->Parameters[0]);
  EXPECT_EQ(find(*Copy, Opcode::Repeat)->Target, Loop);
}

TEST_F(Core, ACopyTakesMappedValuesAndKeepsFacts) {
  Builder B(M, F->Body);
  Value *Sum = B.arithmetic(Opcode::Add, X, Y, Overflow::Trap);
  Sum->Known = {1, 5};
  Cloner Copier(M);
  Copier.map(X, M.integer(3));
  Op *Copy = Copier.clone(*Sum->Def);
  EXPECT_EQ(Copy->Operands, (Values{M.integer(3), Y}));
  EXPECT_EQ(Copy->Mode, Overflow::Trap);
  EXPECT_EQ(Copier[Sum]->Known, (Range{1, 5}));
}

TEST_F(Core, LinearFormsCollectAndCancelTerms) {
  Builder B(M, F->Body);
  auto Checked = [&](Opcode Code, Value *Left, Value *Right) {
    return B.arithmetic(Code, Left, Right, Overflow::Trap);
  };
  Value *Next = Checked(Opcode::Add, X, M.integer(2));
  Linear Form = Linear::of(
      Checked(Opcode::Sub, Checked(Opcode::Mul, M.integer(3), Next), Y));
  EXPECT_TRUE(Form.Constant == 6);
  EXPECT_TRUE(Form.factorOf(X) == 3);
  EXPECT_TRUE(Form.factorOf(Y) == -1);
  EXPECT_TRUE((Linear::of(Next) - Linear::of(X)).isConstant());
}

TEST_F(Core, LinearFormsStopAtWhatMayWrap) {
  Value *Sum = Builder(M, F->Body).wrapping(Opcode::Add, X, Y);
  EXPECT_TRUE(Linear::of(Sum).factorOf(Sum) == 1);
  EXPECT_TRUE(Linear::of(Sum).factorOf(X) == 0);
}

} // namespace
