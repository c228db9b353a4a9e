// Decides whether a counted loop can run as vector code, and how.
//
// A chunk does all its loads and arithmetic first, and then its stores in their
// order. That equals running its iterations one by one if no iteration depends
// on an earlier one of the chunk, through a loop-carried value or an array:
//
//   a[i] := a[i + 1]     safe: each element is read before it is overwritten
//   a[i + 1] := a[i]     refused: a true dependence of distance 1
//   a[i + k] := a[i]     a hazard: a guard tests k at run time
//
// Each loop-carried value must have a `Role`. The whole argument about arrays
// is in `admitDependence`, which sees every access as it is written. Stores are
// merged only when a chunk commits.

#include "VectorPlan.h"

#include "lilac/Analysis/Loop/Dependences.h"
#include "lilac/Transform/Thresholds.h"
#include "lilac/Transform/Utils/Assertions.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::Dependence;

/// Whether the loop exits unless an element equals a variable.
static bool endsRun(const analysis::LoopShape &Shape, const Op &If) {
  std::optional<unsigned> Arm = analysis::onlyArm(If);
  Op *Test =
      Arm ? If.operand(0)->definedBy(*Arm ? Opcode::Equal : Opcode::NotEqual)
          : nullptr;
  return Test && Shape.escapes(If.Regions[*Arm]) &&
         !isDeadEnd(If.Regions[*Arm]) &&
         any_of(Test->Operands,
                [](Value *V) { return V->definedBy(Opcode::Load); }) &&
         any_of(Test->Operands, [&](Value *V) {
           return Shape.isInvariant(V) && !V->IsConstant;
         });
}

VectorPlan::VectorPlan(const analysis::LoopShape &Shape,
                       const target::Vectors &Unit)
    : Shape(Shape), Unit(Unit), AuditCode(findAuditCode(Shape.loop().body())) {
  if (!Unit.CanCheck) {
    refuse("the CPU has no " + Unit.CheckFeature);
    return;
  }
  collect(Shape.loop().body(), true);
  for (unsigned Slot = 0; Slot != Shape.loop().Carried.size(); ++Slot)
    findRole(Slot);
  if (any_of(Roles,
             [](const Role &R) { return R.Is == Role::AssumedInvariant; }))
    SeldomChanged.clear();
  if (Strided.size() > Accesses.size())
    refuse("an index does not move by one element per iteration");
  if (any_of(Shape.loop().body(), [&](Op *O) { return endsRun(Shape, *O); }))
    refuse("it measures a run of one value, and such runs are mostly short");
  if (!Unit.ConvertsWords && dividesMostlyInBranches(Shape.loop()))
    refuse(
        "its branches hold several divisions, which vectors would always run");
  if (isInterrupted() &&
      Shape.mostIterations() <= thresholds::LongestUnrolledSearch)
    refuse("it is a short search");
  if (!Obstacle.empty())
    return;
  classifyAccesses();
  chooseLanes();
  findHazards();
}

bool VectorPlan::refuse(const Twine &Why) {
  if (Obstacle.empty())
    Obstacle = Why.str();
  return false;
}

static bool testsOverflow(const Op *O) {
  return O && (O->is(Opcode::AddOverflows) || O->is(Opcode::SubOverflows) ||
               O->is(Opcode::MulOverflows));
}

bool VectorPlan::omits(const Op &O) const {
  return Shape.isCountedExit(O) || AuditCode.contains(&O) ||
         testsOverflow(&O) ||
         (analysis::onlyArm(O) == 0U && testsOverflow(O.operand(0)->Def) &&
          O.IsRare && Shape.escapes(O.Regions[0]));
}

void VectorPlan::collect(const Region &R, bool IsUnconditional) {
  for (Op *O : R) {
    if (omits(*O))
      continue;
    if (any_of(O->Operands, [](Value *V) { return testsOverflow(V->Def); }))
      refuse("vectors lack one of its operations");
    admit(*O, IsUnconditional);
    Body.push_back(O);
    for (const Region &Inner : O->Regions)
      if (!O->is(Opcode::If) || !Shape.escapes(Inner))
        collect(Inner, false);
  }
}

