// Interval analysis of all the ints in a program, and of its arrays' elements.
//
// Each round walks every reachable function, callers first, and computes
// ranges, refined by conditions and checks. Only values that can feed a cycle
// are kept between rounds, in cells: loop-carried values, parameters, results,
// globals and elements. Cells grow to a fixed point, and one that keeps growing
// is widened to the next threshold. A few rounds of narrowing then recover
// precision, and a last round records the facts.
//
//   i := 0; while (i < 100) { i := i + 1 }
//
// At the loop's head `i` is 0..0, then 0..1, and is then widened to 0..127.
// That is a fixed point, and narrowing brings it back to 0..100.

#include "lilac/Analysis/Range/Ranges.h"

#include "AccumulatedBounds.h"
#include "Widening.h"

#include "lilac/Analysis/CallGraph.h"
#include "lilac/Core/Folding.h"
#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;
namespace {

struct Cell {
  /// For a loop-carried value, a bound counts only if it lies outside the range
  /// of the initial value, so this may be empty.
  Range Holds = Range::none();
  /// The join of what has flowed into it in this round.
  Range Given = Range::none();
  unsigned Growths = 0;
};

class RangeFinder {
public:
  RangeFinder(const Module &M, const Effects &Effect,
              const AliasClasses &Aliases)
      : M(M), Calls(M), Effect(Effect), Aliases(Aliases), Thresholds(M),
        Accumulated(M, Known) {}
  RangeFacts run();

private:
  void round();
  void grow(Cell &C, Range Now, Range Given, unsigned WideningDelay);
  void give(Cell &C, Range Given);
  Cell &elementsOf(const Value *Array);

  // Each of these tells whether control can go on after it.
  bool operation(Op &O);
  bool compute(Op &O);
  bool call(Op &O);
  bool structure(Op &O);
  bool define(Value *V, Range R);

  void region(const Region &R);
  void leave(const Op &O);
  void repeat(const Op &O);
  void record(Op &O, ArrayRef<Range> In, Outcome &Found);

  const Module &M;
  CallGraph Calls;
  const Effects &Effect;
  const AliasClasses &Aliases;
  WideningThresholds Thresholds;
  PathFacts Known;
  BoundAccumulator Accumulated;
  const Function *Current = nullptr;
  DenseMap<const Value *, Cell> Cells;
  DenseMap<unsigned, Cell> Elements;
  DenseSet<const Function *> Reached;
  DenseSet<const Function *> Returns;
  /// For each enclosing structure, the join of its `Leave`s' operands so far.
  DenseMap<const Op *, SmallVector<Range, 2>> Exits;
  bool IsGrowing = true;
  bool IsLastRound = false;
  bool Changed = false;
  RangeFacts Facts;
};

} // namespace

static Range hull(Range A, Range B) {
  return {std::min(A.Low, B.Low), std::max(A.High, B.High)};
}

void RangeFinder::grow(Cell &C, Range Now, Range Given,
                       unsigned WideningDelay) {
  if (Given.isEmpty())
    return;
  C.Given = C.Given.join(Given);
  if (!IsGrowing || Given.within(Now))
    return;
  bool Widen = ++C.Growths > WideningDelay;
  if (Given.Low < Now.Low)
    C.Holds.Low = Widen ? Thresholds.below(Given.Low) : Given.Low;
  if (Given.High > Now.High)
    C.Holds.High = Widen ? Thresholds.above(Given.High) : Given.High;
  Changed = true;
}

void RangeFinder::give(Cell &C, Range Given) {
  grow(C, C.Holds, Given, thresholds::WideningDelay);
}

Cell &RangeFinder::elementsOf(const Value *Array) {
  Cell &C = Elements[Aliases.lookup(Array)];
  if (C.Holds.isEmpty())
    C.Holds = Range::exactly(0);
  C.Given = C.Given.join(Range::exactly(0));
  return C;
}

bool RangeFinder::define(Value *V, Range R) {
  Known.define(V, R);
  return !Known.rangeOf(V).isEmpty();
}

