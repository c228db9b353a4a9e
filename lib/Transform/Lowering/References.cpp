// Inserts reference counting, so that a string, an unbounded int or a
// collection is freed when it is no longer used:
//
//   %s = call f()                %s = call f(); retain %s
//   set $g, %s            =>     %old = get $g; set $g, %s; release %old
//   print %s                     print %s; release %s
//
// Each counted value owns one reference from its definition to its last use on
// each path. A use that keeps the value (a store, an argument, a jump) takes a
// reference: the value's own if it is the last use, and a new one otherwise. So
// `s + c` gets the only reference to `s` when `s` dies there, and can grow it
// in place. Last uses come from liveness, in one backward walk of each region.

#include "Borrows.h"

#include "lilac/Core/Builder.h"
#include "lilac/Core/Flows.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SparseBitVector.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

using Live = SparseBitVector<>;

class ReferenceCounter {
public:
  ReferenceCounter(Module &M, Function &F) : M(M), F(F) {}
  void run();

private:
  bool isCounted(const Value *V) const { return Numbers.contains(V); }
  Live setOf(ArrayRef<Value *> Vs) const;
  /// The value whose reference keeps `V` alive.
  Value *ownerOf(Value *V) const {
    while (Value *Holder = Holders.lookup(V))
      V = Holder;
    return V;
  }
  Op *count(Opcode Code, Value *V, Location Loc) {
    return M.makeOp(Code, Loc, V);
  }
  void releaseAtStart(Region &R, const Live &Dead);
  Live region(Region &R);
  Live liveThroughout(Op &Loop);
  Live structure(Op &O, const Live &After);
  void define(Op &O, Live &Needed, Region &After);
  void use(Op &O, Live &Needed, Region &Before, Region &After);
  void releaseOverwritten(Op &O, Region &Before, Region &After);

  Module &M;
  Function &F;
  std::vector<Value *> Counted;
  DenseMap<const Value *, unsigned> Numbers;
  /// Of the borrowed values, which are not counted.
  DenseMap<const Value *, Value *> Holders;
  /// What is live after each structure, and at the head of each loop.
  DenseMap<const Op *, Live> AtExit;
  DenseMap<const Op *, Live> AtHead;
};

} // namespace

static bool needsCount(const Value *V) {
  Op *Box = V->definedBy(Opcode::Box);
  if (V->Ty == Type::big())
    return !V->Known.within(Range::small());
  return V->Ty.isCounted() && (!Box || Box->operand(0)->Ty.isCounted());
}

/// Whether the result of `O` is a value that something else owns.
static bool borrows(const Op &O) {
  return O.is(OpClass::Reads) || O.is(Opcode::Select);
}

Live ReferenceCounter::setOf(ArrayRef<Value *> Vs) const {
  Live Set;
  for (Value *V : Vs)
    if (isCounted(V))
      Set.set(Numbers.at(V));
  return Set;
}

void ReferenceCounter::releaseAtStart(Region &R, const Live &Dead) {
  if (Dead.empty() || isDeadEnd(R))
    return;
  Region Releases;
  for (unsigned Number : Dead)
    Releases.push_back(count(Opcode::Release, Counted[Number], R.front()->Loc));
  R.insert(R.begin(), Releases.begin(), Releases.end());
}

/// What is live throughout a loop: values from outside that are used in it or
/// after it.
Live ReferenceCounter::liveThroughout(Op &Loop) {
  Live Used;
  Live Defined = setOf(Loop.Carried);
  walk(Loop.body(), [&](Op &O) {
    for (Value *V : O.Operands)
      Used |= setOf(ownerOf(V));
    Defined |= setOf(O.Results);
    Defined |= setOf(O.Carried);
    if (auto Exit = AtExit.find(O.Target); Exit != AtExit.end())
      Used |= Exit->second;
  });
  return Used - Defined;
}

