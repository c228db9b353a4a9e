// Classifies the values of a loop: a simple form of scalar evolution. One pass
// finds the invariants. The loop-carried values that step by an invariant are
// then the induction variables, and a second pass finds what is affine in them.
//
//   for (i := 0; i < n; i := i + 1) { s := s + a[2*i + k] }
//
// `n` and `k` are invariant, `i` is an induction variable, `2*i + k` is affine
// with stride 2, and `s` is varying. `i < n` is a counted exit with step 1.

#include "lilac/Analysis/Loop/LoopShape.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

/// Larger strides count as unknown, so that sums and products of two fit.
static constexpr Range Strides = Range::ofSignedBits(31);

std::optional<unsigned> onlyArm(const Op &O) {
  if (O.is(Opcode::If) && O.Results.empty())
    for (unsigned Arm : {0, 1})
      if (O.isEmptyArm(1 - Arm))
        return Arm;
  return std::nullopt;
}

bool isSameExpression(const Value *A, const Value *B, unsigned Depth) {
  constexpr unsigned MaxDepth = 6;
  const Op *X = A->Def;
  const Op *Y = B->Def;
  if (A == B || !X || !Y || Depth == MaxDepth)
    return A == B;
  return X->Code == Y->Code &&
         (X->is(OpClass::Arithmetic) || X->is(Opcode::Length)) &&
         equal(X->Operands, Y->Operands, [&](Value *Left, Value *Right) {
           return isSameExpression(Left, Right, Depth + 1);
         });
}

bool isLengthOf(const Value *Length, const Value *Array) {
  Op *Read = Length->definedBy(Opcode::Length);
  Op *New = Array->definedBy(Opcode::NewArray);
  return (Read && Read->operand(0) == Array) ||
         (New && New->operand(0) == Length) ||
         (Length->IsConstant && Length->Known == Array->Known);
}

LoopShape::LoopShape(Op &Loop, ArrayRef<Value *> AssumedInvariant)
    : Loop(Loop) {
  for (Value *V : Loop.Carried)
    Inside[V] = is_contained(AssumedInvariant, V)
                    ? Classification{Evolution::Invariant, 0}
                    : Classification{};
  walk(Loop.body(), [&](Op &O) { survey(O); });
  if (!Loop.body().back()->is(Opcode::Repeat))
    return;
  auto Classify = [&](Op &O) {
    if (O.Results.size() == 1)
      Inside[O.result()] = classify(O);
  };
  // Invariants first, since an induction variable's step must be one.
  walk(Loop.body(), Classify);
  findInductionVariables();
  walk(Loop.body(), Classify);
  for (Op *O : Loop.body())
    findExit(*O);
}

void LoopShape::survey(Op &O) {
  for (Value *V : concat<Value *>(O.Results, O.Carried))
    Inside[V] = {};
  if (O.is(OpClass::Structure))
    Structures.insert(&O);
  O.forEachWritten([&](Value *Array) {
    if (!is_contained(Written, Array))
      Written.push_back(Array);
  });
}

bool LoopShape::mayWrite(const Value *Array) const {
  return any_of(Written, [&](Value *V) { return mayAlias(V, Array); });
}

LoopShape::Evolution LoopShape::evolutionOf(const Value *V) const {
  return Inside.lookup_or(V, Classification{Evolution::Invariant, 0}).How;
}

std::optional<int64_t> LoopShape::strideOf(const Value *V) const {
  return Inside.lookup_or(V, Classification{Evolution::Invariant, 0}).Stride;
}

void LoopShape::findInductionVariables() {
  for (auto [Slot, Carried] : enumerate(Loop.Carried)) {
    Op *Step = next(Slot)->Def;
    if (Carried->Ty != Type::integer() || !Step ||
        !(Step->is(Opcode::Add) || Step->is(Opcode::Sub)))
      continue;
    unsigned Side = Step->is(Opcode::Add) && Step->operand(1) == Carried;
    Value *Amount = Step->operand(1 - Side);
    if (Step->operand(Side) != Carried || !isInvariant(Amount))
      continue;
    InductionVariables.push_back({static_cast<unsigned>(Slot), Step, Amount});
    Classification &Moves = Inside[Carried] = {Evolution::Affine, std::nullopt};
    if (Amount->IsConstant && Strides.contains(Amount->Bits))
      Moves.Stride = Step->is(Opcode::Add) ? Amount->Bits : -Amount->Bits;
  }
}

const InductionVariable *LoopShape::inductionVariableOf(const Value *V) const {
  const InductionVariable *Found =
      find_if(InductionVariables, [&](const InductionVariable &C) {
        return Loop.Carried[C.Slot] == V;
      });
  return Found == InductionVariables.end() ? nullptr : Found;
}

std::optional<int64_t> combineStrides(const Op &O, std::optional<int64_t> Left,
                                      std::optional<int64_t> Right) {
  if (!Left || !Right)
    return std::nullopt;
  Wide Stride = Range::Infinity;
  if (O.is(Opcode::Add) || O.is(Opcode::Sub))
    Stride = O.is(Opcode::Add) ? *Left + *Right : *Left - *Right;
  else if (O.is(Opcode::Neg))
    Stride = -*Left;
  else if (O.is(Opcode::Mul) && O.operand(1)->IsConstant)
    Stride = Wide(*Left) * O.operand(1)->Bits;
  else if (O.is(Opcode::Mul) && O.operand(0)->IsConstant)
    Stride = Wide(*Right) * O.operand(0)->Bits;
  return Strides.contains(Stride) ? std::optional<int64_t>(Stride)
                                  : std::nullopt;
}

