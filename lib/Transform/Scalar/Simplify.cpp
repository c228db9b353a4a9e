// Simplifies a function: constant folding, common subexpression elimination,
// store-to-load forwarding, and simplification of control flow.
//
//   x := a + b; if (true) { y := b + a }; print y   =>   x := a + b; print x
//
// An operation is replaced only by an equal one that dominates it, so if either
// traps, the first does, as it did before. A region's operations can also move
// out of their structure, when it has a single exit; they still run in the same
// order, and on the same paths.

#include "lilac/Transform/Scalar/Simplify.h"

#include "KnownElements.h"

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Scalar/Identities.h"
#include "lilac/Transform/Utils/Assertions.h"

#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/ScopedHashTable.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

/// Hashes and compares operations by what they compute, for value numbering.
struct SameComputation : DenseMapInfo<Op *> {
  static bool commutes(const Op *O) {
    return is_contained({Opcode::Add, Opcode::Mul, Opcode::And, Opcode::Or,
                         Opcode::Xor, Opcode::Equal, Opcode::NotEqual},
                        O->Code);
  }
  static unsigned getHashValue(const Op *O) {
    unsigned Hash = static_cast<unsigned>(O->Code);
    for (Value *V : O->Operands)
      Hash += static_cast<unsigned>(hash_value(V));
    return Hash;
  }
  static bool isEqual(const Op *A, const Op *B) {
    if (A == B)
      return true;
    for (const Op *O : {A, B})
      if (O == getEmptyKey() || O == getTombstoneKey())
        return false;
    return A->Code == B->Code && A->Routine == B->Routine &&
           A->Callee == B->Callee &&
           (!A->is(Opcode::AssertRange) ||
            A->OperandRange == B->OperandRange) &&
           (A->Mode == Overflow::Wrap) == (B->Mode == Overflow::Wrap) &&
           (A->Results.empty() || A->result()->Ty == B->result()->Ty) &&
           (A->Operands == B->Operands ||
            (commutes(A) && equal(A->Operands, reverse(B->Operands))));
  }
};

class Simplifier {
public:
  explicit Simplifier(Context &C)
      : M(C.M), Remarks(C.Remarks), Audits(C.Opts.Audit) {}

  /// Tells whether control flow changed, so that another round may find more.
  bool run(Function &F) {
    survey(F.Body);
    region(F.Body);
    return Changed;
  }

private:
  bool survey(const Region &R);
  bool mayKeepAlive(const Op &Earlier) const;
  Value *resolve(Value *V) const;
  void region(Region &R, Value *Condition = nullptr, bool Holds = false);
  void sequence(ArrayRef<Op *> Ops, Region &Out);
  void operation(Op &O, Region &Out);
  void assertion(Op &O, Region &Out);
  void compute(Op &O, Region &Out);
  void dissolve(Op &O, const Region &Contents, Region &Out);
  void block(Op &O, Region &Out);
  bool becomesBranch(Op &Block, Region &Out);
  void branch(Op &O, Region &Out);
  void loop(Op &O, Region &Out);
  void keep(Op &O, Region &Out);
  bool isOnlyWayOut(const Op &O, const Region &R) const {
    return LeaveCount.lookup(&O) == 1 && R.back()->is(Opcode::Leave) &&
           R.back()->Target == &O;
  }

  Module &M;
  RemarkEmitter &Remarks;
  bool Audits;
  DenseMap<Value *, Value *> Replaced;
  ScopedHashTable<Value *, Value *> Conditions;
  ScopedHashTable<Op *, Op *, SameComputation> Computed;
  KnownElements Elements;
  DenseMap<const Op *, unsigned> LeaveCount;
  DenseMap<const Op *, SmallVector<Op *, 2>> Leaves;
  /// When each operation was visited, which tells what is outside a structure.
  DenseMap<const Op *, unsigned> Stamps;
  unsigned Clock = 0;
  DenseSet<const Op *> LoopsWithCalls;
  /// The stamp of the last call, or of the last loop that holds one.
  unsigned LastCall = 0;
  bool Changed = false;
};

} // namespace

