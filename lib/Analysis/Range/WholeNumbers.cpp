// Which reals of a loop nest are whole numbers that an int holds exactly.
//
//   loop { if not (i <= n) break; a[i] := 0; i := i + step }
//
// Sums and products of whole numbers are exact while they stay within 2^53. So
// this assumes that the values from outside (the first `i`, and `step`) are
// whole and small, and runs the nest on intervals until a fixed point. A
// comparison or a passed bounds check narrows a value from there on, which is
// what keeps `i` small here.

#include "lilac/Analysis/Range/WholeNumbers.h"

#include "lilac/Core/Flows.h"
#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

using namespace llvm;

namespace lilac::analysis {
using namespace core;

std::optional<int64_t> wholeConstant(const Value *V) {
  if (!V->IsConstant || V->Ty != Type::real() ||
      !(std::fabs(V->real()) <= ExactLimit))
    return std::nullopt;
  const auto N = static_cast<int64_t>(V->real());
  return bit_cast<int64_t>(static_cast<double>(N)) == V->Bits ? std::optional(N)
                                                              : std::nullopt;
}

std::optional<std::pair<Value *, int64_t>> flooredQuotient(const Op &O) {
  const Op *Quotient = O.is(Opcode::RealFloor)
                           ? O.operand(0)->definedBy(Opcode::RealDiv)
                           : nullptr;
  const int64_t Divisor =
      Quotient ? wholeConstant(Quotient->operand(1)).value_or(0) : 0;
  if (Divisor < 1)
    return std::nullopt;
  return std::pair(Quotient->operand(0), Divisor);
}

namespace {

constexpr Range ExactRange = {-ExactLimit, ExactLimit};
/// Stands for a real of which nothing is known.
constexpr Whole Unknown = {Range::all(), true};

bool isComparison(const Op &O) {
  return is_contained({Opcode::RealLess, Opcode::RealLessEqual, Opcode::Less,
                       Opcode::LessEqual},
                      O.Code);
}

/// The real whose int, less 1, is `Index`.
Value *positionOf(const Value *Index) {
  const Op *Step = Index->definedBy(Opcode::Sub);
  const Op *Cut = Step && Step->operand(1)->is(1)
                      ? Step->operand(0)->definedBy(Opcode::Truncate)
                      : nullptr;
  return Cut ? Cut->operand(0) : nullptr;
}

bool isCount(const Op &O) {
  return O.is(Opcode::CountElements) ||
         (O.is(Opcode::Runtime) && (O.Routine == Service::characterCount ||
                                    O.Routine == Service::countKeys));
}

/// The operands that make the result of `O` whole if they are. There are none
/// for an operation that is not followed.
Values wholeOperands(const Op &O) {
  if (const auto Quotient = flooredQuotient(O))
    return {Quotient->first};
  switch (O.Code) {
  case Opcode::Select:
    return {O.operand(1), O.operand(2)};
  case Opcode::Runtime:
    return is_contained({Service::realRemainder, Service::wholeRemainder,
                         Service::realMinimum, Service::realMaximum},
                        O.Routine)
               ? O.Operands
               : Values();
  case Opcode::RealAdd:
  case Opcode::RealSub:
  case Opcode::RealMul:
  case Opcode::RealNeg:
  case Opcode::RealFloor:
  case Opcode::ToReal:
  case Opcode::Truncate:
    return O.Operands;
  default:
    return {};
  }
}

/// The edges of a nest's data flow.
struct Graph {
  Graph(Op &Nest, const Function &F) {
    walk(&Nest, [&](Op &O) {
      Inside.insert_range(O.Carried);
      if (&O != &Nest &&
          (!O.is(Opcode::Unbox) || O.result()->Ty != Type::real() ||
           Inside.contains(O.operand(0))))
        Inside.insert_range(O.Results);
      if (O.is(Opcode::Loop) || O.is(Opcode::Leave) || O.is(Opcode::Repeat))
        for (auto [From, To] : zip(O.Operands, destinationsOf(O, F)))
          Sources[To].push_back(From);
      if (isComparison(O))
        for (const unsigned Side : {0, 1})
          Partners[O.operand(Side)].push_back(O.operand(1 - Side));
      if (!O.Results.empty())
        if (Value *Position = positionOf(O.result()))
          Positions.push_back(Position);
    });
    // Converting a value from outside is no work inside.
    erase_if(Positions, [&](Value *V) { return !Inside.contains(V); });
  }

