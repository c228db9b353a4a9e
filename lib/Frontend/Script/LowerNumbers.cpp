// Lowers arithmetic and the built-in functions of numbers. With `--int=big`,
// each has a way for exact operands beside the one for reals.

#include "Lowering.h"

using namespace llvm;

namespace lilac::script {
using core::Comparison;
using core::Opcode;
using core::Overflow;
using core::Service;
using core::Type;
using core::Value;

Value *Lowering::numberLiteral(const Expr &E) {
  if (!mayBe(Exact) || E.Bytes.empty())
    return B.real(E.Number);
  int64_t Small = 0;
  if (!E.Bytes.getAsInteger(10, Small) && core::Range::small().contains(Small))
    return B.whole(Type::big(), Small);
  return B.at(E.Loc).runtime(Service::parseBig, B.text(E.Bytes));
}

Value *Lowering::sign(const Expr &E) {
  Value *V = operands(E).front();
  require(V, Number, "what follows '" + spelling(E.Op) + "'");
  return chooseOperand(
      is(V, Exact),
      [&] {
        Value *X = as(V, Exact);
        return X->IsConstant && core::Range::small().contains(-X->Bits)
                   ? B.whole(X->Ty, -X->Bits)
                   : B.negate(X, Overflow::Never);
      },
      [&] {
        Value *X = as(V, Real);
        if (E.Op == Operator::Plus)
          return X;
        return X->IsConstant ? B.real(-X->real()) : B.unary(Opcode::RealNeg, X);
      });
}

/// `IsDoomed` says that the check of the operands' kinds always fails.
Value *Lowering::realArithmetic(Operator Op, Value *X, Value *Y,
                                bool IsDoomed) {
  if (Op != Operator::Divide && Op != Operator::Remainder)
    return B.binary(Op == Operator::Add        ? Opcode::RealAdd
                    : Op == Operator::Subtract ? Opcode::RealSub
                                               : Opcode::RealMul,
                    X, Y);
  auto CheckDivisor = [&] {
    if (!IsDoomed)
      trapIf(isZero(Y), "division by zero", {X, " ", spelling(Op), " 0"});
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

Value *Lowering::exactArithmetic(Operator Op, Value *X, Value *Y) {
  auto Apply = [&](Opcode Code) {
    return B.arithmetic(Code, X, Y, Overflow::Never);
  };
  if (Op != Operator::Divide && Op != Operator::Remainder)
    return Apply(Op == Operator::Add        ? Opcode::Add
                 : Op == Operator::Subtract ? Opcode::Sub
                                            : Opcode::Mul);
  trapIf(isZero(Y), "division by zero", {X, " ", spelling(Op), " 0"});
  if (Y->is(0))
    return Y;
  Value *Rest = Apply(Opcode::Rem);
  if (Op == Operator::Remainder)
    return Rest;
  return chooseOperand(
      isZero(Rest), [&] { return Apply(Opcode::Div); },
      [&] {
        Value *Dividend = realOf(X);
        return B.binary(Opcode::RealDiv, Dividend, realOf(Y));
      });
}

/// Both operands are numbers.
Value *Lowering::arithmetic(Operator Op, Value *Left, Value *Right) {
  return chooseOperand(
      areBoth(Left, Right, Exact),
      [&] {
        Value *X = as(Left, Exact);
        return exactArithmetic(Op, X, as(Right, Exact));
      },
      [&] {
        Value *X = realOf(Left);
        return realArithmetic(Op, X, realOf(Right),
                              Right->Ty == Type::string());
      });
}

Value *Lowering::compareNumbers(Comparison How, Value *Left, Value *Right) {
  auto Alike = [&](KindSet Kind) {
    Value *X = as(Left, Kind);
    return B.compare(How, X, as(Right, Kind));
  };
  auto Difference = [&](Value *Integer, Value *Other) {
    return B.runtime(Service::compareBigWithReal,
                     {as(Integer, Exact), as(Other, Real)});
  };
  return choose(
      is(Left, Exact),
      [&] {
        return choose(
            is(Right, Exact), [&] { return Alike(Exact); },
            [&] { return B.compare(How, Difference(Left, Right), B.real(0)); });
      },
      [&] {
        return choose(
            is(Right, Exact),
            [&] { return B.compare(How, B.real(0), Difference(Right, Left)); },
            [&] { return Alike(Real); });
      });
}

/// The runtime traps if the text spells no number.
Value *Lowering::parseNumber(Value *Text) {
  return chooseOperand(
      mayBe(Exact) ? B.runtime(Service::spellsBig, Text) : B.boolean(false),
      [&] { return B.runtime(Service::bigOfString, Text); },
      [&] { return B.runtime(Service::parseReal, Text); });
}

/// Of a number. An infinity is not whole.
Value *Lowering::isWhole(Value *V) {
  return choose(
      is(V, Exact), [&] { return B.boolean(true); },
      [&] {
        Value *X = as(V, Real);
        return isZero(
            B.binary(Opcode::RealSub, X, B.unary(Opcode::RealFloor, X)));
      });
}

Value *Lowering::rounded(Opcode Code, Value *V) {
  auto OfReal = [&] {
    Value *X = B.unary(Code, as(V, Real));
    return chooseOperand(
        mayBe(Exact) ? isWhole(X) : B.boolean(false),
        [&] { return B.runtime(Service::bigOfReal, X); }, [&] { return X; });
  };
  return chooseOperand(is(V, Exact), [&] { return as(V, Exact); }, OfReal);
}

Value *Lowering::power(Value *Base, Value *Exponent) {
  Value *IsExact = choose(
      areBoth(Base, Exponent, Exact),
      [&] {
        Value *N = as(Exponent, Exact);
        return N->IsConstant
                   ? B.boolean(N->Bits >= 0)
                   : B.compare(Comparison::GreaterEqual, N, B.zero(N->Ty));
      },
      [&] { return B.boolean(false); });
  return chooseOperand(
      IsExact,
      [&] {
        Value *X = as(Base, Exact);
        return B.arithmetic(Opcode::Pow, X, as(Exponent, Exact),
                            Overflow::Trap);
      },
      [&] {
        Value *X = realOf(Base);
        return B.runtime(Service::realPower, {X, realOf(Exponent)});
      });
}

Value *Lowering::extreme(Builtin Which, Value *Left, Value *Right) {
  const bool IsLeast = Which == Builtin::Min;
  return chooseOperand(
      areBoth(Left, Right, Exact),
      [&] {
        Value *X = as(Left, Exact);
        Value *Y = as(Right, Exact);
        return B.choose(
            B.compare(IsLeast ? Comparison::Less : Comparison::Greater, X, Y),
            [&] { return X; }, [&] { return Y; });
      },
      [&] {
        Value *X = realOf(Left);
        return B.runtime(IsLeast ? Service::realMinimum : Service::realMaximum,
                         {X, realOf(Right)});
      });
}

Value *Lowering::powerModulo(Arguments Given) {
  Value *Fits = B.boolean(true);
  for (Value *V : Given)
    Fits = both(Fits, isWhole(V));
  for (auto [V, Least] : {std::pair{Given[1], 0.0}, {Given[2], 1.0}})
    Fits = both(Fits, B.test(Opcode::RealLessEqual, B.real(Least), realOf(V)));
  trapUnless(Fits, OutOfRange,
             {"'powmod' got ", Given[0], ", ", Given[1], " and ", Given[2],
              ", but takes whole numbers, ",
              "with an exponent of 0 or more and a modulus of 1 or more"});
  core::Values Numbers;
  for (Value *V : Given)
    Numbers.push_back(choose(
        is(V, Exact), [&] { return as(V, Exact); },
        [&] {
          Value *X = as(V, Real);
          return mayBe(Exact) ? B.runtime(Service::bigOfReal, X) : X;
        }));
  return B.runtime(mayBe(Exact) ? Service::bigPowerModulo
                                : Service::realPowerModulo,
                   Numbers);
}

Value *Lowering::numericBuiltin(Builtin Which, Arguments Given) {
  for (Value *V : Given)
    require(V, Number, argumentOf(Which));
  auto Runtime = [&](Service Routine) {
    return B.runtime(Routine, realOf(Given[0]));
  };
  switch (Which) {
  case Builtin::Abs:
    return chooseOperand(
        is(Given[0], Exact),
        [&] { return B.absolute(as(Given[0], Exact), Overflow::Never); },
        [&] { return B.unary(Opcode::RealAbs, as(Given[0], Real)); });
  case Builtin::Floor:
    return rounded(Opcode::RealFloor, Given[0]);
  case Builtin::Ceil:
    return rounded(Opcode::RealCeil, Given[0]);
  case Builtin::Round:
    return rounded(Opcode::RealRound, Given[0]);
  case Builtin::Sqrt:
    return B.unary(Opcode::RealRoot, realOf(Given[0]));
  case Builtin::Pow:
    return power(Given[0], Given[1]);
  case Builtin::Powmod:
    return powerModulo(Given);
  case Builtin::Exp:
    return Runtime(Service::exponential);
  case Builtin::Log:
    return Runtime(Service::logarithm);
  case Builtin::Sin:
    return Runtime(Service::sine);
  case Builtin::Cos:
    return Runtime(Service::cosine);
  case Builtin::Tan:
    return Runtime(Service::tangent);
  case Builtin::Atan:
    return Runtime(Service::arcTangent);
  case Builtin::Min:
  case Builtin::Max:
    return extreme(Which, Given[0], Given[1]);
  case Builtin::Rand: {
    Value *Bits = B.runtime(Service::randomBelow, B.integer(int64_t(1) << 53));
    return B.binary(Opcode::RealMul, B.convert(Bits, Type::real()),
                    B.real(0x1p-53));
  }
  default:
    llvm_unreachable("not a function of numbers");
  }
}

} // namespace lilac::script
