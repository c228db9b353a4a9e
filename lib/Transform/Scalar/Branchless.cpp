// If-conversion: replaces a branch that compares array data with selects.
//
//   if (a[i] < b[j]) i := i + 1 else j := j + 1
//     =>   c := a[i] < b[j]
//          i := select(c, i + 1, i); j := select(c, j, j + 1)
//
// In a merge, a partition or a search, such a branch is mispredicted half the
// time. Here both arms are speculated. They must be short, and may store only
// to elements that the other arm stores to or that were just loaded. The checks
// of both arms are tested before any store: if one would fail, the original
// branch runs instead.

#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Assertions.h"
#include "lilac/Transform/Utils/Speculate.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class IfConverter {
public:
  IfConverter(Module &M, Op &If) : M(M), If(If), Copies(M) {}
  /// `Before` is what comes before the branch in its region.
  bool canConvert(ArrayRef<Op *> Before);
  void convert();

private:
  bool pairStores(ArrayRef<Op *> Before);
  void copy(Builder &B, const Op &O, BailOut BailIf);
  void avoidUntouchedPages(Builder &B, BailOut BailIf);
  Value *choose(Builder &B, Value *IfTrue, Value *IfFalse);

  /// What an element holds after each arm.
  struct Update {
    Op *Store;
    Value *After[2];
  };

  Module &M;
  Op &If;
  Cloner Copies;
  SmallVector<Op *, 2> Stores[2];
  SmallVector<Update, 2> Updates;
};

} // namespace

/// Whether a value comes from an array in a few steps.
static bool isData(const Value *V, unsigned Depth = 0) {
  const Op *O = V->Def;
  if (!O || V->Ty != Type::integer())
    return false;
  return O->is(Opcode::Load) ||
         (O->is(OpClass::Arithmetic) && Depth < thresholds::DataDepth &&
          any_of(
              O->Operands,
              [&](Value *From) { return isData(From, Depth + 1); }));
}

/// A test for equality, or against a constant, mostly goes one way.
static bool isUnpredictable(const Value *Condition) {
  const Op *Test = Condition->Def;
  return Test && (Test->is(Opcode::Less) || Test->is(Opcode::LessEqual)) &&
         none_of(Test->Operands, [](Value *V) { return V->IsConstant; }) &&
         any_of(Test->Operands, [](Value *V) { return isData(V); });
}

/// Whether it may run for the arm that is not taken, and costs little.
static bool isCheapToSpeculate(const Op &O) {
  if (O.speculation() == Speculation::InPlace || O.takesBig())
    return false;
  return O.is(Opcode::Add) || O.is(Opcode::Sub) || O.is(Opcode::CheckIndex) ||
         O.is(Opcode::Load) || O.is(OpClass::Pure);
}

/// The operations of an arm that are copied. An assertion holds only there.
static Region workOf(const Region &Arm) {
  DenseSet<const Op *> AuditCode = findAuditCode(Arm);
  Region Work(Arm.begin(), Arm.end() - 1);
  erase_if(Work, [&](const Op *O) { return AuditCode.contains(O); });
  return Work;
}

static bool sameElement(const Op &A, const Op &B) {
  return A.operand(0) == B.operand(0) && A.operand(1) == B.operand(1);
}

/// What an element holds, if it was loaded and nothing has been written since.
static Value *heldBy(const Op &Store, ArrayRef<Op *> Before) {
  for (Op *O : reverse(Before)) {
    if (O->is(Opcode::Load) && sameElement(*O, Store))
      return O->result();
    if (O->is(OpClass::Acts) || O->is(OpClass::Structure))
      break;
  }
  return nullptr;
}

bool IfConverter::pairStores(ArrayRef<Op *> Before) {
  if (Stores[0].size() == Stores[1].size()) {
    for (auto [Then, Else] : zip(Stores[0], Stores[1]))
      Updates.push_back({Then, {Then->operand(2), Else->operand(2)}});
    return equal(Stores[0], Stores[1],
                 [](Op *A, Op *B) { return sameElement(*A, *B); });
  }
  // One arm swaps. Writing back what is there changes nothing.
  unsigned Arm = Stores[0].empty();
  if (!Stores[1 - Arm].empty() || Stores[Arm].size() != 2)
    return false;
  for (Op *Store : Stores[Arm]) {
    Update &U = Updates.emplace_back(Update{Store, {}});
    U.After[Arm] = Store->operand(2);
    U.After[1 - Arm] = heldBy(*Store, Before);
    for (Op *O : workOf(If.Regions[Arm]))
      if (O->is(Opcode::Load) && sameElement(*O, *Store))
        U.After[1 - Arm] = O->result();
    if (!U.After[1 - Arm])
      return false;
  }
  return true;
}