static bool hasEnded(const Region &R) {
  return !R.empty() && R.back()->is(OpClass::Jump);
}

static bool onlyAsserts(const Region &R) {
  return none_of(R, [](Op *O) { return O->is(OpClass::Structure); }) &&
         findAuditCode(R).size() == R.size() - 1;
}

/// Tells whether the region holds a call.
bool Simplifier::survey(const Region &R) {
  bool HasCall = false;
  for (const Op *O : R) {
    LeaveCount[O->Target] += O->is(Opcode::Leave);
    bool Calls = O->is(Opcode::Call);
    for (const Region &Inner : O->Regions)
      Calls |= survey(Inner);
    if (Calls && O->is(Opcode::Loop))
      LoopsWithCalls.insert(O);
    HasCall |= Calls;
  }
  return HasCall;
}

/// Whether an earlier result may be reused here, which extends its live range.
/// A string or a big int that is live across a call takes memory in each frame.
bool Simplifier::mayKeepAlive(const Op &Earlier) const {
  bool Allocates = !Earlier.is(OpClass::Pure) && !Earlier.Results.empty() &&
                   Earlier.result()->Ty.isCounted() &&
                   !Earlier.result()->Known.within(Range::word());
  return !Allocates || Stamps.lookup(&Earlier) >= LastCall;
}

Value *Simplifier::resolve(Value *V) const {
  V = Replaced.lookup_or(V, V);
  if (V->Ty == Type::boolean())
    if (Value *Truth = Conditions.lookup(V))
      return Truth;
  Value *Constant = V->IsConstant ? nullptr : asConstant(M, V);
  return Constant ? Constant : V;
}

void Simplifier::region(Region &R, Value *Condition, bool Holds) {
  decltype(Conditions)::ScopeTy ConditionScope(Conditions);
  decltype(Computed)::ScopeTy ComputedScope(Computed);
  if (Condition)
    Conditions.insert(Condition, M.boolean(Holds));
  Region Out;
  sequence(R, Out);
  R = std::move(Out);
}

void Simplifier::sequence(ArrayRef<Op *> Ops, Region &Out) {
  for (Op *O : Ops) {
    if (hasEnded(Out))
      return;
    operation(*O, Out);
  }
}

void Simplifier::operation(Op &O, Region &Out) {
  Stamps[&O] = ++Clock;
  if (O.is(OpClass::Assertion)) {
    assertion(O, Out);
    return;
  }
  for (Value *&V : O.Operands)
    V = resolve(V);
  if (O.is(Opcode::If)) {
    branch(O, Out);
  } else if (O.is(Opcode::Block)) {
    block(O, Out);
  } else if (O.is(Opcode::Loop)) {
    loop(O, Out);
  } else if (O.isRepeatable()) {
    compute(O, Out);
  } else if (Value *Element = Elements.visit(O)) {
    Replaced[O.result()] = Element;
  } else {
    if (O.is(Opcode::Leave))
      Leaves[O.Target].push_back(&O);
    Out.push_back(&O);
  }
  if (O.is(Opcode::Call) && !Out.empty() && Out.back() == &O)
    LastCall = Clock;
}

/// An assertion's operands are not folded by the facts that it is to test.
void Simplifier::assertion(Op &O, Region &Out) {
  for (Value *&V : O.Operands) {
    V = Replaced.lookup_or(V, V);
    if (Op *Promote = V->definedBy(Opcode::Promote))
      V = Promote->operand(0);
  }
  bool Holds = O.is(Opcode::AssertRange) && O.operand(0)->IsConstant &&
               O.operand(0)->Known.within(O.OperandRange);
  if (Holds || Computed.count(&O))
    return;
  Computed.insert(&O, &O);
  Out.push_back(&O);
}

