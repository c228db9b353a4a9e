// Translates expressions to Core. All operands are evaluated, left to right,
// before the kind of any is checked.

#include "Lowering.h"

#include "llvm/Support/CheckedArithmetic.h"

using namespace llvm;

namespace lilac::basic {

using core::Comparison;
using core::Opcode;
using core::Service;
using core::Value;

Operand Lowering::expect(const Expr &E, KindSet Kinds, const Twine &What) {
  return require(expression(E), Kinds, What);
}

Value *Lowering::condition(const Expr &E) {
  return expect(E, Bits, "a condition").V;
}

Operand Lowering::number(Value *V) {
  return {V, Numbers,
          V->IsConstant ? core::Range::exactly(V->Bits) : core::Range::word()};
}

Operand Lowering::result(Value *Exact) {
  if (!Globals.IsHopper3)
    return number(Exact);
  if (Exact->IsConstant)
    return number(B.integer(SignExtend64<32>(Exact->Bits)));
  return {wrap(Exact, Type::Long), Numbers, rangeOf(Type::Long)};
}

/// An array is passed by reference, so it is as the later operands leave it.
SmallVector<Operand, 3> Lowering::expressions(ArrayRef<const Expr *> List) {
  SmallVector<Operand, 3> Operands;
  for (const Expr *Each : List)
    Operands.push_back(expression(*Each));
  if (Globals.HasImport)
    for (auto [Each, Held] : zip(List, Operands))
      if (Each->Is == Expr::Form::Name && (Held.Kinds & DataArrays))
        Held = load(*Each->Sym);
  return Operands;
}

Operand Lowering::expression(const Expr &E) {
  SmallVector<Operand, 3> Operands = expressions(E.Operands);
  B.at(E.Loc);
  switch (E.Is) {
  case Expr::Form::Literal:
    if (E.Op == Tok::Text)
      return {B.string(E.Text), Strings};
    return {B.module().constant(payloadOf(E.literalKind()), E.Number),
            only(E.literalKind()), core::Range::exactly(E.Number)};
  case Expr::Form::Name:
    return load(*E.Sym);
  case Expr::Form::Call:
    return E.Intrinsic ? builtin(E, Operands) : call(E, Operands);
  case Expr::Form::Index:
    return element(Operands[0], Operands[1]);
  case Expr::Form::Unary:
    return unary(E.Op, Operands[0]);
  case Expr::Form::Binary:
    return binary(E.Op, Operands[0], Operands[1]);
  case Expr::Form::Invalid:
    break;
  }
  llvm_unreachable("a program with errors is not lowered");
}

Operand Lowering::load(const Symbol &Sym) {
  if (Value *Known = Globals.Constants.lookup(&Sym))
    return {Known, Sym.kinds(), core::Range::exactly(Known->Bits)};
  return {B.get(slot(Sym)), Sym.kinds(), Globals.numbersOf(Sym.Ty)};
}

/// The kinds of the elements of these strings and arrays.
static KindSet elementKinds(KindSet Containers) {
  KindSet Result = Containers & Strings ? Chars : 0;
  for (const KindSet Array : OperandBuilder::each(Containers & Arrays))
    Result |= kindsOf(elementOf(firstOf(Array)));
  return Result;
}

Operand Lowering::element(const Operand &Container, const Operand &Position) {
  const Operand Checked =
      require(Container, Strings | Arrays, "what is indexed");
  Value *Index = require(Position, Numbers, "an index").V;
  auto Load = [&](const Operand &Known) -> Operand {
    if (Known.Kinds == Strings) {
      B.emit(Opcode::CheckIndex, {}, {Index, length(Known)});
      return {B.runtime(Service::stringByte, {Known.V, Index}), Chars};
    }
    const Type Ty = elementOf(firstOf(Known.Kinds));
    Value *Loaded = B.load(Known.V, Index);
    if (Ty == Type::Bit)
      Loaded = B.compare(Comparison::NotEqual, Loaded, B.integer(0));
    return {Loaded, kindsOf(Ty), rangeOf(Ty)};
  };
  return dispatch(Checked, each(Checked.Kinds), elementKinds(Checked.Kinds),
                  Load);
}

Operand Lowering::call(const Expr &E, ArrayRef<Operand> Arguments) {
  Globals.HasCalled = true;
  core::Values Boxed;
  for (const Operand &Argument : Arguments)
    Boxed.push_back(widen(Argument, Anything));
  return {Globals.Importers.contains(E.Sym)
              ? callImporter(E, Boxed)
              : B.call(Globals.Functions.lookup(E.Sym), Boxed),
          Scalars};
}

Operand Lowering::unary(Tok Operator, const Operand &O) {
  const KindSet Wanted = Operator == Tok::Not ? Bits : Numbers;
  const bool MayBeCured = Operator == Tok::Not && !Globals.IsHopper3;
  Value *V =
      require(O, Wanted, "the operand of " + describe(Operator),
              MayBeCured ? "; with --std=hopper3, NOT takes a whole comparison"
                         : "")
          .V;
  if (Operator != Tok::Minus)
    return {B.invert(V), Wanted};
  return result(V->IsConstant && !V->is(INT64_MIN)
                    ? B.integer(-V->Bits)
                    : B.negate(V, arithmeticMode()));
}

Operand Lowering::binary(Tok Operator, Operand Left, Operand Right) {
  SmallVector<KindSet, 4> Groups = operandGroups(Operator);
  if (is_contained(Groups, Bits)) {
    const bool OnlyBits = Groups.size() == 1;
    if (Left.IsPin && (OnlyBits || Right.Kinds == Bits))
      Left = pinAsBit(Left);
    if (Right.IsPin && (OnlyBits || Left.Kinds == Bits))
      Right = pinAsBit(Right);
  }
  const KindSet Fallback = Groups.front();
  erase_if(Groups, [&](KindSet Group) {
    return !(Left.Kinds & Group) || !(Right.Kinds & Group);
  });
  if (Groups.empty())
    Groups.push_back(Fallback);
  checkOperands(Operator, Groups, Left, Right);
  KindSet Result = 0;
  KindSet Taken = 0;
  for (const KindSet Group : Groups) {
    Result |= resultOf(Operator, Group);
    Taken |= Group;
  }
  return dispatch(
      narrow(Left, Taken), Groups, Result, [&](const Operand &Known) {
        const KindSet Group =
            *find_if(Groups, [&](KindSet Each) { return Each & Known.Kinds; });
        return apply(Operator, Known, narrow(Right, Group));
      });
}

/// Traps unless both operands are within one of `Groups`.
void Lowering::checkOperands(Tok Operator, ArrayRef<KindSet> Groups,
                             const Operand &Left, const Operand &Right) {
  Value *Agree = nullptr;
  for (const KindSet Group : Groups) {
    if (!((Left.Kinds | Right.Kinds) & ~Group))
      return;
    Value *First = has(Left, Group);
    Value *Second = has(Right, Group);
    Value *Both = Second->is(1) ? First : Second;
    if (!First->is(1) && !Second->is(1))
      Both = B.binary(Opcode::And, First, Second);
    Agree = Agree ? B.binary(Opcode::Or, Agree, Both) : Both;
  }
  mismatchIf(B.invert(Agree),
             describe(Operator) + " takes " + describeOperands(Operator) +
                 ", not ",
             {Left, Right});
}

/// The operands are within one of the operator's groups.
Operand Lowering::apply(Tok Operator, const Operand &Left,
                        const Operand &Right) {
  if (isComparison(Operator))
    return {compare(Operator, Left, Right), Bits};
  if (Left.Kinds & Texts)
    return join(Left, Right);
  if (Operator == Tok::And || Operator == Tok::Amp)
    return {B.binary(Opcode::And, Left.V, Right.V), Left.Kinds};
  if (Operator == Tok::Or || Operator == Tok::Bar)
    return {B.binary(Opcode::Or, Left.V, Right.V), Left.Kinds};
  return arithmetic(Operator, Left.V, Right.V);
}

/// Constants are folded, so that a `CONST` or a `STEP` made of them is one too.
Operand Lowering::arithmetic(Tok Operator, Value *Left, Value *Right) {
  auto Emit = [&](Opcode Code, std::optional<int64_t> Folded) {
    if (Left->IsConstant && Right->IsConstant && Folded)
      return result(B.integer(*Folded));
    Value *Exact = B.arithmetic(Code, Left, Right, arithmeticMode());
    if (Code == Opcode::Mul && Exact->Def->mayTrap())
      Exact->Def->Advice = "with --std=hopper3, numbers wrap in 32 bits";
    return result(Exact);
  };
  const int64_t L = Left->Bits;
  const int64_t R = Right->Bits;
  switch (Operator) {
  case Tok::Plus:
    return Emit(Opcode::Add, checkedAdd(L, R));
  case Tok::Minus:
    return Emit(Opcode::Sub, checkedSub(L, R));
  case Tok::Star:
    return Emit(Opcode::Mul, checkedMul(L, R));
  case Tok::Slash:
    return Emit(Opcode::Div, R > 0 ? std::optional(L / R) : std::nullopt);
  default:
    return Emit(Opcode::Rem, R > 0 ? std::optional(L % R) : std::nullopt);
  }
}

static Comparison comparisonFor(Tok Operator) {
  switch (Operator) {
  case Tok::Equal:
    return Comparison::Equal;
  case Tok::NotEqual:
    return Comparison::NotEqual;
  case Tok::Less:
    return Comparison::Less;
  case Tok::LessEqual:
    return Comparison::LessEqual;
  case Tok::Greater:
    return Comparison::Greater;
  default:
    return Comparison::GreaterEqual;
  }
}

Value *Lowering::compare(Tok Operator, const Operand &Left,
                         const Operand &Right) {
  const Comparison How = comparisonFor(Operator);
  if (Left.Kinds != Strings)
    return B.compare(How, Left.V, Right.V);
  if (How != Comparison::Equal && How != Comparison::NotEqual)
    return B.compare(How, B.runtime(Service::compareStrings, {Left.V, Right.V}),
                     B.integer(0));
  Value *Same = B.runtime(Service::equalStrings, {Left.V, Right.V});
  return How == Comparison::Equal ? Same : B.invert(Same);
}

Operand Lowering::join(const Operand &Left, const Operand &Right) {
  Value *Head = toString(Left);
  return dispatch(Right, {Chars, Strings}, Strings, [&](const Operand &Tail) {
    const Service Join =
        Tail.Kinds == Chars ? Service::appendByte : Service::joinStrings;
    return Operand{B.runtime(Join, {Head, Tail.V}), Strings};
  });
}

} // namespace lilac::basic
