// Translates expressions to Core, left to right.
//
// In a condition, `&&`, `||` and `!` become jumps and not values, so that each
// comparison guards the code after it and the analyses can learn from it.

#include "FunctionLowering.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {

using core::Comparison;
using core::Op;
using core::Opcode;
using core::Value;

static Comparison comparisonFor(Tok Operator) {
  switch (Operator) {
  case Tok::Less:
    return Comparison::Less;
  case Tok::LessEqual:
    return Comparison::LessEqual;
  case Tok::Greater:
    return Comparison::Greater;
  case Tok::GreaterEqual:
    return Comparison::GreaterEqual;
  case Tok::EqualEqual:
    return Comparison::Equal;
  case Tok::BangEqual:
    return Comparison::NotEqual;
  default:
    llvm_unreachable("not a comparison");
  }
}

static Opcode arithmeticFor(Tok Operator) {
  switch (Operator) {
  case Tok::Plus:
    return Opcode::Add;
  case Tok::Minus:
    return Opcode::Sub;
  case Tok::Star:
    return Opcode::Mul;
  case Tok::Slash:
    return Opcode::Div;
  case Tok::Percent:
    return Opcode::Rem;
  case Tok::Caret:
    return Opcode::Pow;
  default:
    llvm_unreachable("not arithmetic");
  }
}

static const BinaryExpr *asShortCircuit(const Expr &E) {
  const auto *Binary = dyn_cast<BinaryExpr>(&E);
  return Binary && Binary->isShortCircuit() ? Binary : nullptr;
}

core::Values FunctionLowering::expressions(ArrayRef<Expr *> List) {
  core::Values Results;
  for (const Expr *E : List)
    Results.push_back(expression(*E));
  return Results;
}

Value *FunctionLowering::expression(const Expr &E) {
  if (const BinaryExpr *Logic = asShortCircuit(E))
    return shortCircuit(*Logic);
  if (const auto *Choice = dyn_cast<ChoiceExpr>(&E))
    return choice(*Choice);
  const core::Values Operands = expressions(E.Operands);
  B.at(E.Loc);
  switch (E.Is) {
  case Expr::Kind::Integer:
    return literal(cast<IntegerExpr>(E));
  case Expr::Kind::Boolean:
    return B.boolean(cast<BooleanExpr>(E).Value);
  case Expr::Kind::String:
    return B.text(cast<StringExpr>(E).Value);
  case Expr::Kind::Name:
    return B.get(Variables.lookup(cast<NameExpr>(E).Var));
  case Expr::Kind::Index:
    return B.load(Operands[0], Operands[1]);
  case Expr::Kind::Call:
    if (const BuiltinInfo *Info = cast<CallExpr>(E).Intrinsic)
      return builtin(*Info, Operands);
    return B.call(Whole.Functions.lookup(cast<CallExpr>(E).Callee), Operands);
  case Expr::Kind::SizeOf:
    return length(Operands[0]);
  case Expr::Kind::Input:
    return B.runtime(B.module().HasBigs ? core::Service::readBig
                                        : core::Service::readInt);
  case Expr::Kind::Unary:
    return unary(cast<UnaryExpr>(E).Op, Operands[0]);
  case Expr::Kind::Binary:
    return binary(cast<BinaryExpr>(E), Operands[0], Operands[1]);
  case Expr::Kind::Choice:
  case Expr::Kind::Invalid:
    break;
  }
  llvm_unreachable("the expression has no plain translation");
}

Value *FunctionLowering::literal(const IntegerExpr &E) {
  if (std::optional<int64_t> Word = E.value())
    return B.convert(B.integer(*Word), Whole.Int);
  core::Module &M = B.module();
  core::Variable *&Home = Whole.Literals[M.save(E.numeral())];
  if (!Home)
    Home = M.addGlobal("literal", Whole.Int, E.Loc);
  Value *Held = B.get(Home);
  Held->Known = E.Negative ? core::Range::atMost(core::Range::word().Low - 1)
                           : core::Range::atLeast(core::Range::word().High + 1);
  return Held;
}

