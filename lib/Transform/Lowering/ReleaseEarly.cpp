// Empties a global or an element ahead of the computation that replaces it:
//
//   %old = get $s                     %old = get $s
//                                     set $s, ""
//   %new = join %old, %c       =>     %new = join %old, %c
//   set $s, %new                      set $s, %new
//
// The join can grow the old string in place only if it has the last reference,
// and the global holds one too. If nothing can read the global between the two,
// and no jump can skip the store, it may as well be empty in between.
//
// The rule asks only what the operations in between do, never how many they
// are, and a call counts as all that its callee does. So inlining cannot undo
// it. One walk numbers the operations, and notes when each global and alias
// class was last read.
//
// The console can inspect a global after a trap. So there the global's
// reference is released but its contents are not cleared, and nothing may trap
// after the join. A join that fails leaves its operand alive, and so the global
// stays valid.

#include "lilac/Analysis/Effects.h"
#include "lilac/Core/Builder.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/ScopedHashTable.h"
#include "llvm/Support/SaveAndRestore.h"

#include <map>

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

/// The number of an operation in the walk. Those nested in it come after it.
using Time = unsigned;
/// An array and an index, or the `Held` value of a variable and null.
using Place = std::pair<Value *, Value *>;

/// When each variable, and each alias class, was last read or last written.
class Timeline {
public:
  void note(const Variable *Var, Time Now) { OfVariables[Var] = Now; }
  void note(const Value *Array, Time Now) {
    if (!Array || Array->Ty == Type::any() || Array->Ty.element().isCounted())
      OfAnyArray = OfArrays[Array ? Array->AliasClass : 0] = Now;
  }
  /// The last time for the place that `Store` writes.
  Time last(const Op &Store) const {
    if (Store.Var)
      return OfVariables.lookup(Store.Var);
    unsigned AliasClass = Store.operand(0)->AliasClass;
    return AliasClass
               ? std::max(OfArrays.lookup(AliasClass), OfArrays.lookup(0))
               : OfAnyArray;
  }

private:
  DenseMap<const Variable *, Time> OfVariables;
  DenseMap<unsigned, Time> OfArrays;
  Time OfAnyArray = 0;
};

/// What the walk has seen so far of one region.
struct RegionSummary {
  /// The operations that may reuse an operand's storage, or hold one that may.
  std::map<Time, Op *> Reusers;
  /// The last operation that may jump out of the region, and that may trap.
  Time LastExit = 0;
  Time LastTrap = 0;
  /// The outermost structure that a jump in it leaves; 0 is the function.
  Time Leaves = ~0U;
};

class Releaser {
public:
  explicit Releaser(Context &C) : M(C.M), Effect(C.Results.effects()) {}
  RegionSummary region(Region &R);

private:
  struct Access {
    Value *Held = nullptr;
    Time When = 0;
  };

  void noteAccesses(Op &O, Time Now);
  SmallVector<Op *, 2> reusersFor(const Op &Store,
                                  const RegionSummary &Seen) const;
  Op *residentReuserFor(const Op &Store, const RegionSummary &Seen) const;
  void release(Builder &B, Op &Store);

  Module &M;
  const analysis::Effects &Effect;
  Time Clock = 0;
  /// The innermost loop. An access before it is stale in its later iterations.
  Time LoopStart = 0;
  DenseMap<const Op *, Time> Structures;
  Timeline Reads;
  Timeline Writes;
  /// The last access to each place, among those that dominate this point.
  ScopedHashTable<Place, Access> Accesses;
};

} // namespace

static Place placeOf(const Op &O) {
  return O.Var ? Place(O.Var->Held, nullptr)
               : Place(O.operand(0), O.operand(1));
}

static bool overwritesReference(const Op &O) {
  return (O.is(Opcode::Set) || O.is(Opcode::Store)) &&
         O.Operands.back()->Ty.isCounted() && !O.Operands.back()->IsConstant;
}

/// A callee owns its arguments, so it too may grow one in place.
static bool mayReuse(const Op &O) {
  return O.mayReuseOperand() || (O.Callee && any_of(O.Operands, [](Value *V) {
                                   return V->Ty.isCounted();
                                 }));
}

void Releaser::noteAccesses(Op &O, Time Now) {
  O.forEachRead([&](Value *Array) { Reads.note(Array, Now); });
  O.forEachWritten([&](Value *Array) { Writes.note(Array, Now); });
  if (O.Callee) {
    for (unsigned Index : Effect.readsOf(O.Callee))
      Reads.note(M.Globals[Index], Now);
    for (unsigned Index : Effect.writesOf(O.Callee))
      Writes.note(M.Globals[Index], Now);
  }
  if (O.Var)
    (O.is(Opcode::Get) ? Reads : Writes).note(O.Var, Now);
  if (O.Var || O.is(Opcode::Load) || O.is(Opcode::Store))
    Accesses.insert(placeOf(O),
                    {O.Results.empty() ? O.Operands.back() : O.result(), Now});
}

