// Classifies the values of a loop nest, as seen from its outermost loop:
//
//   for (j : n) { for (k : m) { s := s + a[i * m + k] * b[k * n + j] } }
//
// `k` is a counter, and its loop is uniform. Both indexes are polynomials. From
// one `j` to the next, `i * m + k` and the element of `a` have stride 0, and
// `k * n + j` has stride 1. The element of `b`, and `s`, have none.

#include "lilac/Analysis/Loop/LoopNest.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

LoopNest::LoopNest(const LoopShape &Root) : Root(Root) {
  region(Root.loop().body(), true);
}

const Counter *LoopNest::counterOf(const Op &Loop) const {
  auto Found = Counters.find(&Loop);
  return Found == Counters.end() ? nullptr : &Found->second;
}

std::optional<int64_t> LoopNest::strideOf(const Value *V) const {
  auto Found = Strides.find(V);
  return Found == Strides.end() ? Root.strideOf(V) : Found->second;
}

void LoopNest::classify(const Op &O) {
  if (O.Results.size() != 1 || O.speculation() == Speculation::InPlace ||
      Root.isInvariantOrAffine(O.result()))
    return;
  if (is_contained({Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Neg},
                   O.Code) &&
      all_of(O.Operands, [&](Value *V) { return isPolynomial(V); }))
    Polynomials.insert(O.result());
  std::optional<int64_t> Left = strideOf(O.operand(0));
  std::optional<int64_t> Right = strideOf(O.Operands.back());
  if (isPolynomial(O.result()) &&
      all_of(O.Operands, [&](Value *V) { return isAffine(V); }) &&
      (!O.is(Opcode::Mul) || Left == 0 || Right == 0))
    Affines.insert(O.result());
  bool Compares = is_contained(
      {Opcode::Less, Opcode::LessEqual, Opcode::Equal, Opcode::NotEqual},
      O.Code);
  if (all_of(O.Operands, [&](Value *V) { return strideOf(V) == 0; }) ||
      (Compares && Left && Left == Right))
    Strides[O.result()] = 0;
  else if (std::optional<int64_t> Own = combineStrides(O, Left, Right))
    Strides[O.result()] = *Own;
}

/// What comes before the test is invariant, or the test itself.
void LoopNest::findCounter(const LoopShape &Shape) {
  Op &Loop = Shape.loop();
  if (Shape.exits().empty())
    return;
  const CountedExit &Exit = Shape.exits().front();
  const Op *Test = Exit.If->operand(0)->Def;
  bool Rises = Shape.inductionVariableOf(Exit.Left);
  Value *Variable = Rises ? Exit.Left : Exit.Right;
  Value *Limit = Rises ? Exit.Right : Exit.Left;
  if (Exit.IsSquared || !Shape.inductionVariableOf(Variable) ||
      !Shape.isInvariant(Limit) ||
      !(Test->is(Opcode::Less) || Test->is(Opcode::LessEqual)) ||
      any_of(Exit.If->Regions, [](const Region &R) { return R.size() != 1; }))
    return;
  for (const Op *O : Loop.body()) {
    if (O == Exit.If)
      break;
    if (O != Test && !O->is(OpClass::Assertion) &&
        (O->Results.size() != 1 || !Shape.isInvariant(O->result())))
      return;
    classify(*O);
  }
  Value *First = Loop.operand(Shape.slotOf(Variable));
  if (!isPolynomial(First) || !isPolynomial(Limit))
    return;
  Counters[&Loop] = {Variable, First, Limit, Rises ? Exit.Step : -Exit.Step,
                     &Exit};
  Polynomials.insert(Variable);
}

void LoopNest::loop(Op &Loop, bool IsUniform) {
  const LoopShape &Shape = Shapes.try_emplace(&Loop, Loop).first->second;
  for (const InductionVariable &C : Shape.inductionVariables())
    if (std::optional<int64_t> Stride = strideOf(Loop.operand(C.Slot));
        Stride && strideOf(C.Amount) == 0)
      Strides[Loop.Carried[C.Slot]] = *Stride;
  findCounter(Shape);
  const Counter *Own = counterOf(Loop);
  IsUniform &=
      Own && Shape.exits().size() == 1 && !Shape.hasEarlyExit() &&
      strideOf(Own->Exit->If->operand(0)) == 0 &&
      Own->Exit->If->Regions[*onlyArm(*Own->Exit->If)][0]->Target == &Loop;
  if (IsUniform)
    Uniform.insert(&Loop);
  region(Loop.body(), IsUniform);
}

void LoopNest::region(const Region &R, bool IsUniform) {
  for (Op *O : R) {
    if (O->is(Opcode::Loop)) {
      loop(*O, IsUniform);
      continue;
    }
    classify(*O);
    for (const Region &Inner : O->Regions)
      region(Inner, false);
  }
}

} // namespace lilac::analysis