void VectorPlan::admit(Op &O, bool IsUnconditional) {
  if (O.Results.size() == 1 && Shape.isInvariant(O.result()))
    return;
  if (O.takesBig() || O.is(Opcode::Promote)) {
    refuse("it works on ints that may be large");
    return;
  }
  if (!all_of(O.Results, hasLanes)) {
    refuse("it works on values other than ints and bools");
    return;
  }
  if (O.is(Opcode::Load) || O.is(Opcode::Store))
    admitAccess(O, IsUnconditional);
  else if (O.is(OpClass::Acts) || O.is(OpClass::Reads))
    refuse("it calls a function, or does input or output");
  else if (O.is(Opcode::Loop))
    refuse("it holds another loop");
  else if (!O.is(OpClass::Jump) && !all_of(O.Operands, hasLanes))
    refuse("it works on values other than ints and bools");
  else if (!O.is(OpClass::Structure) && !O.is(OpClass::Jump) &&
           !hasVectorForm(O))
    refuse("vectors lack one of its operations");
}

void VectorPlan::admitAccess(Op &O, bool IsUnconditional) {
  std::optional<int64_t> Stride = Shape.strideOf(O.operand(1));
  bool Stores = O.is(Opcode::Store);
  if (!Shape.isInvariant(O.operand(0)))
    refuse("an array variable is assigned in it");
  else if (!hasLanes(Stores ? O.operand(2) : O.result()))
    refuse("it works on values other than ints and bools");
  else if ((!Stride || std::abs(*Stride) > 1) && IsUnconditional &&
           Shape.isInvariantOrAffine(O.operand(1)) &&
           !Shape.mayWrite(O.operand(0)))
    Strided.push_back(&O);
  else if (!Stride || std::abs(*Stride) > 1)
    refuse("an index does not move by one element per iteration");
  else if (*Stride == 0 && Stores)
    refuse("every iteration stores to the same element");
  else
    Accesses.push_back({&O, *Stride, IsUnconditional || *Stride == 0});
}

const Access &VectorPlan::accessOf(const Op &O) const {
  return *find_if(Accesses, [&](const Access &A) { return A.O == &O; });
}

std::optional<unsigned> VectorPlan::reductionOf(const Value *V) const {
  auto Found = Partials.find(V);
  return Found == Partials.end() ? std::nullopt : std::optional(Found->second);
}

/// Whether `O` combines a partial result, its operand `Side`, with a term.
static bool combines(const Op &O, unsigned Side, Role &Found) {
  Opcode Combine = O.is(Opcode::Sub) && Side == 0 ? Opcode::Add : O.Code;
  if (!is_contained({Opcode::Add, Opcode::Min, Opcode::Max, Opcode::And,
                     Opcode::Or, Opcode::Xor},
                    Combine) ||
      (Found.Terms++ && Found.Combine != Combine))
    return false;
  Found.Combine = Combine;
  return true;
}

/// Whether `O` is the remainder of a sum of natural numbers that fits, and the
/// sum is used for nothing else.
bool VectorPlan::followsModulus(const Op &O, Role &Found) const {
  Op *Sum = O.is(Opcode::Rem) ? O.operand(0)->definedBy(Opcode::Add) : nullptr;
  if (!Sum || Sum->Mode != Overflow::Never || !Sum->OperandRange.isNatural() ||
      !Shape.isInvariant(O.operand(1)) ||
      (Found.Modulus && Found.Modulus != O.operand(1)))
    return false;
  Found.Modulus = O.operand(1);
  return count_if(Body, [&](Op *User) {
           return is_contained(User->Operands, Sum->result());
         }) == 1;
}

