// Versions a loop to run on machine words, while its unbounded ints fit them:
//
//   loop { s := s + a[i] }
//     =>   loop { if (s + a[i] overflows a word) break; s := s + a[i] }
//          loop { s := s + a[i] }      // the original, on unbounded ints
//
// The copy carries words, and tests each sum and product for overflow. It tests
// that each element which it loads, stores or overwrites is small, so it never
// counts a reference. The other passes treat it as any checked loop.
//
// When a test fails, the copy rolls back the stores of that iteration, and the
// original loop resumes from the iteration's start. The copy has no other side
// effects, except for traps that the original would reach as well.

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Core/Variables.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Loop/LoopBudget.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Speculate.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class WordLoop {
public:
  WordLoop(Module &M, Op &Loop)
      : M(M), Loop(Loop), Shape(Loop), Guarded(structure(Opcode::Block)),
        Copy(structure(Opcode::Loop)), Ahead(M, Guarded->body()), Copies(M) {}

  /// Whether the loop has unbounded ints, and each iteration can be rolled
  /// back.
  bool isSuitable();
  void install();

private:
  /// An entry of the undo log: what a store of this iteration overwrote, if it
  /// ran.
  struct Undo {
    Value *Array;
    Variable *IsDone;
    Variable *Index;
    Variable *Old;
  };

  Op *structure(Opcode Code) const;
  bool survey(const Region &R);
  Value *word(Value *V);
  Value *unbounded(Builder &B, Value *V);
  Value *define(Value *V, Op *Def);
  void giveUpIf(Builder &B, Value *Failed);
  void requireSmall(Builder &B, Value *V);
  Value *load(Builder &B, const Op &Access, Range Elements);
  void store(Builder &B, const Op &O);
  void power(Builder &B, const Op &O);
  void testOverflow(Builder &B, Op &O);
  void operation(Builder &B, Op &O);
  void region(Builder &B, const Region &R);
  void escape(Builder &B, const Region &R);

  Module &M;
  Op &Loop;
  analysis::LoopShape Shape;
  Op *Guarded;
  Op *Copy;
  Builder Ahead;
  Cloner Copies;
  DenseMap<Value *, Value *> Words;
  SmallVector<Undo> Undos;
  /// How many stores come before the operation that is being copied.
  size_t StoresBefore = 0;
  bool HasBigs = false;
  /// Then any word may enter the loop, since a modulus may have all its bits.
  bool HasWideProduct = false;
};

} // namespace

static bool isBig(const Value *V) { return V->Ty == Type::big(); }

Op *WordLoop::structure(Opcode Code) const {
  Op *O = M.makeOp(Code, Loop.Loc);
  O->Regions.resize(1);
  O->inheritOrigin(Loop);
  return O;
}

bool WordLoop::survey(const Region &R) {
  auto IsNeverWord = [](Value *V) {
    return isBig(V) && V->Known.meet(Range::word()).isEmpty();
  };
  return all_of(R, [&](const Op *O) {
    if (!O->is(OpClass::Jump))
      HasBigs |= O->takesBig() || any_of(O->Results, isBig);
    HasWideProduct |= O->is(Opcode::MulAddRem);
    // A tagged value or a collection holds an unbounded int as it is.
    if (O->is(Opcode::Box) || O->is(Opcode::Unbox) ||
        O->is(Opcode::LoadElement))
      return !O->takesBig() && !isBig(O->result());
    if (any_of(O->Operands, IsNeverWord) || any_of(O->Results, IsNeverWord))
      return false;
    if (!O->is(Opcode::Store))
      return !O->is(OpClass::Acts) && !O->is(Opcode::Get) &&
             all_of(O->Regions, [&](const Region &Inner) {
               return Shape.escapes(Inner) || survey(Inner);
             });
    auto Slot = [&](Type Ty) { return M.makeVariable(Ty, "", O->Loc); };
    Undos.push_back({O->operand(0), Slot(Type::boolean()),
                     Slot(Type::integer()), Slot(Type::integer())});
    return !Shape.defines(O->operand(0));
  });
}

bool WordLoop::isSuitable() {
  return survey(Loop.body()) && HasBigs &&
         Undos.size() <= thresholds::MostUndoneStores;
}