  /// The payload of a tagged value from outside counts as from outside too.
  DenseSet<const Value *> Inside;
  DenseMap<const Value *, Values> Sources, Partners;
  SmallVector<Value *> Positions;
};

/// All that some positions are computed from, or compared with.
class Slice {
public:
  /// With `Proven`, it passes only through reals that are in it.
  Slice(const Graph &Flow, ArrayRef<Value *> Positions,
        const DenseMap<const Value *, Whole> *Proven)
      : Flow(Flow), Proven(Proven) {
    for (Pending.assign(Positions); !Pending.empty();)
      visit(Pending.pop_back_val());
  }

  DenseSet<const Value *> Members;
  MapVector<Value *, Premise> Premises;
  /// Whether a position is made of a product of two variables.
  bool HasProduct = false;

private:
  void assume(Value *V, Premise Needed) {
    if (V->IsConstant)
      return;
    if (V->Ty != Type::real())
      Needed = Premise::Bounded;
    else if (Needed == Premise::Whole && V->Def &&
             is_contained({Opcode::RealDiv, Opcode::RealRoot}, V->Def->Code))
      return;
    Premise &Known = Premises.try_emplace(V, Needed).first->second;
    Known = std::max(Known, Needed);
  }

  void visit(Value *V) {
    if (!Flow.Inside.contains(V)) {
      assume(V, Premise::Whole);
      return;
    }
    if ((Proven && V->Ty == Type::real() && !Proven->contains(V)) ||
        !Members.insert(V).second)
      return;
    const Op &O = *V->Def;
    append_range(Pending, wholeOperands(O));
    if (V->Ty == Type::real())
      append_range(Pending, Flow.Sources.lookup(V));
    HasProduct |= O.is(Opcode::RealMul) && !O.operand(0)->IsConstant &&
                  !O.operand(1)->IsConstant;
    for (Value *Partner : Flow.Partners.lookup(V))
      if (Flow.Inside.contains(Partner))
        Pending.push_back(Partner);
      else
        assume(Partner, Premise::Bounded);
  }

  const Graph &Flow;
  const DenseMap<const Value *, Whole> *Proven;
  SmallVector<Value *> Pending;
};

class Solver {
public:
  Solver(const Function &F, const Slice &Part) : F(F), Part(Part) {
    Found.Premises = Part.Premises;
    Found.Bound = Part.HasProduct ? thresholds::LargestWholeFactor
                                  : thresholds::LargestWholeTerm;
  }

  WholeNumbers solve(Op &Nest) {
    unsigned Round = 0;
    do {
      if (++Round > thresholds::MostWholeRounds)
        return WholeNumbers();
      Changed = false;
      Found.Saturating.clear();
      operation(Nest);
    } while (Changed);
    for (const auto &[V, Fact] : Facts)
      if (V->Ty == Type::real() && Fact != Unknown)
        Found.Proven[V] = Fact;
    return std::move(Found);
  }

private:
  Range assumedRange() const { return {-Found.Bound, Found.Bound}; }

  /// Of a real or an int, where it is defined.
  Whole defined(Value *V) const {
    const auto *Assumed = Found.Premises.find(V);
    const bool IsAssumed = Assumed != Found.Premises.end();
    if (V->Ty != Type::real())
      return {V->Known.meet(IsAssumed ? assumedRange()
                                      : Facts.lookup_or(V, Unknown).Values)};
    if (const auto N = wholeConstant(V))
      return {Range::exactly(*N)};
    if (IsAssumed)
      return Assumed->second == Premise::Whole ? Whole{assumedRange()}
                                               : Unknown;
    return Part.Members.contains(V) ? Facts.lookup(V) : Unknown;
  }

  /// The same, here.
  Whole factOf(Value *V) const {
    Whole Fact = defined(V);
    if (Fact != Unknown)
      Fact.Values = Fact.Values.meet(Narrowed.lookup_or(V, Range::all()));
    return Fact;
  }

  /// Holds `V`, even if it has a fraction.
  Range boundsOf(Value *V) const {
    if (const Whole Fact = factOf(V); Fact != Unknown)
      return Fact.Values;
    return Found.Premises.contains(V) ? assumedRange() : Range::all();
  }

  void narrow(Value *V, Range To) {
    Range &Now = Narrowed.try_emplace(V, Range::all()).first->second;
    Undo.emplace_back(V, Now);
    Now = Now.meet(To);
  }