void RangeFinder::record(Op &O, ArrayRef<Range> In, Outcome &Found) {
  auto Proves = [&](unsigned Low, unsigned High, int Gap) {
    return Known.proves(O.operand(Low), O.operand(High), Gap);
  };
  if (O.is(OpClass::Arithmetic) || O.takesBig()) {
    Range &All = Facts.OfOperands[&O] = Range::none();
    for (auto [V, Own] : zip(O.Operands, In))
      if (V->Ty == Type::big() || !O.takesBig())
        All = All.join(Own);
  }
  if (O.is(Opcode::CheckIndex) && !Found.IsSafe) {
    Found.IsSafe = Proves(0, 1, 1) && Known.provesNatural(O.operand(0));
  } else if ((O.is(Opcode::Less) || O.is(Opcode::LessEqual)) &&
             O.operand(0)->Ty.isWhole() && !Found.Result.isSingle()) {
    int Gap = O.is(Opcode::Less);
    if (Proves(0, 1, Gap))
      Found.Result = Range::exactly(1);
    else if (Proves(1, 0, 1 - Gap))
      Found.Result = Range::exactly(0);
  }
  if (Found.IsSafe)
    Facts.Safe.insert(&O);
  else if (O.mayTrap() && !In.empty())
    Facts.OfUnproven[&O] = {In.front(), In.back()};
}

bool RangeFinder::compute(Op &O) {
  SmallVector<Range, 3> In(
      map_range(O.Operands, [&](Value *V) { return Known.rangeOf(V); }));
  Outcome Found = evaluate(O, In);
  if (O.is(Opcode::Sub) && O.result()->Ty.isWhole()) {
    Range Exact =
        (In[0] - In[1]).meet(Known.difference(O.operand(0), O.operand(1)));
    Found.IsSafe = Exact.within(Range::of(O.result()->Ty));
    if (Found.IsSafe || O.Mode != Overflow::Wrap)
      Found.Result = Found.Result.meet(Exact);
  }
  if (O.is(Opcode::Select)) {
    Found.Result = Range::none();
    for (unsigned Arm : {1, 2})
      if (PathFacts::Scope Assuming(Known);
          Known.assume(O.operand(0), Arm == 1))
        Found.Result = Found.Result.join(Known.rangeOf(O.operand(Arm)));
  }
  if (IsLastRound)
    record(O, In, Found);
  if (!O.Results.empty())
    return define(O.result(), Found.Result);
  return O.Operands.empty() ||
         (Known.refine(O.operand(0), Found.Result) &&
          (!O.is(Opcode::CheckIndex) ||
           Known.assumeOrder(O.operand(0), O.operand(1), 1)));
}

bool RangeFinder::call(Op &O) {
  Changed |= Reached.insert(O.Callee).second;
  for (auto [Argument, Parameter] : zip(O.Operands, O.Callee->Parameters))
    give(Cells[Parameter], Known.rangeOf(Argument));
  return Returns.contains(O.Callee) &&
         (O.Results.empty() ||
          define(O.result(), Cells[O.Callee->Returned].Holds));
}

void RangeFinder::leave(const Op &O) {
  auto &Given = Exits.try_emplace(O.Target, O.Operands.size(), Range::none())
                    .first->second;
  for (auto [All, V] : zip(Given, O.Operands))
    All = All.join(Known.rangeOf(V));
}

void RangeFinder::repeat(const Op &O) {
  Accumulated.atRepeat(O);
  const Op &Loop = *O.Target;
  for (auto [First, Carried, Next] :
       zip(Loop.Operands, Loop.Carried, O.Operands)) {
    Range Start = Known.rangeOf(First);
    Cell &C = Cells[Carried];
    grow(C, hull(Start, C.Holds),
         Known.rangeOf(Next).meet(Start + Known.accumulatedOf(Carried)),
         thresholds::LoopWideningDelay);
  }
}

bool RangeFinder::structure(Op &O) {
  for (auto [First, Carried] : zip(O.Operands, O.Carried))
    Known.define(Carried, hull(Known.rangeOf(First), Cells[Carried].Holds));
  Range Taken = Range::none();
  for (auto [Arm, Contents] : enumerate(O.Regions)) {
    PathFacts::Scope Inside(Known);
    if (O.is(Opcode::If) && !Known.assume(O.operand(0), Arm == 0))
      continue;
    Taken = Taken.join(Range::exactly(Arm == 0));
    region(Contents);
  }
  if (IsLastRound && O.is(Opcode::If))
    Facts.OfOperands[&O] = Taken;

  auto Found = Exits.find(&O);
  if (Found == Exits.end())
    return false;
  for (auto [Result, Given] : zip(O.Results, Found->second))
    Known.define(Result, Given);
  Exits.erase(Found);
  // If one arm jumps away, the other arm's condition holds from here on.
  if (O.is(Opcode::If))
    for (unsigned Arm : {0, 1})
      if (O.isEmptyArm(Arm) && !O.comesBackFrom(1 - Arm))
        return Known.assume(O.operand(0), Arm == 0);
  return true;
}