/// `V` in the copy. What comes from outside is tested ahead of the loop.
Value *WordLoop::word(Value *V) {
  if (!isBig(V))
    return Copies[V];
  Value *&Word = Words[V];
  if (Word)
    return Word;
  if (Op *Promote = V->definedBy(Opcode::Promote))
    return Word = Copies[Promote->operand(0)];
  if (!V->IsConstant)
    Ahead.leaveUnless(
        Ahead
            .emit(HasWideProduct ? Opcode::FitsWord : Opcode::IsSmall,
                  Type::boolean(), V)
            ->result(),
        Guarded, Loop.Operands);
  Word = Ahead.convert(V, Type::integer());
  Range Tested = V->Known.meet(HasWideProduct ? Range::word() : Range::small());
  if (!Tested.isEmpty() && !Word->IsConstant)
    Word->Known = Tested;
  return Word;
}

/// `V` in the copy, with the type that it has in the original.
Value *WordLoop::unbounded(Builder &B, Value *V) {
  return Shape.defines(V) ? B.convert(word(V), V->Ty) : V;
}

Value *WordLoop::define(Value *V, Op *Def) {
  Value *Own = M.makeValue(V->Ty, Def);
  *Own = *V;
  Own->Def = Def;
  if (isBig(V)) {
    Own->Ty = Type::integer();
    Own->Known = V->Known.meet(Range::word());
    Words[V] = Own;
  } else {
    Copies.map(V, Own);
  }
  return Own;
}

void WordLoop::giveUpIf(Builder &B, Value *Failed) {
  Op *If = B.ifThen(Failed, [&] {
    for (const Undo &U : reverse(ArrayRef(Undos).take_front(StoresBefore)))
      B.ifThen(B.get(U.IsDone), [&] {
        B.emit(Opcode::Store, {}, {U.Array, B.get(U.Index), B.get(U.Old)});
      });
    Values Start;
    for (Value *V : Loop.Carried)
      Start.push_back(unbounded(B, V));
    B.leave(Guarded, Start);
  });
  If->IsRare = true;
}

void WordLoop::requireSmall(Builder &B, Value *V) {
  giveUpIf(B, B.invert(B.isSmall(V)));
}

/// The element that a load or a store touches, as a word.
Value *WordLoop::load(Builder &B, const Op &Access, Range Elements) {
  Value *Array = word(Access.operand(0));
  Value *Element =
      B.emit(Opcode::Load, Type::integer(), {Array, word(Access.operand(1))})
          ->result();
  Element->Known = Range::of(Array->Ty.Of).meet(Elements.asWords());
  if (Array->Ty.Of == Element::Big)
    requireSmall(B, Element);
  return Element;
}

void WordLoop::store(Builder &B, const Op &O) {
  Value *Index = word(O.operand(1));
  Value *Stored = word(O.operand(2));
  Value *Old = load(B, O, Range::all());
  if (O.takesBig())
    requireSmall(B, Stored);
  const Undo &U = Undos[StoresBefore++];
  B.emit(Opcode::Store, {}, {U.Array, Index, Stored});
  B.set(U.IsDone, B.boolean(true));
  B.set(U.Index, Index);
  B.set(U.Old, Old);
}

void WordLoop::power(Builder &B, const Op &O) {
  Value *Base = unbounded(B, O.operand(0));
  Value *Result =
      B.arithmetic(O.Code, Base, unbounded(B, O.operand(1)), O.Mode);
  Result->Known = O.result()->Known;
  requireSmall(B, Result);
  Words[O.result()] = B.convert(Result, Type::integer());
}

/// `O` is arithmetic on words that was on unbounded ints.
void WordLoop::testOverflow(Builder &B, Op &O) {
  if (O.is(Opcode::Rem)) {
    O.Mode = Overflow::Trap;
  } else if (O.is(Opcode::Div)) {
    if (O.operand(1)->Known.meet(O.OperandRange).contains(-1))
      giveUpIf(B, B.test(Opcode::Equal, O.operand(0), B.integer(INT64_MIN)));
  } else {
    testInsteadOfTrapping(B, O, [&](Value *Failed) { giveUpIf(B, Failed); });
  }
}

