// Lowers expressions to Core.

#include "Lowering.h"

#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace lilac::script {
using core::Comparison;
using core::Service;
using core::Type;
using core::Value;

Value *Lowering::use(const Expr &E) {
  Value *V = B.at(E.Loc).get(variable(E.Named.Key));
  if (!Whole.Uses.EarlyReads.contains(&E))
    return V;
  // The checker has warned of a name that nothing sets.
  constexpr StringRef Undefined = "undefined variable";
  trapIf(is(V, Unset),
         Whole.Uses.SetAnywhere.contains(E.Named.Key) ? Undefined : "",
         [&] { trap(Undefined, {E.Named.Written, " has no value yet"}); });
  return V;
}

core::Values Lowering::operands(const Expr &E) {
  core::Values All;
  for (const Expr *Operand : E.Operands)
    All.push_back(expression(*Operand));
  B.at(E.Loc);
  return All;
}

Value *Lowering::uncheckedCall(const Expr &E) {
  core::Values Given = operands(E);
  for (Value *&V : Given)
    V = tagged(V);
  for (StringRef Key : Whole.Uses.of(E.Callee).Passed)
    Given.push_back(global(Key));
  return B.call(Whole.Functions[isGuarded()].at(E.Callee), Given);
}

Value *Lowering::call(const Expr &E) {
  if (!E.Callee)
    return builtin(E.Routine, operands(E));
  Value *Result = uncheckedCall(E);
  if (isGuarded())
    propagate(Result);
  return Result;
}

Value *Lowering::callAsOperand(const Expr &E) {
  Value *Result = call(E);
  auto Zero = [&] { return whole(B.integer(0)); };
  if (!Result)
    return Zero();
  if (!E.Callee || !Whole.Uses.of(E.Callee).MayGiveNothing)
    return Result;
  return chooseOperand(is(Result, Unset), Zero, [&] { return Result; });
}

Value *Lowering::condition(const Expr &E) {
  Value *V = expression(E);
  if (V->Ty == Type::boolean())
    return V;
  B.at(E.Loc);
  return opposite(isZero(numberOf(V, "a condition")));
}

Value *Lowering::sum(Value *Left, Value *Right) {
  auto Joined = [&] {
    Value *First = textOf(Left);
    return B.runtime(Service::joinStrings, {First, textOf(Right)});
  };
  auto OfLists = [&] {
    const auto Quiet = withoutWarnings();
    trapUnless(
        areBoth(Left, Right, List), TypeMismatch,
        {Left, " + ", Right,
         ", but '+' needs two numbers, two lists, or a string on one side"});
    return box(B.runtime(Service::joinLists, {as(Left, List), as(Right, List)}),
               List);
  };
  auto OfOthers = [&] {
    if (!mayBe(Collection))
      return Joined();
    Value *First = is(Left, String);
    return chooseOperand(either(First, is(Right, String)), Joined, OfLists);
  };
  return chooseOperand(
      areBoth(Left, Right, Number),
      [&] { return arithmetic(Operator::Add, Left, Right); }, OfOthers);
}

static Comparison comparisonOf(Operator Op) {
  switch (Op) {
  case Operator::Equal:
    return Comparison::Equal;
  case Operator::NotEqual:
    return Comparison::NotEqual;
  case Operator::Less:
    return Comparison::Less;
  case Operator::LessEqual:
    return Comparison::LessEqual;
  case Operator::Greater:
    return Comparison::Greater;
  default:
    return Comparison::GreaterEqual;
  }
}

Value *Lowering::comparison(Operator Op, Value *Left, Value *Right) {
  const Comparison How = comparisonOf(Op);
  const bool Orders = How != Comparison::Equal && How != Comparison::NotEqual;
  auto OfNumbers = [&] { return compareNumbers(How, Left, Right); };
  auto Answer = [&](Value *Same) {
    return How == Comparison::Equal ? Same : B.invert(Same);
  };
  auto OfStrings = [&] {
    Value *Both[] = {as(Left, String), as(Right, String)};
    return Orders ? B.compare(How, B.runtime(Service::compareStrings, Both),
                              B.integer(0))
                  : Answer(B.runtime(Service::equalStrings, Both));
  };
  auto OfOthers = [&] {
    Value *AreLists = areBoth(Left, Right, List);
    Value *AreAlike = either(AreLists, areBoth(Left, Right, Map));
    auto Unlike = [&] { return B.boolean(How == Comparison::NotEqual); };
    if (Orders) {
      const auto Quiet = withoutWarnings();
      trapIf(AreAlike, TypeMismatch,
             {Left, " ", spelling(Op), " ", Right, ", but ", KindOf{Left},
              "s have no order"});
      return Unlike();
    }
    return choose(
        AreAlike,
        [&] {
          return Answer(B.runtime(Service::equalCollections,
                                  {collectionOf(Left), collectionOf(Right)}));
        },
        Unlike);
  };
  Value *AreNumbers = areBoth(Left, Right, Number);
  Value *AreStrings = areBoth(Left, Right, String);
  if (Whole.Spoken == Dialect::EasyLang)
    return choose(AreNumbers, OfNumbers,
                  [&] { return choose(AreStrings, OfStrings, OfOthers); });
  trapUnless(either(AreNumbers, AreStrings), TypeMismatch,
             {Left, " ", spelling(Op), " ", Right,
              ", but a number cannot be compared with a string"});
  return AreStrings->is(0) ? OfNumbers()
                           : choose(AreNumbers, OfNumbers, OfStrings);
}