/// The operations ahead of which the place that `Store` writes is emptied.
SmallVector<Op *, 2> Releaser::reusersFor(const Op &Store,
                                          const RegionSummary &Seen) const {
  // An element is sure to exist only after an access to it.
  Time Accessed = Store.Var ? 0 : Accesses.lookup(placeOf(Store)).When;
  if (!Store.Var && !Accessed)
    return {};
  Time Barrier = std::max({Reads.last(Store), Seen.LastExit, Accessed});
  SmallVector<Op *, 2> Found;
  // A write in between gives the place a reference again.
  for (Time After : {Barrier, std::max(Barrier, Writes.last(Store))})
    if (auto Next = Seen.Reusers.upper_bound(After); Next != Seen.Reusers.end())
      Found.push_back(Next->second);
  return Found;
}

/// A value, its box and what is unboxed from that share their storage.
static const Value *payloadOf(const Value *V) {
  while (V->definedBy(Opcode::Box) || V->definedBy(Opcode::Unbox))
    V = V->Def->operand(0);
  return V;
}

/// The last join, if it takes what the place holds, and nothing later may trap.
Op *Releaser::residentReuserFor(const Op &Store,
                                const RegionSummary &Seen) const {
  if (Seen.Reusers.empty())
    return nullptr;
  auto [When, Join] = *Seen.Reusers.rbegin();
  Access Last = Accesses.lookup(placeOf(Store));
  bool TakesHeld = Join->mayReuseOperand() && Last.Held &&
                   payloadOf(Join->operand(0)) == payloadOf(Last.Held) &&
                   Last.When > LoopStart && Last.When >= Writes.last(Store);
  return TakesHeld && When >= Seen.LastTrap && When > Reads.last(Store)
             ? Join
             : nullptr;
}

/// Drops the reference to what `Store` will overwrite.
void Releaser::release(Builder &B, Op &Store) {
  Type Ty = Store.Operands.back()->Ty;
  Values Where(drop_end(Store.Operands));
  B.at(Store.Loc);
  if (M.IsResident) {
    Op *Old = B.emit(Store.Var ? Opcode::Get : Opcode::Load, Ty, Where);
    Old->Var = Store.Var;
    B.emit(Opcode::Release, {}, Old->result());
    Store.IsReleased = true;
  } else {
    Where.push_back(M.zero(Ty));
    B.emit(Store.Code, {}, Where)->Var = Store.Var;
  }
}

RegionSummary Releaser::region(Region &R) {
  decltype(Accesses)::ScopeTy Scope(Accesses);
  RegionSummary Seen;
  DenseMap<Op *, Region> Ahead;
  DenseSet<std::pair<Op *, Place>> Emptied;
  for (Op *O : R) {
    if (overwritesReference(*O))
      for (Op *Reuser : M.IsResident
                            ? SmallVector<Op *, 2>{residentReuserFor(*O, Seen)}
                            : reusersFor(*O, Seen))
        if (Reuser && Emptied.insert({Reuser, placeOf(*O)}).second) {
          Builder B(M, Ahead[Reuser]);
          release(B, *O);
        }
    Time Now = ++Clock;
    noteAccesses(*O, Now);
    if (O->is(OpClass::Structure))
      Structures[O] = Now;
    bool Reuses = mayReuse(*O);
    Time Leaves = O->is(Opcode::Return) ? 0
                  : O->Target           ? Structures.at(O->Target)
                                        : Now;
    for (Region &Inner : O->Regions) {
      SaveAndRestore Outer(LoopStart, O->is(Opcode::Loop) ? Now : LoopStart);
      RegionSummary Nested = region(Inner);
      Reuses |= !Nested.Reusers.empty();
      Leaves = std::min(Leaves, Nested.Leaves);
    }
    Seen.Leaves = std::min(Seen.Leaves, Leaves);
    if (Leaves < Now)
      Seen.LastExit = Now;
    if (O->mayTrap() || O->is(OpClass::Structure))
      Seen.LastTrap = Now;
    if (Reuses)
      Seen.Reusers[Now] = O;
  }
  if (!Ahead.empty())
    for (Op *O : std::exchange(R, {})) {
      append_range(R, Ahead.lookup(O));
      R.push_back(O);
    }
  return Seen;
}

bool releaseEarly(Context &C) {
  Releaser Pass(C);
  for (Function *F : C.M.Functions)
    Pass.region(F->Body);
  return true;
}

} // namespace lilac::transform
