// Tests once, ahead of a loop nest, what holds in all its iterations. The
// guards do interval arithmetic at run time:
//
//   for (j : n) { for (k : j) { a[k * n + j] } }
//
// `j` is in 0..n-1, so `k` is in 0..n-2, and the index in 0..(n-2)*n + n-1. If
// no end overflows and both are in bounds, then so is every index. An interval
// may be too wide, as that of `j - k`; the guard then fails, and the original
// runs.

#include "lilac/Transform/Loop/NestGuards.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static Values endsOf(NestGuards::Interval I) {
  return I.Low == I.High ? Values{I.Low} : Values{I.Low, I.High};
}

NestGuards::Interval NestGuards::span(ArrayRef<Value *> Ends) {
  Interval All{Ends.front(), Ends.front()};
  for (Value *End : Ends.drop_front())
    All = {B.binary(Opcode::Min, All.Low, End),
           B.binary(Opcode::Max, All.High, End)};
  return All;
}

NestGuards::Interval NestGuards::compute(Value *V) {
  const analysis::LoopShape &Root = Nest.root();
  if (Root.isInvariantOrAffine(V)) {
    Interval Ends{Guards.first(V), Guards.last(V)};
    std::optional<int64_t> Stride = Root.strideOf(V);
    if (!Stride)
      return span({Ends.Low, Ends.High});
    return *Stride < 0 ? Interval{Ends.High, Ends.Low} : Ends;
  }
  const Op &O = *V->Def;
  if (O.is(Opcode::Loop)) {
    const analysis::Counter &C = *Nest.counterOf(O);
    Interval First = boundsOf(C.First);
    Interval Limit = boundsOf(C.Limit);
    Value *Gap = B.integer(C.Exit->IsInclusive ? 0 : 1);
    if (C.Step > 0)
      return {First.Low, Guards.fitting(Opcode::Sub, Limit.High, Gap)};
    return {Guards.fitting(Opcode::Add, Limit.Low, Gap), First.High};
  }
  Interval Left = boundsOf(O.is(Opcode::Neg) ? B.integer(0) : O.operand(0));
  Interval Right = boundsOf(O.Operands.back());
  if (O.is(Opcode::Mul)) {
    Values Corners;
    for (Value *X : endsOf(Left))
      for (Value *Y : endsOf(Right))
        Corners.push_back(Guards.fitting(Opcode::Mul, X, Y));
    return span(Corners);
  }
  Opcode Code = O.is(Opcode::Add) ? Opcode::Add : Opcode::Sub;
  if (Code == Opcode::Sub)
    std::swap(Right.Low, Right.High);
  return {Guards.fitting(Code, Left.Low, Right.Low),
          Guards.fitting(Code, Left.High, Right.High)};
}

NestGuards::Interval NestGuards::boundsOf(Value *V) {
  assert(Nest.isPolynomial(V));
  if (auto Found = Known.find(V); Found != Known.end())
    return Found->second;
  Interval Own = compute(V);
  return Known[V] = Own;
}

void NestGuards::requireWithin(Value *V, Range Allowed) {
  auto [Low, High] = boundsOf(V);
  for (Value *End : {Low, High})
    Guards.require(isWithin(B, End, Allowed));
}

void NestGuards::requireBelow(Value *Index, Value *Length) {
  auto [Low, High] = boundsOf(Index);
  for (Value *End : {Low, High})
    Guards.require(B.test(Opcode::Below, End, Length));
}

bool NestGuards::requireSafe(const Op &O) {
  const analysis::LoopShape &Root = Nest.root();
  if (O.speculation() == Speculation::InPlace)
    return false;
  if (O.is(Opcode::CheckIndex) && Nest.isPolynomial(O.operand(0)) &&
      Root.isInvariant(O.operand(1))) {
    requireBelow(O.operand(0), Guards.first(O.operand(1)));
    return true;
  }
  if (!O.is(OpClass::Arithmetic) || !Nest.isPolynomial(O.result()))
    return O.is(Opcode::CheckDivisor) && Guards.requireSafe(O);
  boundsOf(O.result());
  return true;
}

void NestGuards::requireApart(Value *Array, Value *Index, Value *OtherArray,
                              Value *OtherIndex) {
  Value *Collide = Array == OtherArray
                       ? B.boolean(true)
                       : B.test(Opcode::SameArray, Guards.first(Array),
                                Guards.first(OtherArray));
  if (Index && OtherIndex && Nest.isPolynomial(Index) &&
      Nest.isPolynomial(OtherIndex)) {
    Interval Own = boundsOf(Index);
    Interval Other = boundsOf(OtherIndex);
    for (auto [Low, High] :
         {std::pair(Own.Low, Other.High), std::pair(Other.Low, Own.High)})
      Collide =
          B.binary(Opcode::And, Collide, B.test(Opcode::LessEqual, Low, High));
  }
  Guards.require(B.invert(Collide));
}

} // namespace lilac::transform
