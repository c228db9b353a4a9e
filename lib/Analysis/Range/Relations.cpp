// Proves relations between ints, such as that an index is below a length.
//
// A fact is a linear form known to be >= 0. To prove that of a goal, we
// subtract a multiple of a fact so that one term cancels, as in Fourier-Motzkin
// elimination. After a few such steps, ranges must show that the rest is >= 0.
//
// Given `i < j` and `j <= n`, the goal `i < n` is `n - i - 1 >= 0`. Subtracting
// the fact `n - j` leaves `j - i - 1`, and subtracting that fact leaves 0.

#include "PathFacts.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

/// Keeps all products of factors, and of a factor and a constant, in `Wide`.
static bool hasSmallCoefficients(const Linear &Form) {
  return Range::ofSignedBits(90).contains(Form.Constant) &&
         all_of(Form.Terms, [](const Linear::Term &T) {
           return Range::ofSignedBits(24).contains(T.Factor);
         });
}

Wide PathFacts::leastOf(const Linear &Form) const {
  Range Sum = Range::exactly(Form.Constant);
  for (const Linear::Term &T : Form.Terms)
    Sum = Sum + (rangeOf(T.Atom) * Range::exactly(T.Factor));
  return Sum.isEmpty() ? -Range::Infinity : Sum.Low;
}

/// Adds the facts that a value's definition implies, such as `x % n <= n - 1`.
void PathFacts::addFactsOf(Value *Atom, SmallVectorImpl<Linear> &To) const {
  Op *O = Atom->Def;
  if (!O || Atom->Ty.is(TypeKind::Array))
    return;
  Linear Self{0, {{Atom, 1}}};
  auto Operand = [&](unsigned Index) { return Linear::of(O->operand(Index)); };
  auto IsNatural = [&](unsigned Index) {
    return rangeOf(O->operand(Index)).isNatural();
  };
  auto AddQuotient = [&](Wide Divisor) {
    Linear Rest = Operand(0).add(Self, -Divisor);
    To.append({Rest, Linear{Divisor - 1, {}} - Rest});
  };
  if (const auto *Slot = find(O->Carried, Atom); Slot != O->Carried.end()) {
    Linear First = Operand(Slot - O->Carried.begin());
    if (accumulatedOf(Atom).Low >= 0)
      To.push_back(Self - First);
    if (accumulatedOf(Atom).High <= 0)
      To.push_back(First - Self);
  } else if (O->is(Opcode::Rem) && IsNatural(1)) {
    To.push_back(Operand(1) - Self + -1);
  } else if (O->is(Opcode::Div) && O->operand(1)->IsConstant &&
             O->operand(1)->Bits > 0 && IsNatural(0)) {
    AddQuotient(O->operand(1)->Bits);
  } else if (O->is(Opcode::ShiftRight) && O->operand(1)->IsConstant &&
             Range{0, 62}.contains(O->operand(1)->Bits)) {
    AddQuotient(Wide(1) << O->operand(1)->Bits);
  } else if ((O->is(Opcode::ShiftRight) || O->is(Opcode::Root)) &&
             IsNatural(0)) {
    To.push_back(Operand(0) - Self);
  } else if (O->is(Opcode::Div) && IsNatural(0) && IsNatural(1)) {
    To.push_back(Operand(0) - Self);
  } else if (O->is(Opcode::Min) || O->is(Opcode::Max) || O->is(Opcode::And)) {
    for (unsigned Side : {0, 1})
      if (!O->is(Opcode::And) || IsNatural(Side))
        To.push_back(O->is(Opcode::Max) ? Self - Operand(Side)
                                        : Operand(Side) - Self);
  }
}

bool PathFacts::isNatural(const Linear &Form, ArrayRef<Linear> Facts,
                          unsigned Steps, unsigned &Fuel) const {
  if (leastOf(Form) >= 0)
    return true;
  if (Steps == 0 || !hasSmallCoefficients(Form))
    return false;
  for (const Linear::Term &T : Form.Terms) {
    SmallVector<Linear> Own;
    addFactsOf(T.Atom, Own);
    for (const Linear &Fact : concat<const Linear>(Own, Facts)) {
      Wide Factor = Fact.factorOf(T.Atom);
      if (Factor == 0 || (Factor < 0) != (T.Factor < 0) ||
          !hasSmallCoefficients(Fact))
        continue;
      if (Fuel == 0)
        return false;
      --Fuel;
      // Over the integers, `Scale * Form + Scale - 1 >= 0` implies `Form >= 0`.
      Wide Scale = Factor < 0 ? -Factor : Factor;
      Linear Rest{Scale - 1, {}};
      Rest.add(Form, Scale).add(Fact, T.Factor < 0 ? T.Factor : -T.Factor);
      if (isNatural(Rest, Facts, Steps - 1, Fuel))
        return true;
    }
  }
  return false;
}

bool PathFacts::proves(Value *Low, Value *High, int Gap) const {
  return rangeOf(Low).High + Gap <= rangeOf(High).Low ||
         provesNatural(Linear::of(High) - Linear::of(Low) + -Gap);
}

bool PathFacts::provesNatural(const Linear &Goal) const {
  SmallVector<Linear> Facts;
  for (const Order &O : reverse(recentOrders()))
    Facts.push_back(Linear::of(O.High) - Linear::of(O.Low) + -O.Gap);
  unsigned Fuel = thresholds::ProofFuel;
  for (unsigned Steps = 1; Steps <= thresholds::LongestProof; ++Steps)
    if (isNatural(Goal, Facts, Steps, Fuel))
      return true;
  return false;
}

} // namespace lilac::analysis
