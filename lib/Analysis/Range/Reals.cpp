// Which reals are finite, in what interval, and whether they are whole.
//
// Each round runs the whole program on intervals, ignoring conditions, until a
// fixed point. Rounding is monotonic, so a result's bounds come from the same
// arithmetic on the operands' bounds. A whole number rounds to a whole one.
//
//   x := 1.0; loop { x := x + 1.0 }
//
// `x` is widened to 1..DBL_MAX. That is a fixed point, since DBL_MAX + 1 rounds
// to DBL_MAX. So `x` is finite, whole and never 0.

#include "lilac/Analysis/Range/Reals.h"

#include "lilac/Core/Flows.h"
#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

using namespace llvm;

namespace lilac::analysis {
using namespace core;
namespace {

constexpr double Greatest = std::numeric_limits<double>::max();
constexpr RealRange Nothing = {INFINITY, -INFINITY, true};
constexpr RealRange Anything = {-INFINITY, INFINITY, false};

class Solver {
public:
  /// Tells whether another round is needed.
  bool round(const Module &M);
  RealFacts facts() const;

private:
  RealRange rangeOf(const Value *V);
  RealRange compute(const Op &O);
  void flow(RealRange Given, const Value *To);

  RealFacts Found;
  bool Changed = false;
};

} // namespace

static RealRange spanning(std::initializer_list<double> Bounds, bool IsWhole) {
  if (!all_of(Bounds, [](double X) { return std::isfinite(X); }))
    return Anything;
  return {std::min(Bounds), std::max(Bounds), IsWhole};
}

RealRange Solver::rangeOf(const Value *V) {
  if (!V->IsConstant)
    return Found.lookup_or(V, Nothing);
  return Found[V] = spanning({V->real()}, V->real() == std::floor(V->real()));
}

RealRange Solver::compute(const Op &O) {
  if (O.is(Opcode::ToReal)) {
    Range Known = O.operand(0)->Known;
    return spanning(
        {static_cast<double>(Known.Low), static_cast<double>(Known.High)},
        true);
  }
  if (O.Operands.empty() ||
      any_of(O.Operands, [](Value *V) { return V->Ty != Type::real(); }))
    return Anything;
  RealRange X = rangeOf(O.Operands.front());
  RealRange Y = rangeOf(O.Operands.back());
  if (X == Nothing || Y == Nothing)
    return Nothing;
  bool AreWhole = X.IsWhole && Y.IsWhole;
  switch (O.Code) {
  case Opcode::RealAdd:
    return spanning({X.Low + Y.Low, X.High + Y.High}, AreWhole);
  case Opcode::RealSub:
    return spanning({X.Low - Y.High, X.High - Y.Low}, AreWhole);
  case Opcode::RealMul:
    return spanning(
        {X.Low * Y.Low, X.Low * Y.High, X.High * Y.Low, X.High * Y.High},
        AreWhole);
  case Opcode::RealNeg:
    return spanning({-X.Low, -X.High}, AreWhole);
  case Opcode::RealFloor:
  case Opcode::RealCeil:
  case Opcode::RealRound:
    return spanning({std::floor(X.Low), std::ceil(X.High)}, true);
  default:
    return Anything;
  }
}

/// Joins `Given` into `To`, widening a bound that grows to the next threshold.
void Solver::flow(RealRange Given, const Value *To) {
  static constexpr double Thresholds[] = {-INFINITY, -Greatest, -1,      0,
                                          1,         Greatest,  INFINITY};
  RealRange &Cell = Found.try_emplace(To, Nothing).first->second;
  RealRange Grown = Cell == Nothing ? Given : Cell;
  if (Given.Low < Grown.Low)
    Grown.Low = *std::prev(upper_bound(Thresholds, Given.Low));
  if (Given.High > Grown.High)
    Grown.High = *lower_bound(Thresholds, Given.High);
  Grown.IsWhole &= Given.IsWhole;
  Changed |= std::exchange(Cell, Grown) != Grown;
}

bool Solver::round(const Module &M) {
  Changed = false;
  for (const Variable *Global : M.Globals)
    if (Global->type() == Type::real())
      flow(Global->Address ? Anything : RealRange{0, 0, true}, Global->Held);
  for (const Function *F : M.Functions)
    walk(F->Body, [&](Op &O) {
      for (auto [From, To] : zip(O.Operands, destinationsOf(O, *F)))
        if (To->Ty == Type::real())
          flow(rangeOf(From), To);
      if (O.is(OpClass::Structure) || O.Results.empty() ||
          O.result()->Ty != Type::real())
        return;
      if (O.is(Opcode::Select)) {
        flow(rangeOf(O.operand(1)), O.result());
        flow(rangeOf(O.operand(2)), O.result());
        return;
      }
      RealRange Result = O.is(Opcode::Call)  ? rangeOf(O.Callee->Returned)
                         : O.is(Opcode::Get) ? rangeOf(O.Var->Held)
                                             : compute(O);
      Found[O.result()] = Result;
    });
  return Changed;
}

RealFacts Solver::facts() const {
  RealFacts Finite;
  for (const auto &Fact : Found)
    if (std::isfinite(Fact.second.Low) && std::isfinite(Fact.second.High))
      Finite.insert(Fact);
  return Finite;
}

RealFacts findReals(const Module &M) {
  Solver S;
  for (unsigned Round = 0; Round != thresholds::MostRealRounds; ++Round)
    if (!S.round(M))
      return S.facts();
  return RealFacts();
}

} // namespace lilac::analysis