void Simplifier::compute(Op &O, Region &Out) {
  // Its uses get the constant, but its assertion needs the computed value.
  if (Audits && !O.Results.empty() && asConstant(M, O.result())) {
    Out.push_back(&O);
    return;
  }
  Value *Same = nullptr;
  Overflow Mode = O.Mode;
  bool IsGone = applyIdentities(M, O, Same);
  if (Remarks.isKept() && (IsGone || O.Mode != Mode)) {
    Op Before = O;
    Before.Mode = Mode;
    Remarks.noteSafe(Before,
                     O.Results.empty() ? Range::all() : O.result()->Known);
  }
  if (IsGone) {
    if (Same)
      Replaced[O.result()] = Same;
    else if (Builder B(M, Out); Audits)
      appendAsAssertion(B, O);
  } else if (Op *Earlier = Computed.lookup(&O);
             Earlier && mayKeepAlive(*Earlier)) {
    Remarks.noteRepeat(O);
    if (!O.Results.empty())
      Replaced[O.result()] = Earlier->result();
  } else {
    Computed.insert(&O, &O);
    Out.push_back(&O);
  }
}

/// Splices `Contents` into `Out`. Its last operation is the only `Leave` of
/// `O`.
void Simplifier::dissolve(Op &O, const Region &Contents, Region &Out) {
  sequence(ArrayRef(Contents).drop_back(), Out);
  for (auto [Result, Given] : zip(O.Results, Contents.back()->Operands))
    Replaced[Result] = resolve(Given);
}

/// Turns `block { A; if (c) { B; leave }; C }` into
/// `A; if (c) { B } else { C }`.
bool Simplifier::becomesBranch(Op &Block, Region &Out) {
  Region Contents = Block.body();
  for (auto [Index, O] : enumerate(Contents)) {
    bool LeavesBlock = false;
    std::optional<unsigned> Arm = analysis::onlyArm(*O);
    for (const Region &Inner : O->Regions)
      walk(Inner, [&](Op &Jump) { LeavesBlock |= Jump.Target == &Block; });
    if (!LeavesBlock)
      continue;
    if (!Arm || O->comesBackFrom(*Arm))
      return false;
    Block.Code = Opcode::If;
    Block.IsRare = O->IsRare;
    Block.Operands = O->Operands;
    Block.Regions = O->Regions;
    Block.Regions[1 - *Arm].assign(Contents.begin() + Index + 1,
                                   Contents.end());
    sequence(ArrayRef(Contents).take_front(Index), Out);
    sequence(&Block, Out);
    return true;
  }
  return false;
}

void Simplifier::block(Op &O, Region &Out) {
  if (LeaveCount.lookup(&O) == 0)
    sequence(O.body(), Out);
  else if (isOnlyWayOut(O, O.body()))
    dissolve(O, O.body(), Out);
  else if (LeaveCount.lookup(&O) > thresholds::MostLeavesToBranch ||
           !becomesBranch(O, Out)) {
    KnownElements Before = Elements;
    region(O.body());
    Elements.leave(Before);
    keep(O, Out);
  }
}