Live ReferenceCounter::structure(Op &O, const Live &After) {
  AtExit[&O] = After;
  Live Before;
  if (O.is(Opcode::Loop))
    Before = AtHead[&O] = liveThroughout(O);
  SmallVector<Live, 2> Needs;
  for (Region &Inner : O.Regions)
    Before |= Needs.emplace_back(region(Inner));
  Live Carried = setOf(O.Carried);
  for (auto [Inner, Needed] : zip(O.Regions, Needs))
    releaseAtStart(Inner, (Before | Carried) - Needed);
  AtExit.erase(&O);
  AtHead.erase(&O);
  return Before - Carried;
}

void ReferenceCounter::define(Op &O, Live &Needed, Region &After) {
  for (Value *V : O.Results) {
    if (!isCounted(V))
      continue;
    bool IsUsed = Needed.test(Numbers.at(V));
    if (IsUsed == borrows(O))
      After.push_back(
          count(IsUsed ? Opcode::Retain : Opcode::Release, V, O.Loc));
    Needed.reset(Numbers.at(V));
  }
}

void ReferenceCounter::use(Op &O, Live &Needed, Region &Before, Region &After) {
  const bool Lends = !O.Results.empty() && Holders.contains(O.result());
  for (Value *V : O.Operands)
    if (Value *Owner = ownerOf(V); (Lends || Owner != V) && isCounted(Owner) &&
                                   Needed.test_and_set(Numbers.at(Owner)))
      After.push_back(count(Opcode::Release, Owner, O.Loc));
  if (Lends)
    return;
  // Arithmetic takes only what dies, so that its fast path needs no count.
  if (O.computesBig()) {
    for (auto [Index, V] : enumerate(O.Operands))
      if (isCounted(V) && Needed.test_and_set(Numbers.at(V)))
        O.Consumed |= 1 << Index;
    return;
  }
  // A borrowed operand must outlive the operation, so those come first.
  for (bool Taken : {false, true}) {
    for (auto [Index, V] : enumerate(O.Operands)) {
      if (!isCounted(V) || takes(O, Index, F) != Taken)
        continue;
      bool IsLastUse = Needed.test_and_set(Numbers.at(V));
      if (Taken && !IsLastUse)
        Before.push_back(count(Opcode::Retain, V, O.Loc));
      if (!Taken && IsLastUse)
        After.push_back(count(Opcode::Release, V, O.Loc));
    }
  }
}

void ReferenceCounter::releaseOverwritten(Op &O, Region &Before,
                                          Region &After) {
  Builder B(M, Before);
  B.at(O.Loc);
  auto Element = [&](Value *Index) {
    return B
        .emit(Opcode::Load, O.operand(0)->Ty.element(), {O.operand(0), Index})
        ->result();
  };
  if (O.is(Opcode::Set) || O.is(Opcode::Store)) {
    if (O.Operands.back()->Ty.isCounted() && !O.IsReleased)
      After.push_back(count(Opcode::Release,
                            O.Var ? B.get(O.Var) : Element(O.operand(1)),
                            O.Loc));
  } else if (O.is(Opcode::StoreElement)) {
    // The runtime releases what a tagged value replaces.
    if (const Type Ty = O.operand(2)->Ty; Ty.isCounted() && Ty != Type::any())
      After.push_back(
          count(Opcode::Release,
                B.emit(Opcode::LoadElement, Ty, {O.operand(0), O.operand(1)})
                    ->result(),
                O.Loc));
  } else if ((O.is(Opcode::FreeArray) || O.is(Opcode::ClearArray)) &&
             O.operand(0)->Ty.element().isCounted()) {
    B.loop(B.integer(0), [&](Op *Self) {
      Value *Index = Self->Carried.front();
      B.leaveUnless(B.test(Opcode::Less, Index, B.length(O.operand(0))), Self);
      B.emit(Opcode::Release, {}, Element(Index));
      B.repeat(Self,
               B.arithmetic(Opcode::Add, Index, B.integer(1), Overflow::Never));
    });
  }
}

