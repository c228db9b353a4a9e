// Moves what a loop reads of unchanging lists ahead of it, with its checks:
//
//   loop j { if (c) t[i][j] := 0 }
//     =>   if (i is a position of t) { row := t[i]; n := length(row)
//                                      loop j { if (c) check j, n; row[j] := 0
//                                      } }
//          else <original>
//
// No length can change in such a loop, and no element of a sort that the loop
// does not store. When a test fails the original runs, so a trap still comes
// in its own iteration, or not at all.

#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Pass.h"

#include <map>

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

/// Visits the operations from which the program may go on.
void walkLive(Region &R, function_ref<void(Op &)> Visit) {
  for (Op *O : R) {
    Visit(*O);
    for (Region &Inner : O->Regions)
      if (!O->IsRare || !isDeadEnd(Inner))
        walkLive(Inner, Visit);
  }
}

bool isOfHeader(const Op &O) {
  return O.is(Opcode::CountElements) || O.is(Opcode::RowAddress);
}

/// Whether `O` is a bare access that is not given its row yet.
bool findsRow(const Op &O) {
  return (O.is(Opcode::LoadElement) || O.is(Opcode::StoreElement)) &&
         O.Operands.size() + O.Results.size() == 3 &&
         (O.Results.empty() ? O.operand(2) : O.result())->Ty != Type::any();
}

class ElementHoister {
public:
  ElementHoister(Context &C, Op &Loop) : C(C), Loop(Loop) {}

  /// Appends the loop, with what has been moved. It may be copied if it has no
  /// more than `Budget` operations, which that uses up.
  void hoist(Builder &B, unsigned &Budget) {
    if (!survey()) {
      B.append(&Loop);
      return;
    }
    const unsigned Size = sizeOf(Loop.body());
    MayTest =
        !HasInnerLoop && Size <= std::min(thresholds::LargestLoop, Budget);
    walkLive(Loop.body(), [&](Op &O) { select(O); });
    if (all_of(Moved, [](Op *O) { return isOfHeader(*O); })) {
      for (Op *O : Moved)
        move(B, *O, nullptr);
      finish(B);
      return;
    }
    Budget -= Size;
    versionLoop(B, Loop, [&](BailOut BailIf) {
      for (Op *O : Moved)
        move(B, *O, BailIf);
      finish(B);
    });
  }

private:
  /// Tells whether all lengths stay as they are.
  bool survey() {
    bool KeepsLengths = true;
    Inside.insert_range(Loop.Carried);
    walk(Loop.body(), [&](Op &O) {
      Inside.insert_range(O.Results);
      Inside.insert_range(O.Carried);
      HasInnerLoop |= O.is(Opcode::Loop);
      if (O.is(Opcode::StoreElement))
        Stored.push_back(O.operand(2)->Ty);
      KeepsLengths &=
          !(O.is(Opcode::Runtime) &&
            infoOf(O.Routine).Effect == ServiceEffect::Changes) &&
          !(O.Callee && O.Callee->Effects.may(Effect::WritesArrays));
    });
    return KeepsLengths;
  }

  /// A tagged store may put a value of any sort.
  bool mayChange(Type Loaded) const {
    return any_of(Stored, [&](Type Ty) {
      return Ty == Loaded || Ty == Type::any() || Loaded == Type::any();
    });
  }

  static bool isBoundsCheck(const Op &O) {
    const Op *Negation = O.is(Opcode::If) && O.IsRare
                             ? O.operand(0)->definedBy(Opcode::Not)
                             : nullptr;
    return Negation && Negation->operand(0)->definedBy(Opcode::Below) &&
           O.isEmptyArm(1) && O.Results.empty();
  }

  static bool needsNoTest(const Op &O) {
    return O.speculation() == Speculation::Anywhere ||
           (O.speculation() == Speculation::WithTest && !O.mayTrap() &&
            is_contained({Opcode::Add, Opcode::Sub, Opcode::Mul}, O.Code));
  }

  /// A constant collection is null, and stands only in code that never runs.
  bool isInvariant(const Value *V) const {
    return !Inside.contains(V) &&
           !(V->IsConstant && V->Ty == Type::collection());
  }