bool VectorPlan::followReduction(unsigned Slot, Role &Found) {
  DenseSet<const Value *> Chain = {Shape.loop().Carried[Slot]};
  auto InChain = [&](const Value *V) { return Chain.contains(V); };
  DenseSet<const Value *> Others; // results that also get other values
  unsigned Remainders = 0;
  for (Op *O : Body) {
    if (O->is(Opcode::Repeat)) {
      if (count_if(O->Operands, InChain) != 1 || !InChain(O->operand(Slot)))
        return false;
    } else if (O->is(Opcode::Leave)) {
      for (auto [Given, Result] : zip(O->Operands, O->Target->Results))
        (InChain(Given) ? Chain : Others).insert(Result);
    } else if (unsigned Uses = count_if(O->Operands, InChain)) {
      bool Chooses =
          O->is(Opcode::Select) && Uses == 2 && !InChain(O->operand(0));
      if (Uses == 1 && followsModulus(*O, Found))
        ++Remainders;
      else if (!Chooses &&
               (Uses != 1 || !combines(*O, !InChain(O->operand(0)), Found)))
        return false;
      Found.MayOverflow |= O->mayOverflow();
      Chain.insert(O->result());
    }
  }
  return Found.Terms && (!Remainders || Remainders == Found.Terms) &&
         all_of(Chain, [&](const Value *V) {
           return !Others.contains(V) && Partials.try_emplace(V, Slot).second;
         });
}

/// Whether the body computes a loop-carried value's next value before it uses
/// the current one, as a first-order recurrence needs.
bool VectorPlan::isKnownBeforeUse(unsigned Slot) const {
  Value *Next = Shape.next(Slot);
  if (Shape.isInvariantOrAffine(Next))
    return true;
  for (Op *O : Body) {
    if (is_contained(O->Operands, Shape.loop().Carried[Slot]))
      return false;
    // A structure's results come at its end, so they count only at the last.
    if (!O->is(OpClass::Structure) && is_contained(O->Results, Next))
      return true;
  }
  return !is_contained(Shape.loop().Carried, Next);
}

/// Whether `V` is either `Carried` unchanged or a replacement for it, chosen by
/// selects or branches, as in `if (x > best) best := x`.
bool VectorPlan::isOnlyReplaced(const Value *V, const Value *Carried,
                                unsigned Depth) const {
  const Op *Def = V->Def;
  if (V == Carried || !Def || Depth == thresholds::ChoiceDepth ||
      !Shape.defines(V) || Def->is(Opcode::Loop))
    return V == Carried;
  Values Choices;
  if (Def->is(Opcode::Select) || Def->is(Opcode::Min) || Def->is(Opcode::Max))
    append_range(Choices, ArrayRef(Def->Operands).take_back(2));
  for (Op *O : Body)
    if (O->Target == Def && O->is(Opcode::Leave))
      Choices.push_back(
          O->operand(find(Def->Results, V) - Def->Results.begin()));
  auto Computes = [&](Value *Choice) {
    return Choice->Def && Choice->Def->is(OpClass::Arithmetic) &&
           is_contained(Choice->Def->Operands, Carried);
  };
  return none_of(Choices, Computes) && any_of(Choices, [&](Value *Choice) {
           return isOnlyReplaced(Choice, Carried, Depth + 1);
         });
}

bool VectorPlan::isInterrupted() const {
  return Shape.hasEarlyExit(/*CountsRare=*/false) ||
         any_of(Roles,
                [](const Role &R) { return R.Is == Role::AssumedInvariant; });
}

bool VectorPlan::hasEagerAccess() const {
  return any_of(Accesses, [](const Access &A) { return A.IsEager; });
}

bool VectorPlan::commitsPartly() const {
  return isInterrupted() &&
         none_of(Accesses, [](const Access &A) { return A.stores(); }) &&
         none_of(Roles, [](const Role &R) { return R.Is == Role::Recurrence; });
}

/// Without masks, the chunk reads past the last iteration where the array goes
/// on. To blend a plain store there delays the loads that follow, which only a
/// large loop makes up for.
bool VectorPlan::masksTail() const {
  bool StoresPlainly = any_of(
      Accesses, [](const Access &A) { return A.stores() && !A.IsEager; });
  return Strided.empty() &&
         (Unit.HasMasks ||
          (Body.size() >= thresholds::LeastBlendedTail &&
           all_of(Accesses,
                  [](const Access &A) { return A.IsUnconditional; })) ||
          ((isInterrupted() || hasEagerAccess()) && !StoresPlainly));
}

bool VectorPlan::confinesTerms() const {
  return count_if(Body, [&](const Op *O) {
           return (O->is(Opcode::Add) || O->is(Opcode::Sub)) &&
                  O->mayOverflow() && !reductionOf(O->result()) &&
                  !Shape.isInvariantOrAffine(O->result());
         }) >= thresholds::LeastConfinedSums;
}

