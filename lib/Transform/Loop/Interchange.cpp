// Loop interchange, for a perfect nest that walks down the columns of a matrix:
//
//   for (j : n) { for (i : m) { a[i*n + j] := a[i*n + j] + b[i] } }
//     =>   if (<guards>) for (i : m) { for (j : n) { ... } }
//          <the original nest, for the iterations that are left>
//
// Guards show that no dependence runs forward in one loop and backward in the
// other, so each iteration sees the values that it saw before. They also cover
// the checks of polynomials. Any other check must come before the iteration's
// stores, and ends the copy if it may fail. The original nest then runs the
// rest of each column in its own order, and so meets the first trap. The
// console would see the stores that came too early, so the pass does not run
// there.

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Transform/Loop/InnerLoops.h"
#include "lilac/Transform/Loop/NestGuards.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Assertions.h"
#include "lilac/Transform/Utils/Speculate.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::LoopShape;

namespace {

/// A column is an iteration of the outer loop, and a row one of the inner.
class Interchanger {
public:
  Interchanger(Context &C, Op &Loop)
      : C(C), Outer(Loop), Shape(Loop), Nest(Shape) {}

  bool isSuitable();
  void install();

private:
  /// How the copy ends where a check may fail: with its row and its column.
  struct Bail {
    Op *Target;
    Values Position;
  };

  bool isPerfect();
  bool admit(const Region &R, bool IsUnconditional);
  bool isGuarded(const Op &O, bool IsUnconditional) const;
  std::optional<int64_t> rowStride(Value *Index) const;
  Value *atRow(LoopVersioning &Guards, Value *V, Value *Counter);
  void guardDependence(LoopVersioning &Guards, NestGuards &Ahead, Op &Store,
                       Op &Other);
  void copy(Builder &B, Cloner &Copies, ArrayRef<Op *> Ops, const Bail &Stop);
  void resume(Value *Rows, Value *Columns);

  Context &C;
  Op &Outer;
  LoopShape Shape;
  analysis::LoopNest Nest;
  Op *Inner = nullptr;
  const analysis::Counter *Row = nullptr;
  /// One iteration of the nest, without exits and jumps.
  Region Body;
  SmallVector<Op *> Accesses;
  /// The checks that guards cover.
  SmallVector<Op *> Guarded;
  bool HasStored = false;
};

} // namespace

/// Each loop carries just its counter, and the rows are the same in each
/// column.
bool Interchanger::isPerfect() {
  auto Found = find_if(Outer.body(), [](Op *O) { return O->is(Opcode::Loop); });
  if (Found == Outer.body().end() || Outer.Carried.size() != 1 ||
      Shape.exits().size() != 1 || Shape.hasEarlyExit() ||
      std::abs(Shape.strideOf(Outer.Carried[0]).value_or(0)) != 1)
    return false;
  // Other exits give a count that may fall short of the last column.
  if (Shape.exits().front().IsSquared || Shape.exits().front().Step != 1)
    return false;
  Inner = *Found;
  Row = Nest.counterOf(*Inner);
  if (!Row || !Nest.isUniform(*Inner) || Inner->Carried.size() != 1 ||
      !Inner->Results.empty() || std::abs(Row->Step) != 1 ||
      !Shape.isInvariant(Row->First) || !Shape.isInvariant(Row->Limit))
    return false;
  Op *Exit = Shape.exits().front().If;
  for (Op *O : drop_end(Outer.body())) {
    if (O == Inner)
      copy_if(drop_end(Inner->body()), std::back_inserter(Body),
              [&](Op *Own) { return Own != Row->Exit->If; });
    else if (O->is(OpClass::Assertion) || O == Exit)
      continue;
    else if (O->is(OpClass::Structure) || O->is(OpClass::Acts) ||
             (O->is(Opcode::Load) && Shape.mayWrite(O->operand(0))))
      return false;
    else
      Body.push_back(O);
  }
  return find(Outer.body(), Exit) < Found;
}

