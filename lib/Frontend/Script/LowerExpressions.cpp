// Lowers expressions to Core.

#include "Lowering.h"

#include "lilac/Source/Sources.h"

using namespace llvm;

namespace lilac::script {
using core::Comparison;
using core::Opcode;
using core::Service;
using core::Type;
using core::Value;

Value *Lowering::use(const Expr &E) {
  Value *V = B.at(E.Loc).get(variable(E.Named.Key));
  // The checker has warned of a name that nothing sets.
  if (Whole.Uses.EarlyReads.contains(&E))
    trapIf(is(V, Unset), "undefined variable",
           {Whole.File.text(E.Named.Loc), " has no value yet"},
           Whole.Uses.SetAnywhere.contains(E.Named.Key));
  return V;
}

core::Values Lowering::operands(const Expr &E) {
  core::Values All;
  for (const Expr *Operand : E.Operands)
    All.push_back(expression(*Operand));
  B.at(E.Loc);
  return All;
}

Value *Lowering::call(const Expr &E) {
  core::Values Arguments = operands(E);
  for (Value *&V : Arguments)
    V = tagged(V);
  for (StringRef Key : Whole.Uses.of(E.Callee).Passed)
    Arguments.push_back(global(Key));
  return B.call(Whole.Functions.at(E.Callee), Arguments);
}

Value *Lowering::callAsOperand(const Expr &E) {
  Value *Result = call(E);
  if (!Whole.Uses.of(E.Callee).MayGiveNothing)
    return Result;
  return B.choose(
      is(Result, Unset), [&] { return tagged(B.real(0)); },
      [&] { return Result; });
}

Value *Lowering::condition(const Expr &E) {
  Value *V = expression(E);
  if (V->Ty == Type::boolean())
    return V;
  B.at(E.Loc);
  return opposite(isZero(numberOf(V, "a condition")));
}

Value *Lowering::unary(const Expr &E) {
  if (E.Op == Operator::Not)
    return opposite(condition(*E.Operands.front()));
  Value *X =
      numberOf(operands(E).front(), "what follows '" + spelling(E.Op) + "'");
  if (E.Op == Operator::Plus)
    return X;
  return X->IsConstant ? B.real(-X->real()) : B.unary(Opcode::RealNeg, X);
}

Value *Lowering::sum(Value *Left, Value *Right) {
  Value *Adds = areBoth(Left, Right, Number);
  auto Result = [&](Value *V) { return Adds->IsConstant ? V : tagged(V); };
  return choose(
      Adds,
      [&] {
        Value *X = as(Left, Number);
        return Result(B.binary(Opcode::RealAdd, X, as(Right, Number)));
      },
      [&] {
        return Result(
            B.runtime(Service::joinStrings, {textOf(Left), textOf(Right)}));
      });
}

Value *Lowering::arithmetic(Operator Op, Value *Left, Value *Right) {
  StringRef Sign = spelling(Op);
  trapUnless(
      areBoth(Left, Right, Number), "type mismatch",
      {Left, " ", Sign, " ", Right, ", but '", Sign, "' needs two numbers"});
  Value *X = as(Left, Number);
  Value *Y = as(Right, Number);
  if (Op == Operator::Subtract || Op == Operator::Multiply)
    return B.binary(
        Op == Operator::Subtract ? Opcode::RealSub : Opcode::RealMul, X, Y);
  auto CheckDivisor = [&] {
    if (Right->Ty != Type::string())
      trapIf(isZero(Y), "division by zero", {X, " ", Sign, " 0"});
  };
  if (Op == Operator::Divide || Y->IsConstant) {
    CheckDivisor();
    return Op == Operator::Divide ? B.binary(Opcode::RealDiv, X, Y)
                                  : B.runtime(Service::realRemainder, {X, Y});
  }
  // A zero divisor gives NaN, which is the cheaper thing to test for.
  Value *Rest = B.runtime(Service::realRemainder, {X, Y});
  B.ifThen(B.invert(B.test(Opcode::RealEqual, Rest, Rest)), CheckDivisor)
      ->IsRare = true;
  return Rest;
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
  auto OfNumbers = [&] {
    Value *X = as(Left, Number);
    return B.compare(How, X, as(Right, Number));
  };
  auto OfStrings = [&] {
    Value *Both[] = {as(Left, String), as(Right, String)};
    if (How != Comparison::Equal && How != Comparison::NotEqual)
      return B.compare(How, B.runtime(Service::compareStrings, Both),
                       B.integer(0));
    Value *Same = B.runtime(Service::equalStrings, Both);
    return How == Comparison::Equal ? Same : B.invert(Same);
  };
  Value *AreNumbers = areBoth(Left, Right, Number);
  Value *AreStrings = areBoth(Left, Right, String);
  if (Whole.Spoken == Dialect::EasyLang)
    return choose(AreNumbers, OfNumbers, [&] {
      return choose(AreStrings, OfStrings,
                    [&] { return B.boolean(How == Comparison::NotEqual); });
    });
  trapUnless(either(AreNumbers, AreStrings), "type mismatch",
             {Left, " ", spelling(Op), " ", Right,
              ", but a number cannot be compared with a string"});
  return AreStrings->is(0) ? OfNumbers()
                           : choose(AreNumbers, OfNumbers, OfStrings);
}

Value *Lowering::binary(const Expr &E) {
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
    return arithmetic(E.Op, Both[0], Both[1]);
  default:
    return comparison(E.Op, Both[0], Both[1]);
  }
}

Value *Lowering::expression(const Expr &E) {
  switch (E.Is) {
  case Expr::Form::Number:
    return B.real(E.Number);
  case Expr::Form::String:
    return B.string(E.Bytes);
  case Expr::Form::Variable:
    return use(E);
  case Expr::Form::Index: {
    core::Values Both = operands(E);
    return character(Both[0], Both[1]);
  }
  case Expr::Form::Call:
    return E.Callee ? callAsOperand(E) : builtin(E.Routine, operands(E));
  case Expr::Form::Unary:
    return unary(E);
  case Expr::Form::Binary:
    return binary(E);
  case Expr::Form::Choice:
    return choose(
        condition(*E.Operands[0]),
        [&] { return tagged(expression(*E.Operands[1])); },
        [&] { return tagged(expression(*E.Operands[2])); });
  }
  llvm_unreachable("unknown expression");
}

} // namespace lilac::script