bool VectorPlan::hasInexactChecks() const {
  return confinesTerms() || any_of(Body, [&](const Op *O) {
           return O->is(Opcode::Mul) && O->mayOverflow() &&
                  !Shape.isInvariantOrAffine(O->result());
         });
}

bool VectorPlan::canScan(unsigned Slot) const {
  const Role &R = Roles[Slot];
  auto HasWideTerm = [&](const Op *O) {
    return O->is(OpClass::Arithmetic) && reductionOf(O->result()) == Slot &&
           any_of(O->Operands, [&](Value *V) {
             return !reductionOf(V) && laneFor(V->Known) == Element::I64;
           });
  };
  return R.Is == Role::Reduction && R.MayOverflow && R.Terms == 1 &&
         !R.Modulus && Body.size() <= thresholds::LargestScannedLoop &&
         Strided.empty() && any_of(Body, HasWideTerm);
}

void VectorPlan::findRole(unsigned Slot) {
  Role &Found = Roles.emplace_back();
  Value *Carried = Shape.loop().Carried[Slot];
  if (Shape.inductionVariableOf(Carried))
    return;
  if (!hasLanes(Carried))
    refuse("it works on values other than ints and bools");
  else if (Shape.isInvariant(Carried))
    Found.Is = Role::AssumedInvariant;
  else if (isKnownBeforeUse(Slot))
    Found.Is = Role::Recurrence;
  else if (followReduction(Slot, Found))
    Found.Is = Role::Reduction;
  else if (!refuse("each iteration needs a value from the iteration before") &&
           isOnlyReplaced(Shape.next(Slot), Carried))
    SeldomChanged.push_back(Carried);
}

bool VectorPlan::isSum(const Value *V) const {
  std::optional<unsigned> Slot = reductionOf(V);
  return Slot && Roles[*Slot].Combine == Opcode::Add;
}

Element VectorPlan::laneOf(const Value *V) const {
  // A partial sum may lie outside the range of the total.
  if (isSum(V))
    return Element::I64;
  if (HasNarrowLanes && !Shape.isInvariantOrAffine(V))
    return CommonLane;
  return wider(CommonLane, laneFor(V->Known));
}

std::optional<VectorPlan> VectorPlan::narrowed() const {
  Element Narrow = Element::I32;
  auto Fits = [&](const Value *V) {
    return V->Known.within(Range::of(Narrow));
  };
  auto IsComputed = [&](const Value *V) {
    return Fits(V) || isSum(V) ||
           (!Shape.isInvariantOrAffine(V) && V->Def != &Shape.loop());
  };
  auto CanNarrow = [&](const Op *O) {
    if (O->is(Opcode::Load) || O->is(Opcode::Store))
      return Range::of(O->operand(0)->Ty.Of).within(Range::of(Narrow));
    if (O->is(OpClass::Check) || O->is(Opcode::Repeat) ||
        (O->Results.size() == 1 && Shape.isInvariantOrAffine(O->result())))
      return true;
    if (O->is(Opcode::Rem) && isSum(O->result()))
      return false;
    // The others give a narrow result for narrow operands, or test that they
    // do.
    bool NeedsAllBits =
        O->is(OpClass::Arithmetic)
            ? !O->is(Opcode::Add) && !O->is(Opcode::Sub)
            : O->is(Opcode::ShiftLeft) || O->is(Opcode::SignExtend);
    return all_of(O->Operands, IsComputed) &&
           (!NeedsAllBits || (Fits(O->result()) && all_of(O->Operands, Fits)));
  };
  bool CarriesWideValue = any_of(Shape.loop().Carried, [&](Value *V) {
    return !Shape.isInvariantOrAffine(V) && !IsComputed(V);
  });
  if (CommonLane != Element::I64 || Accesses.empty() || CarriesWideValue ||
      !all_of(Body, CanNarrow))
    return std::nullopt;
  VectorPlan Plan = *this;
  Plan.HasNarrowLanes = true;
  Plan.CommonLane = Narrow;
  return Plan;
}