bool Interchanger::isGuarded(const Op &O, bool IsUnconditional) const {
  if (O.is(Opcode::CheckIndex))
    return IsUnconditional && Nest.isPolynomial(O.operand(0)) &&
           Shape.isInvariant(O.operand(1));
  if (O.is(Opcode::CheckDivisor))
    return Shape.isInvariant(O.operand(0));
  return Nest.isPolynomial(O.result());
}

bool Interchanger::admit(const Region &R, bool IsUnconditional) {
  return all_of(R, [&](Op *O) {
    if (O->is(OpClass::Jump) || O->is(OpClass::Assertion))
      return !O->is(Opcode::Unreachable);
    if (O->takesBig() || O->is(Opcode::Loop) ||
        any_of(O->Results, [](Value *V) { return V->Ty.isCounted(); }))
      return false;
    // A test of the column alone may skip it whole, as the loops stand.
    if (O->is(Opcode::If) && Nest.shapeOf(*Inner).isInvariant(O->operand(0)))
      return false;
    if (O->is(OpClass::Structure))
      return all_of(O->Regions,
                    [&](const Region &Arm) { return admit(Arm, false); });
    if (O->is(Opcode::Load) || O->is(Opcode::Store)) {
      Accesses.push_back(O);
      HasStored |= O->is(Opcode::Store);
      return !Shape.defines(O->operand(0)) &&
             O->operand(0)->Ty.element() == Type::integer();
    }
    if (O->speculation() == Speculation::InPlace)
      return false;
    bool IsCovered = (O->mayTrap() || O->is(OpClass::Arithmetic)) &&
                     isGuarded(*O, IsUnconditional);
    if (IsCovered)
      Guarded.push_back(O);
    return IsCovered || !O->mayTrap() || !HasStored;
  });
}

std::optional<int64_t> Interchanger::rowStride(Value *Index) const {
  return Nest.shapeOf(*Inner).strideOf(Index);
}

/// It pays if more accesses then move by one element than did before.
bool Interchanger::isSuitable() {
  if (!isPerfect() || !admit(Body, true) || !HasStored ||
      Accesses.size() > thresholds::MostInterchangedAccesses)
    return false;
  auto IsNear = [](std::optional<int64_t> Stride) {
    return Stride && std::abs(*Stride) <= 1;
  };
  int Gain = 0;
  for (Op *O : Accesses) {
    Value *Index = O->operand(1);
    Gain += IsNear(Nest.strideOf(Index)) - IsNear(rowStride(Index));
  }
  return Gain > 0;
}

/// A polynomial in the first column, where the counter is `Counter`.
Value *Interchanger::atRow(LoopVersioning &Guards, Value *V, Value *Counter) {
  Builder &B = Guards.builder();
  if (V == Row->Variable || Shape.isInvariantOrAffine(V))
    return V == Row->Variable ? Counter : Guards.first(V);
  const Op &O = *V->Def;
  Value *Left =
      O.is(Opcode::Neg) ? B.integer(0) : atRow(Guards, O.operand(0), Counter);
  return B.wrapping(O.is(Opcode::Neg) ? Opcode::Sub : O.Code, Left,
                    atRow(Guards, O.Operands.back(), Counter));
}

