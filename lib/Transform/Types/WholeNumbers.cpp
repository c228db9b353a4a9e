// Counts with ints where a loop takes its positions from whole reals:
//
//   loop x: real { a[truncate(x)] := 0; x := x + step }
//     =>   if (x and step are small and whole)
//            loop i: int { a[i] := 0; i := i + truncate(step) }
//          else <original>
//
// The analysis shows that each real operation which is replaced would have been
// exact. Whatever still needs the real converts the int where it stands.

#include "lilac/Analysis/Range/WholeNumbers.h"
#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Assertions.h"

#include "lilac/Core/Flows.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::ExactLimit;
using analysis::Premise;
using analysis::WholeNumbers;
namespace {

class Rewriter {
public:
  Rewriter(Context &C, const Function &F, const WholeNumbers &Found)
      : C(C), F(F), Found(Found) {}

  /// Gives a bool that tells whether the premises hold, or null if they do.
  Value *testPremises(Builder &B);
  /// Appends `O`, or what takes its place.
  void operation(Builder &B, Op &O);

private:
  /// Null unless it has one.
  Value *intOf(Value *V) const {
    const auto N = analysis::wholeConstant(V);
    return N ? C.M.integer(*N) : Ints.lookup(V);
  }
  Value *realOf(Builder &B, Value *Int) {
    Value *Real = B.convert(Int, Type::real());
    Ints[Real] = Int;
    return Real;
  }
  Value *arithmetic(Builder &B, const Op &O) const;
  bool compareInts(Op &O) const;
  void retypeCells(MutableArrayRef<Value *> Cells);

  Context &C;
  const Function &F;
  const WholeNumbers &Found;
  DenseMap<const Value *, Value *> Ints;
  /// The ints on either side of a real that may have a fraction.
  DenseMap<const Value *, std::array<Value *, 2>> Neighbours;
  /// The values whose definitions are gone: reals, their ints and their boxes.
  DenseSet<const Value *> Gone;
};

} // namespace

/// An unboxing may stand inside the loop, behind a test of the kind. Ahead of
/// the loop, another kind gives a NaN, which fails every premise.
static Value *payloadAhead(Builder &B, Value *V) {
  const Op *Unbox = V->definedBy(Opcode::Unbox);
  if (!Unbox)
    return V;
  Value *Tagged = Unbox->operand(0);
  const auto Kind = static_cast<unsigned>(Unbox->operand(1)->Bits);
  return B.choose(
      B.hasKind(Tagged, kindBit(Kind)), [&] { return B.unbox(Tagged, Kind); },
      [&] { return B.real(std::numeric_limits<double>::quiet_NaN()); });
}

Value *Rewriter::testPremises(Builder &B) {
  const Range Allowed = {-Found.Bound, Found.Bound};
  Value *All = nullptr;
  auto Require = [&](Value *Holds) {
    All = All ? B.binary(Opcode::And, All, Holds) : Holds;
  };
  auto Bits = [&](Value *X) {
    return B.emit(Opcode::Reinterpret, Type::integer(), X)->result();
  };
  for (auto [V, Needed] : Found.Premises) {
    const Op *Converted = V->definedBy(Opcode::ToReal);
    if (V->Ty != Type::real() || Converted) {
      Value *N =
          B.convert(Converted ? Converted->operand(0) : V, Type::integer());
      if (Converted)
        Ints[V] = N;
      if (!N->Known.within(Allowed))
        Require(isWithin(B, N, Allowed));
      continue;
    }
    Value *X = payloadAhead(B, V);
    Require(B.test(Opcode::RealLessEqual, B.unary(Opcode::RealAbs, X),
                   B.real(static_cast<double>(Found.Bound))));
    auto Rounded = [&](Opcode Code) {
      return B.convert(B.unary(Code, X), Type::integer());
    };
    if (Needed == Premise::Bounded) {
      Neighbours[V] = {Rounded(Opcode::RealFloor), Rounded(Opcode::RealCeil)};
      continue;
    }
    Value *N = Ints[V] = B.convert(X, Type::integer());
    Value *Back = Bits(B.convert(N, Type::real()));
    Require(B.test(Opcode::Equal, Back, Bits(X)));
  }
  return All;
}