void VectorPlan::classifyAccesses() {
  int64_t Direction = 0;
  for (Access &A : Accesses) {
    Direction += A.Stride;
    A.IsUnconditional = any_of(Accesses, [&](const Access &Other) {
      return Other.IsUnconditional && Other.sameElement(A);
    });
    A.IsEager =
        !A.IsUnconditional && bitsOf(A.array()->Ty.Of) < Unit.NarrowestMasked;
  }
  IsReversed = Direction < 0;
}

/// Changing the width of lanes costs more than narrow ones save, so all values
/// share the widest that any needs. Only a sum's lanes may be wider.
void VectorPlan::chooseLanes() {
  Element Widest = Element::I8;
  auto Note = [&](Value *V) {
    if (V->Ty != Type::integer())
      return;
    Widest = wider(Widest, laneOf(V));
    if (!isSum(V))
      CommonLane = wider(CommonLane, laneOf(V));
  };
  // A counted exit's test has no lanes. But other loops leave so many
  // iterations to scalar code that they are better off with lanes as wide as
  // the index.
  auto IsExitTest = [&](const Op *O) {
    return (isInterrupted() || hasEagerAccess()) && masksTail() &&
           any_of(Shape.exits(), [&](const analysis::CountedExit &Exit) {
             return Exit.If->operand(0)->Def == O;
           });
  };
  for (Op *O : Body) {
    if (IsExitTest(O))
      continue;
    if (O->is(Opcode::Store)) {
      CommonLane = wider(CommonLane, laneFor(Range::of(O->operand(0)->Ty.Of)));
    } else if (any_of(O->Results, [&](Value *V) {
                 return !Shape.isInvariantOrAffine(V);
               })) {
      for_each(O->Results, Note);
      if (!O->is(Opcode::Load))
        for_each(O->Operands, Note);
    }
  }
  for (const Access &A : Accesses)
    CommonLane = wider(CommonLane,
                       laneFor(Range::ofSignedBits(bitsOf(A.array()->Ty.Of))));
  const unsigned LaneLimit =
      hasStridedLoad() ? thresholds::MostStridedLanes : thresholds::MostLanes;
  Widest = wider(Widest, CommonLane);
  unsigned Count = thresholds::VectorsPerChunk;
  if ((isInterrupted() || hasEagerAccess()) && bitsOf(Widest) < 32)
    Count = 1;
  else if (!isInterrupted() && Widest == Element::I64 && !Unit.HasMasks &&
           Body.size() <= thresholds::LargestDoubledLoop && !hasInexactChecks())
    Count *= 2;
  Lanes =
      std::min({LaneLimit, Unit.MostLanes, Count * Unit.Bits / bitsOf(Widest)});
}

/// Each dependence must be harmless to a chunk's order, or be tested.
void VectorPlan::admitDependence(const Dependence &D) {
  // A chunk in which an iteration leaves the loop has no effect. Accesses with
  // the same array and index share a lane, where stores are forwarded to loads.
  if (D.OtherEscapes || omits(*D.Other) || D.Is == Dependence::SameElement)
    return;
  if (D.Is == Dependence::Unknown) {
    refuse("two of its accesses may overlap anywhere");
    return;
  }
  Hazard Found{accessOf(*D.Store), accessOf(*D.Other), D.OtherIsLater ? 0 : 1};
  if (Found.Other.Stride == 0) {
    FixedLoads.push_back(Found);
    return;
  }
  // Two stores are tested once, as a dependence of the later one.
  if (Found.Other.stores() && D.OtherIsLater)
    return;
  if (D.Is == Dependence::Constant) {
    if (!Range{Found.Nearest, Lanes - 1}.contains(D.Distance))
      return;
    if (Found.Store.array() == Found.Other.array())
      refuse(
          "each iteration needs an element that an earlier iteration stored");
  }
  Hazards.push_back(Found);
}

void VectorPlan::findHazards() {
  for (const Access &A : Accesses)
    if (A.stores())
      for (const Dependence &D : analysis::dependencesOf(Shape, *A.O))
        admitDependence(D);
  if (Hazards.size() > thresholds::MostHazards ||
      FixedLoads.size() > thresholds::MostHazards)
    refuse("too many of its accesses may overlap");
}

} // namespace lilac::transform
