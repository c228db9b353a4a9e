// Infers the kinds that each tagged value may have, by abstract interpretation.
//
// Each round runs the program on sets of kinds, following each call into the
// instance for its arguments' kinds. A test of a value's kind refines its set
// in each arm, and an arm that no kind takes is unreachable. The sets of
// loop-carried values, results and globals only grow, so the rounds reach a
// fixed point.
//
//   f(x) { if (x is string) return length(x); return x }     f(1); f("a")
//
// `f` gets two instances. Each reaches just one of the returns, and both return
// only numbers.
//
// Collections are told apart by where they are made, as in a points-to
// analysis. Each such place has one set for all that its elements may be, and
// one for its keys.

#include "lilac/Analysis/Kinds.h"

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Analysis/Effects.h"
#include "lilac/Core/Flows.h"
#include "lilac/Runtime/Interface.h"
#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

using namespace llvm;

namespace lilac::analysis {
using namespace core;
namespace {

using Signature = SmallVector<KindSet, 4>;

constexpr unsigned FirstPlace = 32;
constexpr unsigned PlaceCount = 32;
constexpr Possibilities AllPlaces = ~Possibilities(0) << FirstPlace;
/// Stands for the collections that a resident module finds in its globals.
constexpr Possibilities Elsewhere = Possibilities(1)
                                    << (FirstPlace + PlaceCount - 1);

/// What the collections from each place may hold.
using Contents = std::array<Possibilities, PlaceCount>;

/// The state that all instances share.
struct Inference {
  explicit Inference(const Module &M)
      : AllKinds(kindBit(M.Kinds.size()) - 1),
        Budget(static_cast<size_t>(thresholds::SpecializationBudget *
                                   budgetScale(M))),
        Reserve(Budget / 2) {}

  void grow(Possibilities &Cell, Possibilities Given);
  void put(Contents &Held, Possibilities Into, Possibilities Given);
  Possibilities placeOf(const Op &Maker);
  Instance &instanceFor(const Function &F, const Signature &Arguments);
  void run(Instance &I);

  KindSet AllKinds;
  KindFacts Facts;
  Contents Elements = {};
  Contents Keys = {};
  /// By their locations, which the copies of an operation share.
  DenseMap<uint32_t, unsigned> Places;
  DenseMap<const Function *, std::map<Signature, Instance *>> Specific;
  DenseMap<const Function *, Instance *> General;
  DenseSet<const Instance *> Visited;
  DenseSet<const Instance *> Returns;
  /// How many more operations may be copied.
  size_t Budget;
  /// The part of the budget that is kept for functions with loops.
  size_t Reserve;
  unsigned Round = 0;
  bool Changed = false;
};

/// Interprets one instance once.
class Walker {
public:
  Walker(Inference &Shared, Instance &I) : Shared(Shared), I(I) {}
  void region(const Region &R);

private:
  Possibilities kindsOf(const Value *V) const;
  void assume(const Value *Condition, bool Holds, unsigned Depth = 0);
  void forgetSince(size_t Mark);
  void give(ArrayRef<Value *> Cells, ArrayRef<Value *> Given);
  Possibilities compute(const Op &O) const;
  Possibilities service(const Op &O);
  // Each of these tells whether control can go on after it.
  bool operation(const Op &O);
  bool structure(const Op &O);
  bool call(const Op &O);