Value *Rewriter::arithmetic(Builder &B, const Op &O) const {
  auto Apply = [&](Opcode Code, Value *Left, Value *Right) {
    Op *Made = B.emit(Code, Type::integer(), {Left, Right});
    Made->Mode = Overflow::Never;
    return Made->result();
  };
  if (const auto Quotient = analysis::flooredQuotient(O)) {
    const auto Divisor = static_cast<uint64_t>(Quotient->second);
    return has_single_bit(Divisor)
               ? Apply(Opcode::ShiftRight, intOf(Quotient->first),
                       B.integer(countr_zero(Divisor)))
               : Apply(Opcode::Div, intOf(Quotient->first),
                       B.integer(Quotient->second));
  }
  if (O.is(Opcode::ToReal))
    return B.convert(O.operand(0), Type::integer());
  if (O.is(Opcode::Select))
    return B.select(O.operand(0), intOf(O.operand(1)), intOf(O.operand(2)));
  Value *X = intOf(O.Operands.front());
  Value *Y = intOf(O.Operands.back());
  const bool Saturates = Found.Saturating.contains(&O);
  switch (O.Code) {
  case Opcode::RealAdd:
    X = Apply(Opcode::Add, X, Y);
    return Saturates ? Apply(Opcode::Min, X, B.integer(ExactLimit)) : X;
  case Opcode::RealSub:
    X = Apply(Opcode::Sub, X, Y);
    return Saturates ? Apply(Opcode::Max, X, B.integer(-ExactLimit)) : X;
  case Opcode::RealMul:
    return Apply(Opcode::Mul, X, Y);
  case Opcode::RealNeg:
    return Apply(Opcode::Sub, B.integer(0), X);
  case Opcode::Runtime:
    return Apply(O.Routine == Service::realMinimum   ? Opcode::Min
                 : O.Routine == Service::realMaximum ? Opcode::Max
                                                     : Opcode::Rem,
                 X, Y);
  default:
    return X;
  }
}

/// An int is below a real if it is below that real's ceiling, and so on.
bool Rewriter::compareInts(Op &O) const {
  const bool IsStrict = O.is(Opcode::RealLess);
  if (!IsStrict && !O.is(Opcode::RealLessEqual) && !O.is(Opcode::RealEqual))
    return false;
  Values Sides = {intOf(O.operand(0)), intOf(O.operand(1))};
  for (const unsigned Side : {0, 1})
    if (auto Around = Neighbours.find(O.operand(Side));
        Around != Neighbours.end() && !O.is(Opcode::RealEqual) &&
        intOf(O.operand(1 - Side)))
      Sides[Side] = Around->second[IsStrict == (Side == 1)];
  if (is_contained(Sides, nullptr))
    return false;
  O.Code = IsStrict                  ? Opcode::Less
           : O.is(Opcode::RealEqual) ? Opcode::Equal
                                     : Opcode::LessEqual;
  O.Operands = Sides;
  return true;
}

void Rewriter::retypeCells(MutableArrayRef<Value *> Cells) {
  for (Value *&Cell : Cells)
    if (Found.Proven.contains(Cell)) {
      Gone.insert(Cell);
      Value *Int = C.M.makeValue(Type::integer(), Cell->Def, Cell->Name);
      Ints[std::exchange(Cell, Int)] = Int;
    }
}