bool RangeFinder::operation(Op &O) {
  if (O.is(OpClass::Structure))
    return structure(O);
  switch (O.Code) {
  case Opcode::Call:
    return call(O);
  case Opcode::Leave:
    leave(O);
    return false;
  case Opcode::Repeat:
    repeat(O);
    return false;
  case Opcode::Return:
    Changed |= Returns.insert(Current).second;
    if (!O.Operands.empty())
      give(Cells[Current->Returned], Known.rangeOf(O.operand(0)));
    return false;
  case Opcode::NewArray:
    elementsOf(O.result());
    return Known.refine(O.operand(0), Range::lengths()) &&
           define(O.result(), Known.rangeOf(O.operand(0)));
  case Opcode::Get:
    return define(O.result(), Cells[O.Var->Held].Holds);
  case Opcode::Set:
    give(Cells[O.Var->Held], Known.rangeOf(O.operand(0)));
    return true;
  case Opcode::Load: {
    Range Held = elementsOf(O.operand(0)).Holds;
    bool IsRaw = O.result()->Ty != O.operand(0)->Ty.element();
    return define(O.result(), IsRaw ? Held.asWords() : Held);
  }
  case Opcode::StoreArray:
    give(elementsOf(O.operand(0)), Range::word());
    return true;
  case Opcode::Store:
  case Opcode::StoreLanes:
    give(elementsOf(O.operand(0)), Known.rangeOf(O.operand(2)));
    return true;
  default:
    if (O.isRepeatable())
      return compute(O);
    if (O.is(Opcode::Runtime) && infoOf(O.Routine).Result.is(TypeKind::Array))
      give(elementsOf(O.result()), Range::of(O.result()->Ty.Of));
    return O.Results.empty() || define(O.result(), Range::all());
  }
}

void RangeFinder::region(const Region &R) {
  for (Op *O : R)
    if (!operation(*O))
      return;
}

void RangeFinder::round() {
  for (const Variable *Global : M.Globals) {
    if (!Effect.isReadUnset(Global))
      continue;
    give(Cells[Global->Held], Global->InitialRange);
    if (Global->Address && Global->type().mayBeArray())
      give(elementsOf(Global->Held), Range::all());
  }
  for (const Function *F : reverse(Calls.bottomUp())) {
    if (!Reached.contains(F))
      continue;
    Current = F;
    for (Value *Parameter : F->Parameters)
      Known.define(Parameter, Cells[Parameter].Holds);
    PathFacts::Scope Inside(Known);
    region(F->Body);
  }
  auto Settle = [&](Cell &C) {
    // Narrow by replacing, not by intersecting: a loop-carried value's cell
    // omits what its initial value covered, and that range may shrink too.
    if (!IsGrowing)
      C.Holds = C.Given;
    C.Given = Range::none();
  };
  for (Cell &C : make_second_range(Cells))
    Settle(C);
  for (Cell &C : make_second_range(Elements))
    Settle(C);
}

RangeFacts RangeFinder::run() {
  size_t Size = 0;
  for (const Function *F : Calls.bottomUp())
    Size += sizeOf(F->Body);

  Reached.insert(M.Entry);
  size_t RoundsLeft =
      std::min(thresholds::MostRangeRounds, thresholds::MostRangeSteps / Size);
  for (Changed = true; Changed; round()) {
    if (RoundsLeft-- == 0)
      return RangeFacts();
    Changed = false;
  }
  IsGrowing = false;
  for (unsigned Count = 0; Count != thresholds::NarrowingRounds; ++Count)
    round();
  IsLastRound = true;
  Known.takeRanges();
  round();

  Facts.OfValue = Known.takeRanges();
  for (const Function *F : M.Functions)
    Facts.OfPlaces[F->Returned] = Cells[F->Returned].Holds;
  for (const Variable *Global : M.Globals)
    Facts.OfPlaces[Global->Held] = Cells[Global->Held].Holds;
  for (auto &[AliasClass, C] : Elements)
    Facts.OfElements[AliasClass] = C.Holds.join(Range::exactly(0));
  return std::move(Facts);
}

RangeFacts findRanges(const Module &M, const Effects &Effect,
                      const AliasClasses &Aliases) {
  return RangeFinder(M, Effect, Aliases).run();
}

} // namespace lilac::analysis