/// Cancels the retain and release of a loaded value, if the element or global
/// that it came from keeps it alive in between.
static void dropNeedlessCounts(Region &R, const Function &F) {
  for (auto [Index, Retain] : enumerate(R)) {
    if (!Retain || !Retain->is(Opcode::Retain) || Index == 0 || !R[Index - 1] ||
        !R[Index - 1]->is(OpClass::Reads) ||
        R[Index - 1]->is(Opcode::LoadElement) ||
        R[Index - 1]->result() != Retain->operand(0))
      continue;
    Value *V = Retain->operand(0);
    for (Op *&O : MutableArrayRef(R).drop_front(Index + 1).take_front(
             thresholds::BorrowReach)) {
      if (O && O->is(Opcode::Release) && O->operand(0) == V) {
        Retain = O = nullptr;
        break;
      }
      unsigned Bit = O ? 1U << std::min<size_t>(
                             find(O->Operands, V) - O->Operands.begin(), 2)
                       : 0;
      if (O && O->Consumed & Bit) {
        O->Consumed &= ~Bit;
        Retain = nullptr;
        break;
      }
      if (O &&
          (O->is(OpClass::Structure) || O->is(Opcode::FreeArray) ||
           O->is(Opcode::ClearArray) || O->is(Opcode::Call) ||
           any_of(seq<unsigned>(O->Operands.size()),
                  [&](unsigned Operand) { return takes(*O, Operand, F); })))
        break;
    }
  }
  erase(R, nullptr);
}

Live ReferenceCounter::region(Region &R) {
  Op &Jump = *R.back();
  Live Needed = (Jump.is(Opcode::Repeat) ? AtHead : AtExit).lookup(Jump.Target);
  Region Reversed;
  for (Op *O : reverse(R)) {
    Region Before;
    Region After;
    define(*O, Needed, After);
    if (O->is(OpClass::Structure))
      Needed = structure(*O, Needed);
    use(*O, Needed, Before, After);
    releaseOverwritten(*O, Before, After);
    append_range(Reversed, reverse(After));
    Reversed.push_back(O);
    append_range(Reversed, reverse(Before));
  }
  R.assign(Reversed.rbegin(), Reversed.rend());
  dropNeedlessCounts(R, F);
  return Needed;
}

void ReferenceCounter::run() {
  if (M.hasCollections())
    Holders = findBorrows(F);
  forEachValue(F, [&](Value *V) {
    if (!needsCount(V) || Holders.contains(V))
      return;
    Numbers[V] = Counted.size();
    Counted.push_back(V);
  });
  // A value that `release-early` already releases was loaded only for that.
  walk(F.Body, [&](Op &O) {
    if (O.is(Opcode::Release))
      Numbers.erase(O.operand(0));
  });
  Live Needed = region(F.Body);
  releaseAtStart(F.Body, setOf(F.Parameters) - Needed);
}

/// Empties the variables that are kept for a debugger, ahead of each return.
static void emptyOnReturn(Module &M, Function &F) {
  SetVector<Variable *> Kept;
  SmallVector<Region *> Regions = {&F.Body};
  walk(F.Body, [&](Op &O) {
    if (O.Var && !O.Var->IsGlobal && O.Var->type().isCounted())
      Kept.insert(O.Var);
    append_range(Regions, make_pointer_range(O.Regions));
  });
  for (Region *R : Regions) {
    Op *Jump = R->back();
    if (!Jump->is(Opcode::Return))
      continue;
    R->pop_back();
    Builder B(M, *R);
    for (Variable *Var : Kept)
      B.at(Jump->Loc).set(Var, B.zero(Var->type()));
    B.append(Jump);
  }
}

bool countReferences(Context &C) {
  Module &M = C.M;
  M.CountsReferences = true;
  for (Function *F : M.Functions) {
    if (M.KeepsVariables)
      emptyOnReturn(M, *F);
    ReferenceCounter(M, *F).run();
  }
  return true;
}

} // namespace lilac::transform
