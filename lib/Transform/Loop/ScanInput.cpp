// Turns a loop that reads a byte in each iteration into a loop over the input's
// buffer, which the other passes treat as any loop over an array:
//
//   loop { c := read_byte(); BODY }
//     =>   loop { bytes := plainInput()
//                 for (c : bytes) { BODY }; skipInput(sizeof(bytes))
//                 c := read_byte(); BODY }
//
// The plain input is what has been read ahead, up to the first byte that needs
// more than a load. Nothing else in the loop moves the input's position, so the
// copy need only record it where it ends or leaves.

#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Pass.h"

#include "lilac/Analysis/BudgetScale.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// The loop's one read, if each iteration that goes on makes it.
static Op *onlyRead(const Op &Loop) {
  SmallVector<Op *, 2> Reads;
  walk(Loop.body(), [&](Op &O) {
    if (O.is(Opcode::Call)
            ? O.Callee->Effects.may(Effect::Interacts)
            : O.is(Opcode::Runtime) &&
                  infoOf(O.Routine).Effect == ServiceEffect::Scans)
      Reads.push_back(&O);
  });
  bool IsOne = Reads.size() == 1 && Reads[0]->is(Opcode::Runtime) &&
               Reads[0]->Routine == Service::readByte &&
               is_contained(Loop.body(), Reads[0]);
  return IsOne && Loop.body().back()->is(Opcode::Repeat) ? Reads[0] : nullptr;
}

/// Skips `Taken` bytes ahead of each jump out of `O` that leaves the loop too.
static void skipOnExits(Module &M, Op &O, Value *Taken,
                        DenseSet<const Op *> &Inside) {
  Inside.insert(&O);
  for (Region &Inner : O.Regions) {
    Op *Jump = Inner.back();
    for (Op *Nested : Inner)
      if (Nested->is(OpClass::Structure))
        skipOnExits(M, *Nested, Taken, Inside);
    if (Jump->is(Opcode::Unreachable) || Inside.contains(Jump->Target))
      continue;
    Inner.pop_back();
    Builder(M, Inner).at(Jump->Loc).runtime(Service::skipInput, Taken);
    Inner.push_back(Jump);
  }
}

static void addScan(Module &M, Op &Loop, Op &Read) {
  Region Ahead;
  Builder B(M, Ahead);
  Value *Bytes = B.at(Loop.Loc).runtime(Service::plainInput);
  Value *Count = B.length(Bytes);
  Values First;
  for (Value *V : Loop.Carried)
    First.push_back(M.makeValue(V->Ty, &Loop, V->Name));
  Values Old = std::exchange(Loop.Carried, {First.begin(), First.end()});
  First.push_back(B.integer(0));

  Op *Scan = B.loop(First, [&](Op *Self) {
    Cloner Copies(M);
    for (auto [From, To] : zip(Old, Self->Carried))
      Copies.map(From, To);
    Value *Index = Self->Carried.back();
    B.leaveUnless(B.test(Opcode::Less, Index, Count), Self,
                  ArrayRef(Self->Carried).drop_back());
    Value *Taken = Index;
    DenseSet<const Op *> Inside;
    for (Op *O : drop_end(Loop.body())) {
      if (O == &Read) {
        Copies.map(
            Read.result(),
            B.emit(Opcode::Load, Type::integer(), {Bytes, Index})->result());
        Taken = B.arithmetic(Opcode::Add, Index, B.integer(1), Overflow::Never);
        continue;
      }
      Op *Copy = Copies.clone(*O);
      skipOnExits(M, *Copy, Taken, Inside);
      B.append(Copy);
    }
    Values Next(map_range(Loop.body().back()->Operands,
                          [&](Value *V) { return Copies[V]; }));
    Next.push_back(Taken);
    B.repeat(Self, Next);
  });
  Scan->inheritOrigin(Loop);
  B.runtime(Service::skipInput, Count);

  // The original iteration goes on from what the copy has left.
  Scan->Results.assign(Old.begin(), Old.end());
  for (Value *V : Old)
    V->Def = Scan;
  Loop.body().insert(Loop.body().begin(), Ahead.begin(), Ahead.end());
}

bool scanInput(Context &C) {
  double Budget = thresholds::ScanBudget * analysis::budgetScale(C.M);
  bool Changed = false;
  for (Function *F : C.M.Functions)
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool) {
      Op *Read = Loop.InFallbackCopy ? nullptr : onlyRead(Loop);
      if (!Read || sizeOf(Loop.body()) > Budget)
        return;
      Budget -= sizeOf(Loop.body());
      C.Remarks.note(Loop, "takes its bytes straight from the input's buffer");
      addScan(C.M, Loop, *Read);
      Changed = true;
    });
  return Changed;
}

} // namespace lilac::transform
