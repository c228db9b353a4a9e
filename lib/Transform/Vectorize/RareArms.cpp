// Takes out of a loop the arms that seldom run and that vectors cannot:
//
//   while (d * d <= n) { while (n % d == 0) { n := n / d }; d := d + 1 }
//     =>   while (d * d <= n) { if (n % d == 0) break; d := d + 1 }
//
// The copy is a search. An iteration of it that does not exit does just what
// that of the original does, and the original runs each one that would exit.

#include "RareArms.h"

#include "LaneEmitter.h"

#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Thresholds.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Pruner {
public:
  Pruner(Module &M, const analysis::LoopShape &Shape)
      : M(M), Shape(Shape), Copies(M) {}
  Op *run();

private:
  bool needsScalars(const Region &Arm) const;
  void sequence(Builder &B, ArrayRef<Op *> Ops);
  void structure(Builder &B, Op &O);
  bool skipArm(Builder &B, Op &If);
  bool skipLoop(Builder &B, Op &Loop);
  void takeOnly(Builder &B, const Op &If, unsigned Arm, const Op &Structure);

  Module &M;
  const analysis::LoopShape &Shape;
  Cloner Copies;
  Op *Copy = nullptr;
  bool HasSkipped = false;
};

} // namespace

/// A test for equality mostly fails, unless it is of a flag or a parity.
static bool isRare(const Op &If, unsigned Arm) {
  if (If.IsRare)
    return Arm == 0;
  Op *Test =
      If.operand(0)->definedBy(Arm == 0 ? Opcode::Equal : Opcode::NotEqual);
  if (!Test || Test->operand(0)->Ty != Type::integer())
    return false;
  auto HasFewValues = [](const Value *V) {
    return V->IsConstant || V->definedBy(Opcode::Load) ||
           V->Known.High - V->Known.Low < thresholds::LeastPayingIterations;
  };
  return !any_of(Test->Operands, [](Value *V) { return V->IsConstant; }) ||
         !all_of(Test->Operands, HasFewValues);
}

bool Pruner::needsScalars(const Region &Arm) const {
  bool Needs = false;
  walk(Arm, [&](Op &O) {
    if (O.is(Opcode::Load) || O.is(Opcode::Store))
      Needs |= !Shape.isInvariantOrAffine(O.operand(1)) ||
               (O.is(Opcode::Store) && Shape.isInvariant(O.operand(1)));
    else if (O.is(OpClass::Structure))
      Needs |= O.is(Opcode::Loop);
    else if (!O.is(OpClass::Jump) && !O.is(OpClass::Assertion))
      Needs |= !hasVectorForm(O) || isSlowDivision(O);
  });
  return Needs;
}

/// Exits unless `If` takes `Arm`, which ends by leaving `Structure`.
void Pruner::takeOnly(Builder &B, const Op &If, unsigned Arm,
                      const Op &Structure) {
  Value *Condition = Copies[If.operand(0)];
  B.at(If.Loc);
  (Arm == 0 ? B.leaveUnless(Condition, Copy) : B.leaveIf(Condition, Copy))
      ->IsRare = If.IsRare && Arm == 1;
  sequence(B, ArrayRef(If.Regions[Arm]).drop_back());
  for (auto [Result, Given] :
       zip(Structure.Results, If.Regions[Arm].back()->Operands))
    Copies.map(Result, Copies[Given]);
  HasSkipped = true;
}

/// Whether only the last operation of a region leaves a structure.
static bool leavesOnlyAtEnd(const Region &R, const Op &Structure) {
  unsigned Leaves = 0;
  walk(R, [&](Op &O) { Leaves += O.Target == &Structure; });
  return Leaves == 1 && R.back()->Target == &Structure;
}

bool Pruner::skipArm(Builder &B, Op &If) {
  for (unsigned Arm : {0, 1}) {
    const Region &Rare = If.Regions[Arm];
    if (isRare(If, Arm) && !Shape.escapes(Rare) && needsScalars(Rare) &&
        leavesOnlyAtEnd(If.Regions[1 - Arm], If)) {
      takeOnly(B, If, 1 - Arm, If);
      return true;
    }
  }
  return false;
}

/// Copies the first test of a loop that seldom passes it.
bool Pruner::skipLoop(Builder &B, Op &Loop) {
  auto Test = find_if(Loop.body(), [](Op *O) {
    return O->is(OpClass::Structure) || O->is(OpClass::Jump);
  });
  std::optional<unsigned> Exit = analysis::onlyArm(**Test);
  if (!Exit || !isRare(**Test, 1 - *Exit) ||
      !leavesOnlyAtEnd((*Test)->Regions[*Exit], Loop))
    return false;
  for (auto [Carried, First] : zip(Loop.Carried, Loop.Operands))
    Copies.map(Carried, Copies[First]);
  sequence(B, ArrayRef(Loop.body()).take_front(Test - Loop.body().begin()));
  takeOnly(B, **Test, *Exit, Loop);
  return true;
}

void Pruner::structure(Builder &B, Op &O) {
  if (O.is(Opcode::If) ? skipArm(B, O) : O.is(Opcode::Loop) && skipLoop(B, O))
    return;
  Op *Own = Copies.cloneShell(O);
  for (auto [From, To] : zip(O.Regions, Own->Regions)) {
    Builder Inner(M, To);
    if (Shape.escapes(From))
      Inner.at(O.Loc).leave(Copy);
    else
      sequence(Inner, From);
  }
  B.append(Own);
}

void Pruner::sequence(Builder &B, ArrayRef<Op *> Ops) {
  for (Op *O : Ops) {
    if (O->is(OpClass::Structure))
      structure(B, *O);
    else if (O->is(OpClass::Jump) && Shape.escapes({O}))
      B.at(O->Loc).leave(Copy);
    else
      B.append(Copies.clone(*O));
  }
}

Op *Pruner::run() {
  Copy = Copies.cloneShell(Shape.loop());
  Copy->Results.clear();
  Builder B(M, Copy->body());
  sequence(B, Shape.loop().body());
  return HasSkipped ? Copy : nullptr;
}

Op *withoutRareArms(Module &M, const analysis::LoopShape &Shape) {
  return Pruner(M, Shape).run();
}

} // namespace lilac::transform