void Simplifier::branch(Op &O, Region &Out) {
  if (Op *Not = O.operand(0)->definedBy(Opcode::Not); Not && !O.IsRare) {
    O.Operands[0] = resolve(Not->operand(0));
    std::swap(O.Regions[0], O.Regions[1]);
  }
  Value *Condition = O.operand(0);
  if (Condition->IsConstant) {
    if (Condition->Bits)
      Remarks.noteCertain(O);
    else
      Remarks.noteSafe(O);
    O.TrapMessage = {};
    O.Regions.erase(O.Regions.begin() + (Condition->Bits ? 1 : 0));
    O.Code = Opcode::Block;
    O.Operands.clear();
    Changed = true;
    block(O, Out);
    return;
  }
  for (unsigned Arm : {0, 1}) {
    if (!isOnlyWayOut(O, O.Regions[Arm]))
      continue;
    Op *Test = M.makeOp(Opcode::If, O.Loc, Condition);
    Test->IsRare = O.IsRare;
    Test->InFallbackCopy = O.InFallbackCopy;
    Test->TrapMessage = O.TrapMessage;
    Test->Regions = O.Regions;
    Test->Regions[Arm] = {M.makeOp(Opcode::Leave, O.Loc)};
    Test->Regions[Arm].back()->Target = Test;
    KnownElements Before = Elements;
    region(Test->Regions[1 - Arm], Condition, Arm == 1);
    // An arm that does not come back here changes nothing for what follows,
    // but it may for what follows the structure that it leaves.
    Elements.resume(Before);
    Out.push_back(Test);
    Conditions.insert(Condition, M.boolean(Arm == 0));
    dissolve(O, O.Regions[Arm], Out);
    return;
  }
  KnownElements Before = Elements;
  region(O.Regions[0], Condition, true);
  Elements.resume(Before);
  region(O.Regions[1], Condition, false);
  Elements.leave(Before);
  // Assertions must not keep a branch from becoming a `Select`.
  if (Audits && !O.Results.empty() && all_of(O.Regions, onlyAsserts))
    for (Region &Arm : O.Regions)
      Arm = {Arm.back()};
  if (!O.isEmptyArm(0) || !O.isEmptyArm(1) || O.IsRare) {
    keep(O, Out);
    return;
  }
  for (auto [Result, IfTrue, IfFalse] :
       zip(O.Results, O.Regions[0][0]->Operands, O.Regions[1][0]->Operands)) {
    Op *Select = M.makeOp(Opcode::Select, O.Loc, {Condition, IfTrue, IfFalse});
    Select->Results = {Result};
    Result->Def = Select;
    operation(*Select, Out);
  }
}

void Simplifier::loop(Op &O, Region &Out) {
  Op *Last = O.body().back();
  for (auto [Slot, Carried] : enumerate(O.Carried))
    if (!Last->is(Opcode::Repeat) || Last->operand(Slot) == Carried ||
        resolve(Last->operand(Slot)) == O.operand(Slot))
      Replaced[Carried] = O.operand(Slot);
  if (!Last->is(Opcode::Repeat)) {
    O.Code = Opcode::Block;
    O.Operands.clear();
    O.Carried.clear();
    block(O, Out);
    return;
  }
  if (LoopsWithCalls.contains(&O))
    LastCall = Clock;
  Elements.forgetWritesOf(O.body());
  KnownElements Before = Elements;
  region(O.body());
  Elements.leave(Before);
  keep(O, Out);
}

/// Keeps a structure, but replaces each result that is the same on every way
/// out.
void Simplifier::keep(Op &O, Region &Out) {
  Out.push_back(&O);
  ArrayRef<Op *> Ways = Leaves[&O];
  Changed |= Ways.size() != LeaveCount.lookup(&O);
  if (Ways.empty()) {
    Out.push_back(M.makeOp(Opcode::Unreachable, O.Loc));
    return;
  }
  for (auto [Slot, Result] : enumerate(O.Results)) {
    unsigned Index = Slot;
    Value *First = Ways.front()->operand(Index);
    if (all_of(Ways, [&](Op *Way) { return Way->operand(Index) == First; }) &&
        Stamps.lookup(First->Def) < Stamps[&O]) {
      Replaced[Result] = First;
      Changed = true;
    }
  }
}

static void simplifyFunction(Context &C, Function &F) {
  if (C.Opts.Audit)
    assertConstants(C.M, F);
  for (unsigned Round = 0; Round != thresholds::SimplifyRounds; ++Round) {
    bool Changed = Simplifier(C).run(F);
    if (!removeDeadCode(F) && !Changed)
      return;
  }
}

void simplify(Context &C, Function &F) {
  if (C.allows(PassId::simplifyAll))
    simplifyFunction(C, F);
}

bool simplifyAll(Context &C) {
  for (Function *F : C.M.Functions)
    simplifyFunction(C, *F);
  return true;
}

} // namespace lilac::transform
