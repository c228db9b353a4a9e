// What transforms leave behind for --audit, where they act on a fact.
//
// The code generator asserts the facts that are still in the program, such as a
// value's range. But a fact that removes a check or a branch would leave no
// trace, so the pass leaves an assertion:
//
//   check-index %i, %n    =>    assert-index %i, %n
//   if %c { ... }         =>    assert-range[1..1] %c; ...

#include "lilac/Transform/Utils/Assertions.h"

#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Scalar/Identities.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

void assertRange(Builder &B, Value *V, Range Claimed) {
  B.emit(Opcode::AssertRange, {}, V)->OperandRange = Claimed;
}

void assertEqual(Builder &B, ArrayRef<Value *> Left, ArrayRef<Value *> Right,
                 StringRef Fact) {
  for (auto [X, Y] : zip_equal(Left, Right)) {
    Value *Holds = B.test(Opcode::Equal, X, Y);
    if (Holds->Ty.isVector())
      Holds = B.emit(Opcode::ReduceAnd, Type::boolean(), Holds)->result();
    B.emit(Opcode::Assert, {}, {Holds, B.text(Fact)});
  }
}

void appendAsAssertion(Builder &B, Op &O) {
  B.at(O.Loc);
  if (O.is(OpClass::Arithmetic)) {
    // The code generator asserts that it fits, as long as it has a use.
    O.Mode = Overflow::Never;
    B.append(&O);
    assertRange(B, O.result(), Range::all());
  } else if (O.is(Opcode::CheckSize)) {
    assertRange(B, O.operand(0), Range::atLeast(0));
  } else {
    B.emit(O.is(Opcode::CheckIndex) ? Opcode::AssertIndex
                                    : Opcode::AssertDivisor,
           {}, O.Operands);
  }
}

/// `Arguments` are the values that are defined at the start of the region.
static void assertConstantsIn(Module &M, Region &R, ArrayRef<Value *> Arguments,
                              Location Start) {
  Region Out;
  Builder B(M, Out);
  auto AssertAll = [&](ArrayRef<Value *> Defined, Location Loc) {
    for (Value *V : Defined)
      if (asConstant(M, V))
        assertRange(B.at(Loc), V, V->Known);
  };
  AssertAll(Arguments, Start);
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      assertConstantsIn(M, Inner, O->Carried, O->Loc);
    B.append(O);
    if (!O->IsTail)
      AssertAll(O->Results, O->Loc);
  }
  R = std::move(Out);
}

void assertConstants(Module &M, Function &F) {
  assertConstantsIn(M, F.Body, F.Parameters, F.Loc);
}

DenseSet<const Op *> findAuditCode(const Region &R) {
  SmallVector<const Op *> All;
  walk(R, [&](Op &O) { All.push_back(&O); });
  DenseSet<const Op *> Found;
  DenseSet<const Value *> Needed;
  for (const Op *O : reverse(All)) {
    bool IsUsed =
        any_of(O->Results, [&](Value *V) { return Needed.contains(V); });
    if (O->is(OpClass::Assertion) || (O->isRemovable() && !IsUsed))
      Found.insert(O);
    else
      Needed.insert_range(O->Operands);
  }
  return Found;
}

void copyAsserted(Builder &B, const analysis::LoopShape &Shape, Cloner &Copies,
                  ArrayRef<Op *> Ops) {
  Module &M = B.module();
  auto Forbid = [&](Builder &At, const Op &O) {
    At.at(O.Loc).emit(
        Opcode::Assert, {},
        {M.boolean(false), M.text("no iteration of a chunk leaves the loop")});
    At.unreachable();
  };
  for (Op *O : Ops) {
    if (O->is(OpClass::Jump) && Shape.escapes({O})) {
      Forbid(B, *O);
      continue;
    }
    Op *Copy = Copies.cloneShell(*O);
    for (auto [From, To] : zip(O->Regions, Copy->Regions)) {
      Builder Inner(M, To);
      if (Shape.escapes(From))
        Forbid(Inner, *O);
      else
        copyAsserted(Inner, Shape, Copies, From);
    }
    if (O->mayTrap())
      appendAsAssertion(B, *Copy);
    else
      B.append(Copy);
  }
}

Values replay(Builder &B, const analysis::LoopShape &Shape,
              ArrayRef<Value *> Start, Value *Count) {
  Op &Loop = Shape.loop();
  Values First(Start);
  First.push_back(Count);
  Op *Copy = B.loop(First, [&](Op *Self) {
    Cloner Copies(B.module());
    Copies.mapCarried(Loop, *Self);
    Value *Left = Self->Carried.back();
    B.leaveIf(B.test(Opcode::Equal, Left, B.integer(0)), Self,
              ArrayRef(Self->Carried).drop_back());
    copyAsserted(B, Shape, Copies, ArrayRef(Loop.body()).drop_back());
    Values Next = Copies.clone(*Loop.body().back())->Operands;
    Next.push_back(B.at(Loop.Loc).wrapping(Opcode::Sub, Left, B.integer(1)));
    B.repeat(Self, Next);
  });
  Copy->NoTransform = true;
  return Values(Copy->Results.begin(), Copy->Results.end());
}

} // namespace lilac::transform
