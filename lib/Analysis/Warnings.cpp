// Warns of traps that are certain at compile time:
//
//   a := new array(3); a[3] := 0      // index out of bounds
//
// Constants and the lengths of arrays are propagated through straight-line
// code. Code that a constant condition rules out is skipped. Kinds are inferred
// for the whole program.

#include "lilac/Analysis/Warnings.h"

#include "lilac/Analysis/Kinds.h"
#include "lilac/Core/Folding.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;
namespace {

class TrapFinder {
public:
  TrapFinder(Diagnostics &Diags, const DenseSet<const Op *> &Failing)
      : Diags(Diags), Failing(Failing) {}
  void region(const Region &R);

private:
  Range rangeOf(Value *V) const { return Constants.lookup_or(V, V->Known); }
  void compute(const Op &O);

  Diagnostics &Diags;
  const DenseSet<const Op *> &Failing;
  DenseMap<Value *, Range> Constants;
};

} // namespace

static StringRef trapOf(const Op &O, ArrayRef<Range> Operands) {
  switch (O.Code) {
  case Opcode::CheckIndex:
    return "index out of bounds";
  case Opcode::CheckDivisor:
    return "division by zero";
  case Opcode::CheckSize:
    return "negative array size";
  case Opcode::Pow:
    return Operands[1].High < 0 ? "negative exponent" : "integer overflow";
  default:
    return "integer overflow";
  }
}

void TrapFinder::compute(const Op &O) {
  SmallVector<Range, 3> Operands(
      map_range(O.Operands, [&](Value *V) { return rangeOf(V); }));
  Range Result = evaluate(O, Operands).Result;
  // The check of a zero divisor has been reported already.
  bool DividesByZero = O.is(Opcode::Div) && Operands[1] == Range::exactly(0);
  if (Result.isEmpty() && O.mayTrap() && !DividesByZero)
    Diags.report(O.Loc, diag::CertainTrap, trapOf(O, Operands));
  else if (Result.isSingle() && !O.Results.empty())
    Constants[O.result()] = Result;
}

void TrapFinder::region(const Region &R) {
  for (const Op *O : R) {
    if (O->isRepeatable())
      compute(*O);
    if (O->is(Opcode::NewArray))
      if (Range Size = rangeOf(O->operand(0)); Size.isNatural())
        Constants[O->result()] = Size;
    if (!O->is(Opcode::If)) {
      for (const Region &Inner : O->Regions)
        region(Inner);
      continue;
    }
    if (!O->TrapMessage.empty() &&
        (Failing.contains(O) || rangeOf(O->operand(0)) == Range::exactly(1)))
      Diags.report(O->Loc, diag::CertainTrap, O->TrapMessage);
    bool GoesOn = false;
    for (auto [Index, Arm] : enumerate(O->Regions)) {
      if (!rangeOf(O->operand(0)).contains(Index == 0))
        continue;
      region(Arm);
      GoesOn |= Arm.size() > 1 || Arm.back()->Target == O;
    }
    if (!GoesOn)
      return;
  }
}

/// The source language's checks that always fail in some instance of a
/// function.
static DenseSet<const Op *> failingChecks(const Module &M) {
  DenseSet<const Op *> Failing;
  if (M.Kinds.empty())
    return Failing;
  KindFacts Facts = findKinds(M);
  for (const Instance *I : Facts.Instances)
    for (const Op *O : I->Reached)
      if (!O->TrapMessage.empty() && I->kindsOf(O->operand(0)) == OnlyTrue)
        Failing.insert(O);
  return Failing;
}

void warnAboutTraps(Module &M, Diagnostics &Diags) {
  DenseSet<const Op *> Failing = failingChecks(M);
  for (const Function *F : M.Functions)
    TrapFinder(Diags, Failing).region(F->Body);
}

} // namespace lilac::analysis