  Inference &Shared;
  Instance &I;
  DenseSet<const Op *> Left;
  /// The kinds that the dominating tests have ruled out.
  DenseMap<const Value *, KindSet> Excluded;
  std::vector<std::pair<const Value *, KindSet>> Undo;
};

} // namespace

static bool isTracked(const Value *V) {
  return V->Ty == Type::any() || V->Ty == Type::boolean() ||
         V->Ty == Type::collection();
}

static Possibilities heldBy(const Contents &Held, Possibilities Collection) {
  Possibilities All = 0;
  for (uint64_t Left = Collection >> FirstPlace; Left; Left &= Left - 1)
    All |= Held[countr_zero(Left)];
  return All;
}

void Inference::put(Contents &Held, Possibilities Into, Possibilities Given) {
  for (uint64_t Left = Into >> FirstPlace; Left; Left &= Left - 1)
    grow(Held[countr_zero(Left)], Given);
}

Possibilities Inference::placeOf(const Op &Maker) {
  const unsigned Number =
      Places.try_emplace(Maker.Loc.Begin, Places.size()).first->second;
  return Possibilities(1) << (FirstPlace + (Number % (PlaceCount - 1)));
}

void Inference::grow(Possibilities &Cell, Possibilities Given) {
  if (!(Given & ~Cell))
    return;
  Cell |= Given |
          (Round > thresholds::KindWideningDelay ? AllKinds | AllPlaces : 0);
  Changed = true;
}

Instance &Inference::instanceFor(const Function &F,
                                 const Signature &Arguments) {
  std::map<Signature, Instance *> &Known = Specific[&F];
  if (auto Found = Known.find(Arguments); Found != Known.end())
    return *Found->second;
  Instance *Chosen = General.lookup(&F);
  if (!Chosen) {
    Chosen = &Facts.Storage.emplace_back();
    Chosen->F = &F;
    size_t Size = sizeOf(F.Body);
    bool HasLoop = false;
    walk(F.Body, [&](const Op &O) { HasLoop |= O.is(Opcode::Loop); });
    size_t Cost = Known.empty() ? 0 : Size;
    if (Known.empty() || (Known.size() < thresholds::MostInstances &&
                          Cost + (HasLoop ? 0 : Reserve) <= Budget))
      Budget -= Cost;
    else
      General[&F] = Chosen;
  }
  Known[Arguments] = Chosen;
  return *Chosen;
}

void Inference::run(Instance &I) {
  if (!Visited.insert(&I).second)
    return;
  Facts.Instances.push_back(&I);
  I.Reached.clear();
  Walker(*this, I).region(I.F->Body);
}

Possibilities Walker::kindsOf(const Value *V) const {
  if (V->IsConstant)
    return isTracked(V) ? kindBit(V->Bits & 1) : 0;
  return I.Known.lookup(V) & ~Possibilities(Excluded.lookup(V));
}

void Walker::assume(const Value *Condition, bool Holds, unsigned Depth) {
  const Op *Test = Condition->Def;
  if (!Test || Depth == thresholds::KindConditionDepth)
    return;
  if (Test->is(Opcode::Not) || Test->is(Holds ? Opcode::And : Opcode::Or))
    for (const Value *V : Test->Operands)
      assume(V, Holds != Test->is(Opcode::Not), Depth + 1);
  if (Test->is(Opcode::HasKind) && !Test->operand(0)->IsConstant) {
    KindSet &Kinds = Excluded[Test->operand(0)];
    Undo.emplace_back(Test->operand(0), Kinds);
    auto Tested = static_cast<KindSet>(Test->operand(1)->Bits);
    Kinds |= Holds ? ~Tested : Tested;
  }
}

void Walker::forgetSince(size_t Mark) {
  for (auto [V, Before] : reverse(drop_begin(Undo, Mark)))
    Excluded[V] = Before;
  Undo.resize(Mark);
}

void Walker::give(ArrayRef<Value *> Cells, ArrayRef<Value *> Given) {
  for (auto [Cell, V] : zip(Cells, Given)) {
    if (!isTracked(Cell))
      continue;
    Possibilities Kinds = kindsOf(V);
    Shared.grow(I.Known[Cell], Kinds);
  }
}

static KindSet truth(bool CanBeFalse, bool CanBeTrue) {
  return (CanBeFalse ? OnlyFalse : 0) | (CanBeTrue ? OnlyTrue : 0);
}

Possibilities Walker::compute(const Op &O) const {
  auto Of = [&](unsigned Index) { return kindsOf(O.operand(Index)); };
  switch (O.Code) {
  case Opcode::Box:
    return kindBit(O.operand(1)->Bits) | (Of(0) & AllPlaces);
  case Opcode::Unbox:
    return O.result()->Ty == Type::boolean() ? OnlyFalse | OnlyTrue
                                             : Of(0) & AllPlaces;
  case Opcode::LoadElement:
    return heldBy(Shared.Elements, Of(0));
  case Opcode::HasKind:
    return truth(Of(0) & ~AllPlaces & ~O.operand(1)->Bits,
                 Of(0) & O.operand(1)->Bits);
  case Opcode::Not:
    return truth(Of(0) & OnlyTrue, Of(0) & OnlyFalse);
  case Opcode::And:
    return truth((Of(0) | Of(1)) & OnlyFalse, Of(0) & Of(1) & OnlyTrue);
  case Opcode::Or:
    return truth(Of(0) & Of(1) & OnlyFalse, (Of(0) | Of(1)) & OnlyTrue);
  case Opcode::Select:
    return Of(1) | Of(2);
  default:
    if (O.result()->Ty == Type::boolean())
      return OnlyFalse | OnlyTrue;
    return Shared.Facts.OfGlobals.lookup(O.Var->Held);
  }
}

/// Follows values into collections. Gives the places of a result that is one.
Possibilities Walker::service(const Op &O) {
  auto Of = [&](unsigned Index) { return kindsOf(O.operand(Index)); };
  auto Made = [&](Possibilities Elements) {
    const Possibilities Place = Shared.placeOf(O);
    Shared.put(Shared.Elements, Place, Elements);
    return Place;
  };
  switch (O.Routine) {
  case Service::setKey:
    Shared.put(Shared.Keys, Of(0), Of(1));
    [[fallthrough]];
  case Service::pushElement:
  case Service::insertElement:
    Shared.put(Shared.Elements, Of(0), kindsOf(O.Operands.back()));
    return 0;
  case Service::newList:
  case Service::newMap:
    return Made(0);
  case Service::filledList:
    return Made(Of(1));
  case Service::listKeys:
    return Made(heldBy(Shared.Keys, Of(0)));
  // A copy counts as made where its original was.
  case Service::copyCollection:
  case Service::sortedList:
    return Of(0);
  case Service::joinLists:
    return Made(heldBy(Shared.Elements, Of(0) | Of(1)));
  default:
    return infoOf(O.Routine).Result == Type::collection()
               ? Made(kindBit(runtime::StringKind))
               : OnlyFalse | OnlyTrue;
  }
}

bool Walker::call(const Op &O) {
  Signature Arguments;
  for (const Value *V : O.Operands)
    Arguments.push_back(V->Ty == Type::any() ? static_cast<KindSet>(kindsOf(V))
                                             : OnlyFalse | OnlyTrue);
  Instance &Callee = Shared.instanceFor(*O.Callee, Arguments);
  for (auto [Parameter, V, Kinds] :
       zip(O.Callee->Parameters, O.Operands, Arguments)) {
    const Possibilities Given = Kinds | (kindsOf(V) & AllPlaces);
    Possibilities &Cell = Callee.Known[Parameter];
    Shared.Changed |= (Given & ~Cell) != 0;
    Cell |= Given;
  }
  I.Callees[&O] = &Callee;
  Shared.run(Callee);
  if (!O.Results.empty()) {
    Possibilities Returned = Callee.Known.lookup(O.Callee->Returned);
    I.Known[O.result()] = Returned;
  }
  return Shared.Returns.contains(&Callee);
}

bool Walker::structure(const Op &O) {
  give(O.Carried, O.Operands);
  for (auto [Arm, Contents] : enumerate(O.Regions)) {
    size_t Mark = Undo.size();
    if (O.is(Opcode::If)) {
      if (!(kindsOf(O.operand(0)) & (Arm == 0 ? OnlyTrue : OnlyFalse)))
        continue;
      assume(O.operand(0), Arm == 0);
    }
    region(Contents);
    forgetSince(Mark);
  }
  if (O.is(Opcode::If))
    for (unsigned Arm : {0, 1})
      if (O.isEmptyArm(Arm) && !O.comesBackFrom(1 - Arm))
        assume(O.operand(0), Arm == 0);
  return Left.contains(&O);
}

bool Walker::operation(const Op &O) {
  if (O.is(OpClass::Structure))
    return structure(O);
  if (O.is(Opcode::Call))
    return call(O);
  if (O.is(OpClass::Jump))
    give(destinationsOf(O, *I.F), O.Operands);
  if (O.is(Opcode::Leave))
    Left.insert(O.Target);
  if (O.is(Opcode::Return))
    Shared.Changed |= Shared.Returns.insert(&I).second;
  if (O.is(Opcode::Set) && isTracked(O.operand(0)))
    Shared.grow(Shared.Facts.OfGlobals[O.Var->Held], kindsOf(O.operand(0)));
  if (O.is(Opcode::StoreElement)) {
    // A bare payload has the kind that all the elements have already.
    const Possibilities Stored = kindsOf(O.operand(2));
    Shared.put(Shared.Elements, kindsOf(O.operand(0)),
               O.operand(2)->Ty == Type::any() ? Stored : Stored & AllPlaces);
    I.OfElements[&O] =
        static_cast<KindSet>(heldBy(Shared.Elements, kindsOf(O.operand(0))));
  }
  const Possibilities Made = O.is(Opcode::Runtime) ? service(O) : 0;
  if (!O.Results.empty() && isTracked(O.result())) {
    Possibilities Kinds = O.is(Opcode::Runtime) ? Made : compute(O);
    I.Known[O.result()] = Kinds;
  }
  return true;
}

void Walker::region(const Region &R) {
  size_t Mark = Undo.size();
  for (const Op *O : R) {
    I.Reached.insert(O);
    if (!operation(*O))
      break;
  }
  forgetSince(Mark);
}

bool testsKinds(const Value *Condition) {
  const Op *O = Condition->Def;
  return O && (O->is(Opcode::HasKind) ||
               (O->is(OpClass::Pure) && Condition->Ty == Type::boolean() &&
                any_of(O->Operands, testsKinds)));
}

KindFacts findKinds(const Module &M) {
  Inference Shared(M);
  Effects Effect(M);
  for (const Variable *Global : M.Globals)
    if (Global->type() == Type::any() && Effect.isReadUnset(Global))
      Shared.Facts.OfGlobals[Global->Held] =
          Global->InitialKinds | (Global->Address ? Elsewhere : 0);
  Shared.put(Shared.Elements, Elsewhere, Shared.AllKinds | Elsewhere);
  Shared.put(Shared.Keys, Elsewhere, Shared.AllKinds);
  Instance &Entry = Shared.instanceFor(*M.Entry, {});
  do {
    ++Shared.Round;
    Shared.Changed = false;
    Shared.Visited.clear();
    Shared.Facts.Instances.clear();
    Shared.run(Entry);
  } while (Shared.Changed);
  return std::move(Shared.Facts);
}

} // namespace lilac::analysis