/// Say that both indexes move by 1 with the column and by `Width` with the row,
/// and start `Gap` apart. They meet `c` columns and `r` rows apart if `Gap` is
/// `c + r * Width`. In rows as wide as the nest, there are two such pairs at
/// most.
void Interchanger::guardDependence(LoopVersioning &Guards, NestGuards &Ahead,
                                   Op &Store, Op &Other) {
  Value *Indexes[] = {Store.operand(1), Other.operand(1)};
  int64_t Stride = Nest.strideOf(Indexes[0]).value_or(INT64_MAX);
  bool AreAffine = all_of(Indexes, [&](Value *V) {
    return Nest.isPolynomial(V) && Nest.strideOf(V) == Stride &&
           Nest.shapeOf(*Inner).isInvariantOrAffine(V);
  });
  bool IsSame = analysis::isSameExpression(Indexes[0], Indexes[1]);
  // An element for each row, or each column, is updated in the same order.
  if (AreAffine && IsSame && rowStride(Indexes[0]) &&
      (Stride == 0) != (rowStride(Indexes[0]) == 0)) {
    Ahead.boundsOf(Indexes[0]);
    return;
  }
  if (!AreAffine || std::abs(Stride) != 1) {
    Ahead.requireApart(Store.operand(0), Indexes[0], Other.operand(0),
                       Indexes[1]);
    return;
  }
  Builder &B = Guards.builder();
  Value *Zero = B.integer(0);
  auto Minus = [&](Value *X, Value *Y) {
    return Stride > 0 ? Guards.fitting(Opcode::Sub, X, Y)
                      : Guards.fitting(Opcode::Sub, Y, X);
  };
  Value *First = Guards.first(Row->First);
  Value *Second = B.wrapping(Opcode::Add, First, B.integer(Row->Step));
  Values Starts;
  Values Widths;
  for (Value *V : Indexes) {
    Ahead.requireWithin(V, Range::ofSignedBits(56));
    Starts.push_back(atRow(Guards, V, First));
    Widths.push_back(Minus(atRow(Guards, V, Second), Starts.back()));
  }
  Value *Falls = B.test(Opcode::Less, Widths[0], Zero);
  Value *Width =
      B.binary(Opcode::Max,
               B.select(Falls, B.negate(Widths[0], Overflow::Wrap), Widths[0]),
               B.integer(1));
  Value *Collide =
      B.binary(Opcode::Or, B.test(Opcode::NotEqual, Widths[0], Widths[1]),
               B.test(Opcode::Less, Width, Guards.iterations()));
  Value *Gap = Minus(Starts[0], Starts[1]);
  Value *Rows = B.wrapping(Opcode::Div, Gap, Width);
  Value *Rest = B.wrapping(Opcode::Rem, Gap, Width);
  Value *Toward =
      B.select(B.test(Opcode::Less, Rest, Zero), B.integer(-1), B.integer(1));
  for (auto [Across, Down] :
       {std::pair(Rest, Rows),
        std::pair(B.wrapping(Opcode::Sub, Rest,
                             B.wrapping(Opcode::Mul, Toward, Width)),
                  B.wrapping(Opcode::Add, Rows, Toward))}) {
    Value *Size =
        B.binary(Opcode::Max, Across, B.negate(Across, Overflow::Wrap));
    Value *Opposed = B.binary(
        Opcode::Xor, Falls,
        B.test(Opcode::Less, B.binary(Opcode::Xor, Across, Down), Zero));
    for (Value *Holds : {B.test(Opcode::Less, Size, Guards.iterations()),
                         B.test(Opcode::NotEqual, Across, Zero),
                         B.test(Opcode::NotEqual, Down, Zero)})
      Opposed = B.binary(Opcode::And, Opposed, Holds);
    Collide = B.binary(Opcode::Or, Collide, Opposed);
  }
  if (Store.operand(0) != Other.operand(0))
    Collide =
        B.binary(Opcode::And, Collide,
                 B.test(Opcode::SameArray, Store.operand(0), Other.operand(0)));
  Guards.require(B.invert(Collide));
}

void Interchanger::copy(Builder &B, Cloner &Copies, ArrayRef<Op *> Ops,
                        const Bail &Stop) {
  auto BailIf = [&](Value *Failed) {
    B.leaveIf(Failed, Stop.Target, Stop.Position)->IsRare = true;
  };
  for (Op *O : Ops) {
    Op *Own = Copies.cloneShell(*O);
    for (auto [From, To] : zip(O->Regions, Own->Regions)) {
      Builder Nested(C.M, To);
      copy(Nested, Copies, From, Stop);
    }
    B.at(O->Loc);
    bool IsGuarded = is_contained(Guarded, O);
    if (!O->mayTrap()) {
      B.append(Own);
      continue;
    }
    if (!IsGuarded)
      testInsteadOfTrapping(B, *Own, BailIf);
    else if (Own->is(OpClass::Arithmetic))
      Own->Mode = Overflow::Never;
    if (Own->is(OpClass::Arithmetic))
      B.append(Own);
    else if (C.Opts.Audit)
      appendAsAssertion(B, *Own);
  }
}