Value *FunctionLowering::length(Value *Array) {
  Value *Length = B.length(Array);
  Length->Known = core::Range::lengths();
  return B.convert(Length, Whole.Int);
}

Value *FunctionLowering::unary(Tok Operator, Value *Operand) {
  if (Operator == Tok::Minus)
    return B.negate(Operand, Whole.Mode);
  if (Operand->Ty != core::Type::big())
    return B.invert(Operand);
  return B.arithmetic(Opcode::Sub, B.whole(Whole.Int, -1), Operand, Whole.Mode);
}

Value *FunctionLowering::binary(const BinaryExpr &E, Value *Left,
                                Value *Right) {
  switch (binding(E.Op)) {
  case Binding::Comparison:
    return B.compare(comparisonFor(E.Op), Left, Right);
  case Binding::Shift:
    return shift(E.Op, Left, Right);
  case Binding::BitAnd:
    return B.binary(Opcode::And, Left, Right);
  case Binding::BitOr:
    return B.binary(Opcode::Or, Left, Right);
  default:
    break;
  }
  // Even an unbounded power may trap.
  Value *Result = B.arithmetic(arithmeticFor(E.Op), Left, Right,
                               E.Op == Tok::Caret && B.module().HasBigs
                                   ? core::Overflow::Trap
                                   : Whole.Mode);
  Result->Def->Advice = E.Advice;
  return Result;
}

Value *FunctionLowering::shortCircuit(const BinaryExpr &E) {
  Value *Left = expression(E.left());
  auto Right = [&] { return expression(E.right()); };
  auto Settled = [&] { return B.boolean(E.Op == Tok::BarBar); };
  B.at(E.Loc);
  return E.Op == Tok::BarBar ? B.choose(Left, Settled, Right)
                             : B.choose(Left, Right, Settled);
}

Value *FunctionLowering::choice(const ChoiceExpr &E) {
  core::Variable *Result = B.at(E.Loc).variable("", Whole.lowerType(E.Ty));
  branch(
      E.condition(), [&] { B.set(Result, expression(E.ifTrue())); },
      [&] { B.set(Result, expression(E.ifFalse())); });
  return B.get(Result);
}

void FunctionLowering::branch(const Expr &Condition, Body Then, Body Else) {
  if (const auto *Not = dyn_cast<UnaryExpr>(&Condition)) {
    branch(Not->operand(), /*Then=*/Else, /*Else=*/Then);
    return;
  }
  if (!asShortCircuit(Condition)) {
    B.ifThen(expression(Condition), Then, Else);
    return;
  }
  B.block([&](Op *Both) {
    B.block([&](Op *Taken) {
      leaveWhen(Condition, false, Taken);
      if (Then)
        Then();
      B.leave(Both);
    });
    if (Else)
      Else();
  });
}

void FunctionLowering::leaveWhen(const Expr &Condition, bool When, Op *Target) {
  if (const auto *Constant = dyn_cast<BooleanExpr>(&Condition)) {
    if (Constant->Value == When)
      B.leave(Target);
  } else if (const auto *Not = dyn_cast<UnaryExpr>(&Condition)) {
    leaveWhen(Not->operand(), !When, Target);
  } else if (const BinaryExpr *Logic = asShortCircuit(Condition)) {
    // The value of the left side that settles the whole.
    const bool Settling = Logic->Op == Tok::BarBar;
    auto BothSides = [&](Op *IfSettled) {
      leaveWhen(Logic->left(), Settling, IfSettled);
      leaveWhen(Logic->right(), When, Target);
    };
    if (Settling == When)
      BothSides(Target);
    else
      B.block(BothSides);
  } else if (When) {
    B.leaveIf(expression(Condition), Target);
  } else {
    B.leaveUnless(expression(Condition), Target);
  }
}

} // namespace lilac::little
