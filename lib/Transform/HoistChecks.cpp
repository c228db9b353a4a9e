// Hoists checks out of counted loops.
//
// An index that is affine in the counter is in bounds on every turn if it is on
// the first and the last. When that test fails we run the original loop, so a
// trap still comes on its own turn. A check that only some turns reach stays in
// the loop, since its condition may be what keeps it in bounds.

#include "LoopGuards.h"
#include "Passes.h"

#include "lilac/Core/Cloner.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopShape;

/// Guards what can be foreseen of the loop's checks, and lists them.
static SmallVector<Op *> guardChecks(const LoopShape &Shape,
                                     LoopGuards &Guards) {
  SmallVector<Op *> Hoisted;
  for (Op *O : Shape.loop().body())
    if (O->mayTrap() &&
        all_of(O->Operands, [&](Value *V) { return Shape.isForeseen(V); }) &&
        Guards.requireSafe(*O))
      Hoisted.push_back(O);
  return Hoisted;
}

/// A copy of the loop's body without those checks and the counted exits.
static Region copyBody(Module &M, const LoopShape &Shape, Op &Fast,
                       ArrayRef<Op *> Hoisted) {
  Cloner Copies(M);
  for (auto [Old, New] : zip(Shape.loop().Carried, Fast.Carried)) {
    New->Known = Old->Known;
    New->Family = Old->Family;
    Copies.map(Old, New);
  }
  Region Body;
  for (Op *O : Shape.loop().body()) {
    bool IsHoisted = is_contained(Hoisted, O);
    if (Shape.isCountedExit(*O) || (IsHoisted && O->is(OpClass::Check)))
      continue;
    Body.push_back(Copies.clone(*O));
    if (IsHoisted)
      Body.back()->Mode = Overflow::Never;
  }
  return Body;
}

bool hoistChecks(Module &M, const LoopShape &Shape) {
  constexpr int64_t LeastTurns = 4;
  LoopGuards Guards(M, Shape);
  Value *Turns = Guards.countTurns(LeastTurns);
  SmallVector<Op *> Hoisted = guardChecks(Shape, Guards);
  if (none_of(Hoisted, [](Op *O) { return O->is(Opcode::CheckIndex); }))
    return false;

  Region Fast;
  Builder B(M, Fast);
  Values First(Shape.loop().Operands);
  First.push_back(B.integer(0));
  Op *Loop = B.at(Shape.loop().Loc).loop(First, [&](Op *Self) {
    Value *Turn = Self->Carried.back();
    Turn->Name = "turn";
    B.leaveUnless(B.test(Opcode::Less, Turn, Turns), Self,
                  ArrayRef(Self->Carried).drop_back());
    Region Body = copyBody(M, Shape, *Self, Hoisted);
    for (Op *O : drop_end(Body))
      B.append(O);
    Values Next(Body.back()->Operands);
    Next.push_back(
        B.arithmetic(Opcode::Add, Turn, B.integer(1), Overflow::Never));
    B.repeat(Self, Next);
  });
  Guards.install(Fast, Loop->Results);
  return true;
}

} // namespace lilac::transform