  void forgetSince(size_t Mark) {
    for (auto [V, Before] : reverse(drop_begin(Undo, Mark)))
      Narrowed[V] = Before;
    Undo.resize(Mark);
  }

  /// For `and` and `or`: if one arm always gives the opposite, the other has
  /// run.
  void assumeArm(const Op &If, bool Holds, unsigned Depth) {
    for (const unsigned Arm : {0, 1}) {
      const Op &End = *If.Regions[Arm].back();
      unsigned Leaves = 0;
      walk(If.Regions[Arm], [&](const Op &O) { Leaves += O.Target == &If; });
      if (Leaves == 1 && End.Target == &If && If.isEmptyArm(1 - Arm) &&
          If.Regions[1 - Arm].back()->operand(0)->is(!Holds)) {
        assume(If.operand(0), Arm == 0, Depth);
        assume(End.operand(0), Holds, Depth);
      }
    }
  }

  /// A value with bounds is no NaN, so a failed comparison tells as much as one
  /// that holds.
  void assume(const Value *Condition, bool Holds, unsigned Depth = 0) {
    const Op *Test = Condition->Def;
    if (!Test || Depth == thresholds::KindConditionDepth)
      return;
    if (Test->is(Opcode::Not) || Test->is(Holds ? Opcode::And : Opcode::Or)) {
      for (const Value *V : Test->Operands)
        assume(V, Holds != Test->is(Opcode::Not), Depth + 1);
    } else if (Test->is(Opcode::If) && Test->Results.size() == 1) {
      assumeArm(*Test, Holds, Depth + 1);
    } else if (Test->is(Opcode::Below) && Holds) {
      const Op *Limit = Test->operand(1)->Def;
      if (Value *Position = positionOf(Test->operand(0));
          Position && Limit && isCount(*Limit))
        narrow(Position, {1, Range::lengths().High});
    } else if (isComparison(*Test)) {
      Value *Lesser = Test->operand(!Holds);
      Value *Greater = Test->operand(Holds);
      const Range Below = boundsOf(Lesser);
      const Range Above = boundsOf(Greater);
      narrow(Lesser, Range::atMost(Above.High));
      narrow(Greater, Range::atLeast(Below.Low));
    }
  }

  Whole sum(const Op &O, Whole X, Whole Y) {
    const bool Adds = O.is(Opcode::RealAdd);
    Whole Result = {Adds ? X.Values + Y.Values : X.Values - Y.Values,
                    X.MayBeMinusZero && (!Adds || Y.MayBeMinusZero)};
    if (!Result.Values.within(ExactRange) && Y.Values == Range::exactly(1)) {
      Found.Saturating.insert(&O);
      Result.Values = Result.Values.meet(ExactRange);
    }
    return Result;
  }

  static Whole ofService(const Op &O, Whole X, Whole Y) {
    if (O.Routine == Service::realMinimum || O.Routine == Service::realMaximum)
      return {O.Routine == Service::realMinimum ? X.Values.min(Y.Values)
                                                : X.Values.max(Y.Values),
              X.MayBeMinusZero || Y.MayBeMinusZero};
    // A division of ints by a variable is slower than one of reals.
    if (!O.operand(1)->IsConstant || Y.Values.Low < 1)
      return Unknown;
    return {X.Values % Y.Values, X.MayBeMinusZero || !X.Values.isNatural()};
  }

  Whole compute(const Op &O) {
    if (isCount(O))
      return {Range::lengths()};
    const Values In = wholeOperands(O);
    if (In.empty())
      return Unknown;
    const Whole X = factOf(In.front());
    const Whole Y = factOf(In.back());
    if (X == Unknown || Y == Unknown)
      return Unknown;
    if (X.Values.isEmpty() || Y.Values.isEmpty())
      return {};
    // Below 2^52 a quotient is too far from the next whole number to round up.
    if (const auto Quotient = flooredQuotient(O)) {
      const auto Divisor = static_cast<uint64_t>(Quotient->second);
      if (X.Values.magnitude() > ExactLimit / 2)
        return Unknown;
      if (has_single_bit(Divisor))
        return {X.Values.shiftRight(Range::exactly(countr_zero(Divisor))),
                X.MayBeMinusZero};
      return X.Values.isNatural()
                 ? Whole{X.Values / Range::exactly(Divisor), X.MayBeMinusZero}
                 : Unknown;
    }
    auto Signs = [](Whole Zero, Whole Other) {
      return Zero.MayBeMinusZero ||
             (Zero.Values.contains(0) && !Other.Values.isNatural());
    };
    switch (O.Code) {
    case Opcode::RealAdd:
    case Opcode::RealSub:
      return sum(O, X, Y);
    case Opcode::RealMul:
      return {X.Values * Y.Values, Signs(X, Y) || Signs(Y, X)};
    case Opcode::RealNeg:
      return {-X.Values, X.Values.contains(0)};
    case Opcode::Select:
      return {X.Values.join(Y.Values), X.MayBeMinusZero || Y.MayBeMinusZero};
    case Opcode::Runtime:
      return ofService(O, X, Y);
    default:
      return X;
    }
  }