void WordLoop::operation(Builder &B, Op &O) {
  Op *Own = M.makeOp(O.Code, O.Loc);
  *Own = O;
  Own->Target = O.is(Opcode::Repeat) ? Copy : Copies[O.Target];
  bool Escapes = O.is(OpClass::Jump) && Own->Target == O.Target;
  for (Value *&V : Own->Operands)
    V = Escapes ? unbounded(B, V) : word(V);
  for (Value *&V : Own->Results)
    V = define(V, Own);
  if (O.is(OpClass::Arithmetic) && O.takesBig())
    testOverflow(B, *Own);
  B.append(Own);
  if (!O.is(OpClass::Structure))
    return;
  Copies.map(&O, Own);
  for (auto [From, To] : zip(O.Regions, Own->Regions)) {
    To.clear();
    Builder Inner(M, To);
    if (Shape.escapes(From))
      escape(Inner, From);
    else
      region(Inner, From);
  }
}

void WordLoop::region(Builder &B, const Region &R) {
  for (Op *O : R) {
    B.at(O->Loc);
    if (O->is(Opcode::Store))
      store(B, *O);
    else if (O->is(Opcode::Load) && isBig(O->result()))
      Words[O->result()] = load(B, *O, O->result()->Known);
    else if (O->is(Opcode::Pow) && O->takesBig())
      power(B, *O);
    else if (O->is(Opcode::FitsWord))
      Copies.map(O->result(), B.boolean(true));
    else if (O->is(Opcode::Demote))
      Copies.map(O->result(), word(O->operand(0)));
    else if (!O->is(Opcode::Promote))
      operation(B, *O);
  }
}

/// Code that ends the loop runs once, so it is copied as it is.
void WordLoop::escape(Builder &B, const Region &R) {
  DenseSet<Value *> Seen;
  walk(R, [&](Op &O) {
    for (Value *V : O.Operands)
      if (isBig(V) && Seen.insert(V).second)
        Copies.map(V, unbounded(B.at(O.Loc), V));
    Seen.insert_range(O.Results);
  });
  for (Op *O : Copies.clone(R))
    B.append(O);
}

void WordLoop::install() {
  Ahead.at(Loop.Loc);
  for (Value *Carried : Loop.Carried) {
    Value *Resumed = M.addResult(*Guarded, Carried->Ty, Carried->Name);
    Resumed->Known = Carried->Known;
    Resumed->AliasClass = Carried->AliasClass;
  }
  for (auto [First, Carried] : zip(Loop.Operands, Loop.Carried)) {
    Copy->Operands.push_back(word(First));
    Copy->Carried.push_back(define(Carried, Copy));
  }
  Builder B(M, Copy->body());
  for (const Undo &U : Undos)
    for (Variable *Slot : {U.IsDone, U.Index, U.Old})
      B.at(Loop.Loc).set(Slot, B.zero(Slot->type()));
  region(B, Loop.body());
  Ahead.append(Copy);
  Ahead.unreachable();

  Loop.Operands.assign(Guarded->Results.begin(), Guarded->Results.end());
  detachLoop(M, Loop);
  Loop.body().insert(Loop.body().begin(), Guarded);
}

/// Each test that can fail has its own code to undo the stores before it, and
/// to hand on the loop-carried values.
static unsigned undoCost(Op &Loop) {
  unsigned Values =
      std::max(Loop.Carried.size(), thresholds::FreeCarriedValues) -
      thresholds::FreeCarriedValues;
  unsigned Stores = 0;
  unsigned Cost = 0;
  walk(Loop.body(), [&](Op &O) {
    if (O.is(Opcode::Load) || O.is(Opcode::Store) ||
        (O.is(OpClass::Arithmetic) && O.takesBig()))
      Cost += (Stores * thresholds::CostOfUndoingStore) +
              (Values * thresholds::CostOfHandingOn);
    Stores += O.is(Opcode::Store);
  });
  return Cost;
}

bool runLoopsOnWords(Context &C) {
  DenseSet<Op *> OverBudget =
      findLoopsOverBudget(C.M, thresholds::WordLoopBudget, undoCost);
  for (Function *F : C.M.Functions) {
    bool Changed = false;
    forEachInnerLoop(C.M, *F, [&](Op &Loop, bool) {
      WordLoop Words(C.M, Loop);
      if (OverBudget.contains(&Loop) || !Words.isSuitable())
        return;
      C.Remarks.note(Loop, "runs on machine words until a value is too large");
      Words.install();
      Changed = true;
    });
    if (Changed)
      replaceVariables(C.M, *F);
  }
  return true;
}

} // namespace lilac::transform