LoopShape::Classification LoopShape::classifyAffine(const Op &O) const {
  bool IsAffine =
      O.is(Opcode::Mul)
          ? isInvariant(O.operand(0)) || isInvariant(O.operand(1))
          : O.is(Opcode::Add) || O.is(Opcode::Sub) || O.is(Opcode::Neg);
  if (!IsAffine)
    return {};
  return {Evolution::Affine, combineStrides(O, strideOf(O.operand(0)),
                                            strideOf(O.Operands.back()))};
}

LoopShape::Classification LoopShape::classify(const Op &O) const {
  if (O.speculation() == Speculation::InPlace ||
      (O.is(Opcode::Load) && mayWrite(O.operand(0))))
    return {};
  if (all_of(O.Operands, [&](Value *V) { return isInvariant(V); }))
    return {Evolution::Invariant, 0};
  if (O.result()->Ty == Type::integer() &&
      all_of(O.Operands, [&](Value *V) { return isInvariantOrAffine(V); }))
    return classifyAffine(O);
  return {};
}

bool LoopShape::escapes(const Region &R) const {
  SmallDenseSet<const Op *> Nested;
  bool ComesBack = false;
  walk(R, [&](Op &O) {
    if (O.is(OpClass::Structure))
      Nested.insert(&O);
    if (O.Target && !Nested.contains(O.Target))
      ComesBack |= O.is(Opcode::Repeat) || Structures.contains(O.Target);
  });
  return !ComesBack;
}

/// Takes the operands of a test that compares a square as those of the exit.
bool LoopShape::findSquare(CountedExit &Exit) const {
  Op *Square = Exit.Left->definedBy(Opcode::Mul);
  Op *Quotient = Exit.Right->definedBy(Opcode::Div);
  if (Square && Square->operand(0) == Square->operand(1))
    Exit.Left = Square->operand(0);
  else if (Quotient && Quotient->operand(1) == Exit.Left && Exit.IsInclusive)
    Exit.Right = Quotient->operand(0);
  else
    return false;
  Exit.Step = strideOf(Exit.Left).value_or(0);
  Exit.IsSquared = true;
  return isInvariant(Exit.Right);
}

void LoopShape::findExit(Op &If) {
  std::optional<unsigned> Arm = onlyArm(If);
  Op *Test = Arm ? If.operand(0)->Def : nullptr;
  if (!Test || !Test->is(OpClass::Pure) || Test->Operands.size() != 2 ||
      Test->operand(0)->Ty != Type::integer() || !escapes(If.Regions[*Arm]))
    return;
  std::optional<int64_t> Left = strideOf(Test->operand(0));
  std::optional<int64_t> Right = strideOf(Test->operand(1));
  CountedExit Exit{&If, Test->operand(0), Test->operand(1), false,
                   Left && Right ? *Left - *Right : 0};
  bool GoesOnIfTrue = *Arm == 1;
  bool IsOrder = Test->is(Opcode::Less) || Test->is(Opcode::LessEqual);
  bool IsSwapped = false;
  if (IsOrder) {
    IsSwapped = !GoesOnIfTrue;
    Exit.IsInclusive = Test->is(Opcode::LessEqual) == GoesOnIfTrue;
  } else if (Test->is(GoesOnIfTrue ? Opcode::NotEqual : Opcode::Equal)) {
    // `a != b` holds at least while `a < b`, so count it as that.
    IsSwapped = Exit.Step < 0;
  } else {
    return;
  }
  if (IsSwapped) {
    std::swap(Exit.Left, Exit.Right);
    Exit.Step = -Exit.Step;
  }
  if (((Left && Right) || (IsOrder && findSquare(Exit))) && Exit.Step > 0)
    Exits.push_back(Exit);
}

bool LoopShape::leavesBy(const Op &O, bool CountsRare) const {
  if (O.is(Opcode::Return) || (O.Target && !Structures.contains(O.Target)))
    return true;
  return any_of(drop_begin(O.Regions, O.IsRare && !CountsRare),
                [&](const Region &Inner) {
                  return any_of(Inner, [&](const Op *Nested) {
                    return leavesBy(*Nested, CountsRare);
                  });
                });
}

bool LoopShape::hasEarlyExit(bool CountsRare) const {
  return any_of(drop_end(Loop.body()), [&](const Op *O) {
    return !isCountedExit(*O) && leavesBy(*O, CountsRare);
  });
}

Wide LoopShape::mostIterations() const {
  Wide Most = Range::Infinity;
  for (const CountedExit &Exit : Exits) {
    Wide Room = (Exit.Right->Known - Exit.Left->Known).High + Exit.IsInclusive;
    Most = std::min(Most, (Room + Exit.Step - 1) / Exit.Step);
  }
  return Most;
}

bool LoopShape::isCountedExit(const Op &O) const {
  return any_of(Exits, [&](const CountedExit &Exit) { return Exit.If == &O; });
}

} // namespace lilac::analysis
