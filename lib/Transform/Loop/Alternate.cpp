// Runs a fast version of a loop and the original in turns:
//
//   loop { B }   =>   loop { <fast B, as far as it gets>; `pause` times { B } }
//
// The fast version may stop at any iteration, and the original resumes there.
// A caller doubles the pause whenever an attempt has not paid, so a loop on
// which the fast version never pays makes only a logarithmic number of
// attempts.

#include "lilac/Transform/Loop/Alternate.h"

#include "lilac/Transform/Loop/InnerLoops.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// Makes a loop exit after `Iterations` iterations, with its loop-carried
/// values as results.
static void limitIterations(Module &M, Op &Loop, Value *Iterations) {
  Region Body;
  Builder B(M, Body);
  Value *Left = M.makeValue(Type::integer(), &Loop, "left");
  B.at(Loop.Loc).leaveIf(B.test(Opcode::Equal, Left, B.integer(0)), &Loop,
                         Loop.Carried);
  Loop.body().back()->Operands.push_back(
      B.wrapping(Opcode::Sub, Left, B.integer(1)));
  Loop.Operands.push_back(Iterations);
  Loop.Carried.push_back(Left);
  Loop.body().insert(Loop.body().begin(), Body.begin(), Body.end());
}

void alternate(Module &M, Op &Loop, int64_t FirstPause,
               function_ref<Attempt(Builder &, Value *)> Fast) {
  Region Outer;
  Builder B(M, Outer);
  Values Start = Loop.Operands;
  Start.push_back(B.integer(FirstPause));
  Op *Both = B.at(Loop.Loc).loop(Start, [&](Op *Self) {
    for (auto [Own, Carried] : zip(Self->Carried, Loop.Carried)) {
      Own->Known = Carried->Known;
      Own->AliasClass = Carried->AliasClass;
    }
    Loop.Operands.assign(Self->Carried.begin(), Self->Carried.end() - 1);
    auto [Reached, Pause] = Fast(B, Self->Carried.back());
    Loop.Operands = Reached;
    Op *Rest = detachLoop(M, Loop);
    limitIterations(M, *Rest, Pause);
    B.at(Loop.Loc).append(Rest);
    Values Next(Rest->Results.begin(), Rest->Results.end());
    Next.push_back(Pause);
    B.repeat(Self, Next);
  });
  Both->NoTransform = true;
  Both->inheritOrigin(Loop);
  Loop.body() = std::move(Outer);
}

Value *backOff(Builder &B, Value *Pause, int64_t Least) {
  return B.binary(Opcode::Max, B.wrapping(Opcode::Add, Pause, Pause),
                  B.integer(Least));
}

} // namespace lilac::transform