  static Range widened(Range Old, Range New) {
    static constexpr int64_t Steps[] = {0,
                                        1,
                                        4 * thresholds::LargestWholeFactor,
                                        4 * thresholds::LargestWholeTerm,
                                        ExactLimit / 16,
                                        ExactLimit};
    auto Beyond = [](Wide N) { return N < 0 ? N : *lower_bound(Steps, N); };
    return {New.Low < Old.Low ? (New.Low > 0 ? 1 : -Beyond(-New.Low)) : Old.Low,
            New.High > Old.High ? (New.High < 0 ? 0 : Beyond(New.High))
                                : Old.High};
  }

  /// The int of such a value stands for it, so it must not be minus zero.
  void give(const Op &Jump) {
    for (auto [From, To] : zip(Jump.Operands, destinationsOf(Jump, F))) {
      if (To->Ty != Type::real() || !Part.Members.contains(To))
        continue;
      const Whole Given = factOf(From);
      const Whole Old = Facts.lookup(To);
      if (Old == Unknown ||
          (!Given.MayBeMinusZero && Given.Values.within(Old.Values)))
        continue;
      Range Both = Old.Values.join(Given.Values);
      if (!Given.MayBeMinusZero && Jump.is(Opcode::Repeat) &&
          !Old.Values.isEmpty())
        Both = widened(Old.Values, Both);
      Facts[To] = Given.MayBeMinusZero ? Unknown : Whole{Both};
      Changed = true;
    }
  }

  void operation(const Op &O) {
    if (O.is(Opcode::Loop) || O.is(Opcode::Leave) || O.is(Opcode::Repeat))
      give(O);
    for (const Value *V : O.Results)
      if (V->Ty == Type::real() && Part.Members.contains(V))
        Facts.try_emplace(V);
    for (auto [Arm, Contents] : enumerate(O.Regions)) {
      const size_t Mark = Undo.size();
      if (O.is(Opcode::If))
        assume(O.operand(0), Arm == 0);
      for (const Op *Inner : Contents)
        operation(*Inner);
      forgetSince(Mark);
    }
    if (O.is(Opcode::If)) {
      for (const unsigned Arm : {0, 1})
        if (O.isEmptyArm(Arm) && !O.comesBackFrom(1 - Arm))
          assume(O.operand(0), Arm == 0);
    } else if (O.Regions.empty() && !O.Results.empty() &&
               Part.Members.contains(O.result())) {
      const Whole Result = compute(O);
      Facts[O.result()] = Result.Values.within(ExactRange) ? Result : Unknown;
    }
  }

  const Function &F;
  const Slice &Part;
  WholeNumbers Found;
  DenseMap<const Value *, Whole> Facts;
  DenseMap<const Value *, Range> Narrowed;
  std::vector<std::pair<const Value *, Range>> Undo;
  bool Changed = false;
};

} // namespace

/// The second solution assumes only what the whole positions need.
WholeNumbers findWholeNumbers(Op &Nest, const Function &F) {
  Graph Flow(Nest, F);
  WholeNumbers Found;
  for (const bool IsFinal : {false, true}) {
    if (Flow.Positions.empty())
      break;
    const Slice Part(Flow, Flow.Positions, IsFinal ? &Found.Proven : nullptr);
    Found = Solver(F, Part).solve(Nest);
    erase_if(Flow.Positions,
             [&](Value *V) { return !Found.Proven.contains(V); });
  }
  return Flow.Positions.empty() ? WholeNumbers() : Found;
}

} // namespace lilac::analysis
