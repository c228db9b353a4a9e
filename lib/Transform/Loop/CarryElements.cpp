// Keeps in a register the number that one iteration stores in a list and the
// next one loads:
//
//   loop j { a[j] := f(a[j - 1]) }   =>   x := a[j - 1]; loop j { a[j] := x :=
//   f(x) }
//
// Every iteration must store that element, and no other number anywhere, since
// any two lists may be one. The checks stay where they are.

#include "lilac/Core/Builder.h"
#include "lilac/Core/Variables.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Assertions.h"

#include "llvm/ADT/DenseSet.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

/// A value plus a constant, in wrapping arithmetic.
struct Offset {
  Value *Base;
  uint64_t Added = 0;

  explicit Offset(Value *V) : Base(V) {
    for (const Op *O;
         (O = Base->Def) && (O->is(Opcode::Add) || O->is(Opcode::Sub));) {
      const bool IsSwapped = O->is(Opcode::Add) && O->operand(0)->IsConstant;
      const Value *Term = O->operand(!IsSwapped);
      if (!Term->IsConstant)
        break;
      const auto Bits = static_cast<uint64_t>(Term->Bits);
      Added += O->is(Opcode::Add) ? Bits : -Bits;
      Base = O->operand(IsSwapped);
    }
  }
  bool operator==(const Offset &) const = default;
};

/// Whether each way to the end of a region has stored an element. `Skips` gets
/// the structures that some jump leaves without one.
bool alwaysStores(const Region &R, bool HasStored,
                  DenseSet<const Op *> &Skips) {
  for (const Op *O : R) {
    for (const Region &Inner : O->Regions)
      alwaysStores(Inner, HasStored, Skips);
    if (O->is(OpClass::Structure))
      HasStored = !Skips.contains(O);
    HasStored |= O->is(Opcode::StoreElement);
    if (O->is(Opcode::Leave) && !HasStored)
      Skips.insert(O->Target);
  }
  return HasStored;
}

class ElementCarrier {
public:
  ElementCarrier(Context &C, Op &Loop) : C(C), Loop(Loop) {}

  bool run() {
    if (!findAccesses())
      return false;
    C.Remarks.note(Loop,
                   "an element stays in a register for the next iteration");
    Region Ahead;
    Builder B(C.M, Ahead);
    B.at(Loop.Loc);
    Latest = B.functionVariable("", Type::real());
    B.set(Latest, firstElement(B));
    Region Start;
    Previous = Builder(C.M, Start).at(Loop.Loc).get(Latest);
    rewrite(Loop.body());
    Loop.body().insert(Loop.body().begin(), Start.front());
    detachLoop(C.M, Loop)->NoTransform = false;
    Loop.body().insert(Loop.body().begin(), Ahead.begin(), Ahead.end());
    return true;
  }

private:
  /// `lists.hoist` gives a store a row from outside the loop only if the loop
  /// changes lists in no other way, and the list comes from outside too.
  bool findAccesses() {
    bool AreAlike = true;
    SmallVector<Op *> AllLoads;
    DenseSet<const Op *> Inside;
    walk(Loop.body(), [&](Op &O) {
      Inside.insert(&O);
      if (O.is(Opcode::LoadElement))
        AllLoads.push_back(&O);
      if (!O.is(Opcode::StoreElement))
        return;
      Store = Store ? Store : &O;
      AreAlike &= O.Operands.size() == 4 &&
                  !Inside.contains(O.operand(3)->Def) &&
                  O.operand(2)->Ty == Type::real() &&
                  O.operand(0) == Store->operand(0) &&
                  Offset(O.operand(1)) == Offset(Store->operand(1));
    });
    DenseSet<const Op *> Skips;
    if (!Store || !AreAlike || !alwaysStores(Loop.body(), false, Skips))
      return false;
    Offset Behind(Store->operand(1));
    Slot = find(Loop.Carried, Behind.Base) - Loop.Carried.begin();
    if (Slot == Loop.Carried.size())
      return false;
    const Offset Step(Loop.body().back()->operand(Slot));
    if (Step.Base != Behind.Base || Step.Added == 0)
      return false;
    Distance = Behind.Added -= Step.Added;
    for (Op *Load : AllLoads)
      if (Load->operand(0) == Store->operand(0) &&
          Load->result()->Ty == Type::real() &&
          Offset(Load->operand(1)) == Behind)
        Loads.insert(Load);
    return !Loads.empty();
  }

  /// If there is none, a check keeps the first iteration from using it.
  Value *firstElement(Builder &B) const {
    Value *List = Store->operand(0);
    Value *Index = B.wrapping(Opcode::Add, Loop.operand(Slot),
                              B.integer(static_cast<int64_t>(Distance)));
    Value *Count =
        B.emit(Opcode::CountElements, Type::integer(), List)->result();
    return B.choose(
        B.test(Opcode::Below, Index, Count),
        [&] {
          return B.emit(Opcode::LoadElement, Type::real(), {List, Index})
              ->result();
        },
        [&] { return B.real(0); });
  }

  void rewrite(Region &R) {
    Builder B(C.M, R);
    for (Op *O : std::exchange(R, {})) {
      for (Value *&V : O->Operands)
        if (Loads.contains(V->Def))
          V = Previous;
      for (Region &Inner : O->Regions)
        rewrite(Inner);
      B.at(O->Loc).append(O);
      auto Bits = [&](Value *X) {
        return B.emit(Opcode::Reinterpret, Type::integer(), X)->result();
      };
      if (O->is(Opcode::StoreElement))
        B.set(Latest, O->operand(2));
      else if (C.Opts.Audit && Loads.contains(O))
        assertEqual(B, Bits(O->result()), Bits(Previous),
                    "the element is the one that was stored last");
    }
  }

  Context &C;
  Op &Loop;
  Op *Store = nullptr;
  DenseSet<const Op *> Loads;
  /// Of the counter, and what the loads add to it.
  size_t Slot = 0;
  uint64_t Distance = 0;
  Variable *Latest = nullptr;
  Value *Previous = nullptr;
};

} // namespace

bool carryElements(Context &C) {
  bool HasChanged = false;
  for (Function *F : C.M.Functions) {
    bool HasVariables = false;
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool) {
      HasVariables |= ElementCarrier(C, Loop).run();
    });
    if (HasVariables)
      replaceVariables(C.M, *F);
    HasChanged |= HasVariables;
  }
  return HasChanged;
}

} // namespace lilac::transform