void Rewriter::operation(Builder &B, Op &O) {
  B.at(O.Loc);
  for (Value *&V : O.Operands)
    if (V->Ty == Type::integer() && Gone.contains(V))
      V = Ints.at(V);
  if (O.is(OpClass::Structure)) {
    retypeCells(O.Carried);
    retypeCells(O.Results);
  } else if (O.is(Opcode::Truncate) && intOf(O.operand(0))) {
    Value *Int = intOf(O.operand(0));
    Ints[O.result()] = Int;
    Gone.insert(O.result());
    return;
  } else if (O.is(Opcode::Box) && O.operand(0)->Ty == Type::real() &&
             Gone.contains(O.operand(0))) {
    Gone.insert(O.result());
    return;
  } else if (!O.Results.empty() && Found.Proven.contains(O.result())) {
    const analysis::Whole &Fact = Found.Proven.at(O.result());
    Value *Int = arithmetic(B, O);
    Ints[O.result()] = Int;
    if (C.Opts.Audit && !Fact.Values.isEmpty())
      assertRange(B, Int, Fact.Values);
    if (!Fact.MayBeMinusZero) {
      Gone.insert(O.result());
      return;
    }
  }
  if (!compareInts(O)) {
    const ArrayRef<Value *> Cells = destinationsOf(O, F);
    for (auto [Index, V] : enumerate(O.Operands))
      if (V->Ty == Type::real() && Index < Cells.size() &&
          Cells[Index]->Ty == Type::integer())
        V = intOf(V);
      else if (Gone.contains(V) && V->Ty == Type::any())
        V = B.box(realOf(B, Ints.at(V->Def->operand(0))),
                  V->Def->operand(1)->Bits);
      else if (Gone.contains(V))
        V = realOf(B, Ints.at(V));
  }
  for (Region &Inner : O.Regions) {
    const Region Old = std::exchange(Inner, {});
    Builder Within(C.M, Inner);
    for (Op *Each : Old)
      operation(Within, *Each);
  }
  B.append(&O);
}

namespace {

class Converter {
public:
  Converter(Context &C, Function &F) : C(C), F(F) {}

  /// Takes the outer loops first, since they spare their inner ones a test.
  void region(Region &R) {
    Region Out;
    Builder B(C.M, Out);
    for (Op *O : R) {
      if (!O->is(Opcode::Loop) || O->NoTransform || !convert(B, *O))
        B.append(O);
      for (Region &Inner : O->Regions)
        region(Inner);
    }
    R = std::move(Out);
  }

  bool HasChanged = false;

private:
  /// Tells whether the region holds a loop.
  bool retryInnermost(Region &R) {
    bool HasLoop = false;
    Region Out;
    Builder B(C.M, Out);
    for (Op *O : R) {
      bool HasInnerLoop = false;
      for (Region &Inner : O->Regions)
        HasInnerLoop |= retryInnermost(Inner);
      const bool IsInnermost = O->is(Opcode::Loop) && !HasInnerLoop;
      O->NoTransform &= !IsInnermost;
      if (!IsInnermost || !convert(B, *O))
        B.append(O);
      HasLoop |= IsInnermost || HasInnerLoop;
    }
    R = std::move(Out);
    return HasLoop;
  }

  bool convert(Builder &B, Op &Loop) {
    const unsigned Size = sizeOf(Loop.body());
    if (Size > Budget)
      return false;
    const WholeNumbers Found = analysis::findWholeNumbers(Loop, F);
    if (Found.Proven.empty())
      return false;
    C.Remarks.note(Loop, "it counts its positions with ints");
    HasChanged = true;
    Rewriter Fast(C, F, Found);
    Value *Fits = Fast.testPremises(B.at(Loop.Loc));
    if (!Fits) {
      Fast.operation(B, Loop);
      return true;
    }
    Budget -= Size;
    Op *Slow = versionLoop(B, Loop, [&](BailOut BailIf) {
      BailIf(B.invert(Fits));
      Fast.operation(B, Loop);
    });
    // Real inputs may exceed the smaller bound. So each innermost loop, which
    // may well multiply nothing, gets a second chance.
    if (Found.Bound < thresholds::LargestWholeTerm)
      retryInnermost(Slow->body());
    return true;
  }

  Context &C;
  Function &F;
  /// How many more of the function's operations may be copied.
  unsigned Budget = thresholds::LoopBudgetOfFunction;
};

} // namespace

bool useWholeNumbers(Context &C) {
  bool HasChanged = false;
  for (Function *F : C.M.Functions) {
    Converter Work(C, *F);
    Work.region(F->Body);
    HasChanged |= Work.HasChanged;
  }
  return HasChanged;
}

} // namespace lilac::transform
