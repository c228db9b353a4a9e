// Shortens the chain of steps from one iteration of a loop to the next:
//
//   loop { a[j] := (a[j-1] + a[j] + b[j]) / 3 }
//     =>   t := a[first j - 1]
//          loop { t := ((a[j] + b[j]) + t) / 3; a[j] := t }
//
// An element that the iteration before has stored is carried in a register.
// That is right if no other store of the loop may reach the array. Then each
// sum that cannot trap adds the terms which depend on a loop-carried value
// last, so the CPU can add the others ahead. Wrapping sums give the same result
// in any order.

#include "lilac/Analysis/Loop/Dependences.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Assertions.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::Dependence;
using analysis::LoopShape;

namespace {

struct Forwarding {
  Op *Store = nullptr;
  Op *Load = nullptr;
};

} // namespace

/// A load of what the only store to its array wrote one iteration before. Every
/// iteration makes both, the load first.
static Forwarding findForwarding(const LoopShape &Shape) {
  const Region &Body = Shape.loop().body();
  for (Op *Store : Body) {
    if (!Store->is(Opcode::Store) || Store->operand(2)->Ty != Type::integer() ||
        Store->operand(0)->Ty.element() != Type::integer())
      continue;
    Op *Load = nullptr;
    bool IsOnlyStore = true;
    for (const Dependence &D : analysis::dependencesOf(Shape, *Store)) {
      D.Other->forEachWritten([&](Value *) { IsOnlyStore = false; });
      if (D.Is == Dependence::Constant && D.Distance == 1 && !D.OtherIsLater &&
          D.Other->operand(0) == Store->operand(0) &&
          is_contained(Body, D.Other))
        Load = D.Other;
    }
    if (Load && IsOnlyStore)
      return {Store, Load};
  }
  return {};
}

/// Gives the copy of the loop that carries the element.
static Op *forward(Context &C, const LoopShape &Shape, Forwarding Pair) {
  LoopVersioning Guards(C.M, Shape);
  Guards.countIterations(thresholds::LeastHoistedIterations);
  Guards.requireInBounds(Pair.Load->operand(1), Pair.Load->operand(0));
  Region Fast;
  Builder B(C.M, Fast);
  Value *First = B.at(Pair.Load->Loc)
                     .emit(Opcode::Load, Type::integer(),
                           {Guards.first(Pair.Load->operand(0)),
                            Guards.first(Pair.Load->operand(1))})
                     ->result();
  Cloner Copies(C.M);
  Op *Copy = Guards.copyLoop(B, Copies, {});
  Value *Carried = C.M.makeValue(Type::integer(), Copy, "previous");
  Copy->Operands.push_back(First);
  Copy->Carried.push_back(Carried);
  Copy->body().back()->Operands.push_back(Copies[Pair.Store]->operand(2));
  Op &Load = *Copies[Pair.Load];
  if (C.Opts.Audit) {
    Region Assertion;
    Builder At(C.M, Assertion);
    assertEqual(At.at(Load.Loc), Load.result(), Carried,
                "the element is what the iteration before stored");
    Copy->body().insert(find(Copy->body(), &Load) + 1, Assertion.begin(),
                        Assertion.end());
  } else {
    // It keeps its range, and `simplify` drops the sum.
    Load.Code = Opcode::Add;
    Load.Operands = {Carried, C.M.integer(0)};
  }
  Guards.install(Fast, Values(Copy->Results.begin(), Copy->Results.end()));
  return Copy;
}

namespace {

class Reassociator {
public:
  /// `Forwarded` is an element that counts as loop-carried, or null.
  Reassociator(Module &M, const LoopShape &Shape, Value *Forwarded);
  bool pays() const;
  void run();

private:
  bool isOpenSum(const Value *V) const;
  bool split(const Op &O, Values &Early, Values &Late) const;
  void collect(Value *V, Values &Early, Values &Late) const;

  Module &M;
  Op &Loop;
  /// What depends on a loop-carried value other than an induction variable.
  DenseSet<const Value *> Chained;
  /// The one operation that uses a value, or null if there are more.
  DenseMap<const Value *, const Op *> OnlyUsers;
};

} // namespace

static bool isFreeSum(const Op &O) {
  return O.is(Opcode::Add) && O.result()->Ty == Type::integer() &&
         !O.mayOverflow();
}

Reassociator::Reassociator(Module &M, const LoopShape &Shape, Value *Forwarded)
    : M(M), Loop(Shape.loop()), Chained({Forwarded}) {
  for (Value *V : Loop.Carried)
    if (!Shape.inductionVariableOf(V))
      Chained.insert(V);
  walk(Loop.body(), [&](Op &O) {
    for (Value *V : O.Operands) {
      if (auto [Found, IsNew] = OnlyUsers.try_emplace(V, &O); !IsNew)
        Found->second = nullptr;
      if (Chained.contains(V))
        Chained.insert_range(O.Results);
    }
  });
}

/// Whether `V` is only a part of a larger sum.
bool Reassociator::isOpenSum(const Value *V) const {
  const Op *User = OnlyUsers.lookup(V);
  return Chained.contains(V) && isFreeSum(*V->Def) && User &&
         isFreeSum(*User) && is_contained(Loop.body(), User) &&
         is_contained(Loop.body(), V->Def);
}

void Reassociator::collect(Value *V, Values &Early, Values &Late) const {
  for (Value *Term : V->Def->Operands) {
    if (isOpenSum(Term))
      collect(Term, Early, Late);
    else
      (Chained.contains(Term) ? Late : Early).push_back(Term);
  }
}

/// Whether `O` ends a sum with terms that could be added ahead.
bool Reassociator::split(const Op &O, Values &Early, Values &Late) const {
  if (isFreeSum(O) && !isOpenSum(O.result()))
    collect(O.result(), Early, Late);
  return Early.size() > 1 && !Late.empty();
}

bool Reassociator::pays() const {
  return any_of(Loop.body(), [&](const Op *O) {
    Values Early;
    Values Late;
    return split(*O, Early, Late);
  });
}

void Reassociator::run() {
  Region Out;
  Builder B(M, Out);
  for (Op *O : Loop.body()) {
    Values Early;
    Values Late;
    if (split(*O, Early, Late)) {
      Value *Sum = Early.front();
      for (Value *Term : drop_begin(Early))
        Sum = B.at(O->Loc).wrapping(Opcode::Add, Sum, Term);
      for (Value *Term : drop_end(Late))
        Sum = B.wrapping(Opcode::Add, Sum, Term);
      O->Operands = {Sum, Late.back()};
      O->Mode = Overflow::Wrap;
      O->OperandRange = Range::all();
    }
    B.append(O);
  }
  Loop.body() = std::move(Out);
}

bool shortenRecurrences(Context &C) {
  bool Changed = false;
  for (Function *F : C.M.Functions)
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool) {
      LoopShape Shape(Loop);
      Forwarding Pair = findForwarding(Shape);
      // LLVM forwards the element too, but orders sums without regard to that.
      if (!Pair.Load || Shape.exits().empty() || Shape.hasEarlyExit() ||
          !Reassociator(C.M, Shape, Pair.Load->result()).pays())
        return;
      C.Remarks.note(Loop, "keeps the element that it has just stored in a "
                           "register, for the next iteration");
      Reassociator(C.M, LoopShape(*forward(C, Shape, Pair)), nullptr).run();
      Changed = true;
    });
  return Changed;
}

} // namespace lilac::transform