  void select(Op &O) {
    if (!all_of(O.Operands, [&](Value *V) { return isInvariant(V); }))
      return;
    const bool Reads = isOfHeader(O) || (MayTest && O.is(Opcode::LoadElement) &&
                                         !mayChange(O.result()->Ty));
    const bool IsPlain = MayTest && needsNoTest(O);
    if (Reads || (MayTest && isBoundsCheck(O)))
      Moved.push_back(&O);
    if (Reads || IsPlain) {
      Inside.erase(O.result());
      Invariant.insert(O.result());
    }
  }

  /// The copy of an invariant value that stands ahead of the loop.
  Value *ahead(Builder &B, Value *V) {
    if (Invariant.contains(V) && Copies[V] == V) {
      Values In;
      for (Value *Operand : V->Def->Operands)
        In.push_back(ahead(B, Operand));
      Value *&Same = Computed[{V->Def->Code, V->Ty.Kind, In}];
      if (!Same)
        Same = speculate(B, *V->Def, In, /*MayWrap=*/true, nullptr);
      Copies.map(V, Same);
    }
    return Copies[V];
  }

  Value *header(Builder &B, Opcode Field, Value *Collection) {
    Value *&Known = Headers[{Field, Collection}];
    if (!Known)
      Known = B.emit(Field, Type::integer(), Collection)->result();
    return Known;
  }

  void move(Builder &B, Op &O, BailOut BailIf) {
    B.at(O.Loc);
    Value *First = ahead(B, O.operand(0));
    if (O.is(Opcode::If)) {
      C.Remarks.noteAs("check for 'index out of bounds'", O,
                       "hoisted: it is made once, ahead of the loop");
      BailIf(First);
    } else if (isOfHeader(O)) {
      Copies.map(O.result(), header(B, O.Code, First));
    } else {
      Value *Index = ahead(B, O.operand(1));
      Value *&Element = Elements[{First, Index}];
      if (!Element || Element->Ty != O.result()->Ty) {
        BailIf(B.invert(B.test(Opcode::Below, Index,
                               header(B, Opcode::CountElements, First))));
        Element = B.emit(O.Code, O.result()->Ty, {First, Index})->result();
      }
      Copies.map(O.result(), Element);
    }
  }

  /// The checks that have been made become constant, for `simplify` to remove.
  void finish(Builder &B) {
    for (Op *O : Moved)
      if (O->is(Opcode::If))
        O->Operands[0] = B.boolean(false);
    walkLive(Loop.body(), [&](Op &O) {
      if (findsRow(O) && isInvariant(O.operand(0)))
        O.Operands.push_back(
            header(B.at(O.Loc), Opcode::RowAddress, ahead(B, O.operand(0))));
    });
    if (!Moved.empty())
      walk(Loop.body(), [&](Op &O) {
        for (Value *&V : O.Operands)
          V = Copies[V];
      });
    B.append(&Loop);
  }

  Context &C;
  Op &Loop;
  DenseSet<const Value *> Inside, Invariant;
  SmallVector<Type> Stored;
  bool HasInnerLoop = false;
  bool MayTest = false;
  SmallVector<Op *> Moved;
  Cloner Copies{C.M};
  std::map<std::tuple<Opcode, TypeKind, Values>, Value *> Computed;
  DenseMap<std::pair<Opcode, Value *>, Value *> Headers;
  DenseMap<std::pair<Value *, Value *>, Value *> Elements;
};

void hoistIn(Context &C, Region &R, unsigned &Budget) {
  Region Out;
  Builder B(C.M, Out);
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      hoistIn(C, Inner, Budget);
    if (O->is(Opcode::Loop) && !O->NoTransform)
      ElementHoister(C, *O).hoist(B, Budget);
    else
      B.append(O);
  }
  R = std::move(Out);
}

} // namespace

bool hoistElements(Context &C) {
  if (!C.M.hasCollections())
    return false;
  for (Function *F : C.M.Functions) {
    unsigned Budget = thresholds::LoopBudgetOfFunction;
    hoistIn(C, F->Body, Budget);
  }
  return true;
}

} // namespace lilac::transform