/// Makes the original skip what is done: some rows, and some columns of the
/// next.
void Interchanger::resume(Value *Rows, Value *Columns) {
  Region Start;
  Builder B(C.M, Start);
  Value *Column = Outer.Carried[0];
  Value *Way =
      Shape.strideOf(Column) > 0
          ? B.at(Inner->Loc).wrapping(Opcode::Sub, Column, Outer.operand(0))
          : B.at(Inner->Loc).wrapping(Opcode::Sub, Outer.operand(0), Column);
  Value *Done = B.wrapping(
      Opcode::Add, Rows,
      B.convert(B.test(Opcode::Below, Way, Columns), Type::integer()));
  Inner->Operands[0] =
      B.wrapping(Row->Step > 0 ? Opcode::Add : Opcode::Sub, Row->First, Done);
  Outer.body().insert(find(Outer.body(), Inner), Start.begin(), Start.end());
}

void Interchanger::install() {
  Value *Zero = C.M.integer(0);
  LoopVersioning Guards(C.M, Shape, {Zero, Zero});
  Value *Columns = Guards.countIterations(thresholds::LeastInterchangedColumns);
  NestGuards Ahead(Nest, Guards);
  auto [Low, High] = Ahead.boundsOf(Row->Variable);
  Value *LastRow = Guards.fitting(Opcode::Sub, High, Low);
  Guards.require(Guards.builder().test(Opcode::Less, Zero, LastRow));
  for (Op *O : Guarded)
    Ahead.requireSafe(*O);
  for (auto [Index, Store] : enumerate(Accesses))
    for (auto [OtherIndex, Other] : enumerate(Accesses))
      if (Store->is(Opcode::Store) &&
          (Other->is(Opcode::Load) || OtherIndex <= Index) &&
          mayAlias(Store->operand(0), Other->operand(0)))
        guardDependence(Guards, Ahead, *Store, *Other);

  Region Fast;
  Builder B(C.M, Fast);
  Op *Rows = B.at(Inner->Loc).loop(Zero, [&](Op *Self) {
    Value *Done = Self->Carried[0];
    B.leaveIf(B.test(Opcode::Less, LastRow, Done), Self, {Done, Zero});
    Cloner Copies(C.M);
    Value *Counter = B.wrapping(Row->Step > 0 ? Opcode::Add : Opcode::Sub,
                                Guards.first(Row->First), Done);
    Counter->Known = Row->Variable->Known;
    Copies.map(Row->Variable, Counter);
    copyCounted(B, Copies, Outer, Columns, [&](Value *Column) {
      copy(B, Copies, Body, {Self, {Done, Column}});
    });
    B.repeat(Self, B.wrapping(Opcode::Add, Done, B.integer(1)));
  });
  Rows->inheritOrigin(Outer);
  Op *Copy = Guards.finish(Fast, Rows->Results);
  resume(Copy->Results[0], Copy->Results[1]);
  detachLoop(C.M, Outer);
  Outer.body().insert(Outer.body().begin(), Copy);
}

bool interchangeLoops(Context &C) {
  if (C.M.IsResident)
    return false;
  double Budget = thresholds::NestBudget * analysis::budgetScale(C.M) / 2;
  bool Changed = false;
  forEachOuterLoop(C.M, [&](Op &Loop, Function &, bool) {
    unsigned Cost = sizeOf(Loop.body()) + thresholds::NestOverhead;
    Interchanger Nest(C, Loop);
    if (Cost > Budget || !Nest.isSuitable())
      return false;
    C.Remarks.note(Loop, "interchanged with the loop inside it, so that its "
                         "accesses move along rows");
    Nest.install();
    Budget -= Cost;
    return Changed = true;
  });
  return Changed;
}

} // namespace lilac::transform