Value *Lowering::testOfKind(const Expr &E) {
  const Expr &Asked = *E.Operands[0];
  const Expr &Word = *E.Operands[1];
  if ((E.Op != Operator::Equal && E.Op != Operator::NotEqual) ||
      Asked.Is != Expr::Form::Call || Asked.Callee ||
      Asked.Routine != Builtin::Kind || Word.Is != Expr::Form::String)
    return nullptr;
  Value *Has = is(operands(Asked).front(), StringSwitch<KindSet>(Word.Bytes)
                                               .Case("number", Number)
                                               .Case("string", String)
                                               .Case("list", List)
                                               .Case("map", Map)
                                               .Default(0));
  return E.Op == Operator::Equal ? Has : opposite(Has);
}

/// For `a + b + c`, these are `a`, `a + b` and the whole.
static SmallVector<const Expr *> partialSums(const Expr &E) {
  SmallVector<const Expr *> Sums;
  for (const Expr *Left = &E;; Left = Left->Operands[0]) {
    Sums.push_back(Left);
    if (Left->Is != Expr::Form::Binary || Left->Op != Operator::Add)
      break;
  }
  std::ranges::reverse(Sums);
  return Sums;
}

/// A string grows in place only if nothing else refers to it. But its place
/// must keep it until no more of the sum can trap. So if the first term is a
/// string, the others are joined first.
std::optional<Lowering::Appending> Lowering::appending(const Expr &E,
                                                       Expr::Form Start) {
  const SmallVector<const Expr *> Sums = partialSums(E);
  if (Sums.size() < 2 || Sums.front()->Is != Start)
    return std::nullopt;
  Appending Parts;
  Parts.First = expression(*Sums.front());
  Parts.IsText = is(Parts.First, String);
  Parts.Rest = chooseOperand(
      Parts.IsText, [&] { return B.string(""); }, [&] { return Parts.First; });
  for (const Expr *Sum : drop_begin(Sums)) {
    Value *Term = expression(*Sum->Operands[1]);
    B.at(Sum->Loc);
    Parts.Rest = sum(Parts.Rest, Term);
  }
  return Parts;
}

Value *Lowering::appended(const Appending &Parts, core::Builder::Body Vacate) {
  return tagged(chooseOperand(
      Parts.IsText,
      [&] {
        if (Vacate)
          Vacate();
        return B.runtime(Service::joinStrings,
                         {as(Parts.First, String), as(Parts.Rest, String)});
      },
      [&] { return Parts.Rest; }));
}

Value *Lowering::binary(const Expr &E) {
  if (Value *Test = testOfKind(E))
    return Test;
  if (E.Op == Operator::And || E.Op == Operator::Or) {
    auto Second = [&] { return condition(*E.Operands[1]); };
    auto Decided = [&] { return B.boolean(E.Op == Operator::Or); };
    Value *First = condition(*E.Operands[0]);
    return E.Op == Operator::And ? choose(First, Second, Decided)
                                 : choose(First, Decided, Second);
  }
  core::Values Both = operands(E);
  switch (E.Op) {
  case Operator::Add:
    return sum(Both[0], Both[1]);
  case Operator::Subtract:
  case Operator::Multiply:
  case Operator::Divide:
  case Operator::Remainder:
    trapUnless(areBoth(Both[0], Both[1], Number), TypeMismatch,
               {Both[0], " ", spelling(E.Op), " ", Both[1], ", but '",
                spelling(E.Op), "' needs two numbers"});
    return arithmetic(E.Op, Both[0], Both[1]);
  default:
    return comparison(E.Op, Both[0], Both[1]);
  }
}

Value *Lowering::expression(const Expr &E) {
  switch (E.Is) {
  case Expr::Form::Number:
    return numberLiteral(E);
  case Expr::Form::String:
    return B.string(E.Bytes);
  case Expr::Form::Variable:
    return use(E);
  case Expr::Form::Index: {
    core::Values Both = operands(E);
    return index(Both[0], Both[1]);
  }
  case Expr::Form::Call:
    return callAsOperand(E);
  case Expr::Form::Unary:
    return E.Op == Operator::Not ? opposite(condition(*E.Operands.front()))
                                 : sign(E);
  case Expr::Form::Binary:
    return binary(E);
  case Expr::Form::List:
    return listLiteral(E);
  case Expr::Form::Map:
    return mapLiteral(E);
  case Expr::Form::Choice:
    return choose(
        condition(*E.Operands[0]),
        [&] { return tagged(expression(*E.Operands[1])); },
        [&] { return tagged(expression(*E.Operands[2])); });
  }
  llvm_unreachable("unknown expression");
}

} // namespace lilac::script