bool IfConverter::canConvert(ArrayRef<Op *> Before) {
  auto IsWord = [](Value *V) {
    return V->Ty == Type::integer() || V->Ty == Type::boolean();
  };
  if (If.IsRare || !isUnpredictable(If.operand(0)) ||
      !all_of(If.Results, IsWord))
    return false;
  for (auto [Arm, Contents] : enumerate(If.Regions)) {
    if (any_of(Contents, [](Op *O) { return O->is(OpClass::Structure); }) ||
        workOf(Contents).size() >= thresholds::LongestFlattenedArm ||
        Contents.back()->Target != &If)
      return false;
    for (Op *O : workOf(Contents)) {
      if (O->is(Opcode::Store) && IsWord(O->operand(2)))
        Stores[Arm].push_back(O);
      else if (!all_of(O->Results, IsWord) || !isCheapToSpeculate(*O) ||
               (O->is(Opcode::Load) && !Stores[Arm].empty()))
        return false;
    }
  }
  return pairStores(Before);
}

void IfConverter::copy(Builder &B, const Op &O, BailOut BailIf) {
  Values In(map_range(O.Operands, [&](Value *V) { return Copies[V]; }));
  if (Value *Result = speculate(B, O, In, !O.mayOverflow(), BailIf))
    Copies.map(O.result(), Result);
}

/// Writing a zero over a zero could touch a page that the program never does.
void IfConverter::avoidUntouchedPages(Builder &B, BailOut BailIf) {
  if (Stores[0].size() == Stores[1].size())
    return;
  Value *Bits = B.integer(0);
  for (const Update &U : Updates)
    Bits = B.binary(Opcode::Or, Bits, Copies[U.After[!Stores[0].empty()]]);
  BailIf(B.test(Opcode::Equal, Bits, B.integer(0)));
}

Value *IfConverter::choose(Builder &B, Value *IfTrue, Value *IfFalse) {
  Value *Chosen = B.select(If.operand(0), Copies[IfTrue], Copies[IfFalse]);
  Chosen->Def->Unpredictable = true;
  return Chosen;
}

void IfConverter::convert() {
  Region Body;
  Builder B(M, Body);
  B.at(If.Loc).block([&](Op *Failed) {
    auto BailIf = [&](Value *Condition) {
      B.leaveIf(Condition, Failed)->IsRare = true;
    };
    for (const Region &Arm : If.Regions)
      for (Op *O : workOf(Arm))
        if (!O->is(Opcode::Store))
          copy(B, *O, BailIf);
    avoidUntouchedPages(B, BailIf);
    for (const Update &U : Updates)
      B.emit(Opcode::Store, {},
             {Copies[U.Store->operand(0)], Copies[U.Store->operand(1)],
              choose(B, U.After[0], U.After[1])});
    Values Results;
    for (auto [IfTrue, IfFalse] :
         zip(If.Regions[0].back()->Operands, If.Regions[1].back()->Operands))
      Results.push_back(choose(B, IfTrue, IfFalse));
    B.leave(&If, Results);
  });
  Op *Original = M.makeOp(Opcode::If, If.Loc, If.Operands);
  std::swap(Original->Regions, If.Regions);
  B.append(Original);
  B.unreachable();
  If.Code = Opcode::Block;
  If.Operands.clear();
  If.Regions.push_back(std::move(Body));
}

static void region(Context &C, Region &R, bool InLoop);

/// A loop that is not to be transformed may hold others that are.
static void loopsInside(Context &C, Op &Loop) {
  for (Region &R : Loop.Regions)
    for (Op *O : R) {
      if (O->is(Opcode::Loop) && !O->NoTransform)
        region(C, O->body(), true);
      else
        loopsInside(C, *O);
    }
}

static void region(Context &C, Region &R, bool InLoop) {
  for (auto [Index, O] : enumerate(R)) {
    if (O->NoTransform) {
      loopsInside(C, *O);
      continue;
    }
    for (Region &Inner : O->Regions)
      region(C, Inner, InLoop || O->is(Opcode::Loop));
    if (O->is(Opcode::Select))
      O->Unpredictable |= isUnpredictable(O->operand(0));
    if (!InLoop || !O->is(Opcode::If))
      continue;
    IfConverter Branch(C.M, *O);
    if (Branch.canConvert(ArrayRef(R).take_front(Index))) {
      C.Remarks.note(*O, "replaced by selects: it compares data");
      Branch.convert();
    }
  }
}

bool removeBranches(Context &C) {
  for (Function *F : C.M.Functions)
    region(C, F->Body, false);
  return true;
}

} // namespace lilac::transform
