// Strength-reduces division by a constant or a loop-invariant divisor:
//
//   loop { q := x / d }   =>   m, s := reciprocal(d)
//                              loop { q := (x + mul-high(x, m)) >> s }
//
// For a divisor d of l bits, the 65-bit number m = 2^(63+l) / d + 1 makes x * m
// / 2^(63+l) exact for every word x (Granlund and Montgomery, 1994), so one
// wide division before the loop serves all its iterations. A negative x needs a
// correction of 1, and a negative d still divides. LLVM does this for
// constants, but cannot know when the dividend is small or not negative, which
// allows shorter sequences. A target without a wide product gets only the forms
// that need none.

#include "lilac/Analysis/Loop/LoopShape.h"
#include "lilac/Core/Builder.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

struct Reciprocal {
  Value *Multiplier;
  Value *Shift;
};

/// A loop that encloses the current operation.
struct OpenLoop {
  Op *Loop;
  /// Builds code in the loop's preheader.
  Builder *Ahead;
  SmallDenseMap<Value *, Reciprocal> Reciprocals;
};

class Reducer {
public:
  explicit Reducer(Context &C)
      : M(C.M), Remarks(C.Remarks),
        MultipliesWide(C.Opts.Target.MultipliesWide) {}
  void region(Region &R);

private:
  Value *reduce(Builder &B, const Op &O);
  std::optional<Reciprocal> reciprocalFor(const Op &O);

  Module &M;
  RemarkEmitter &Remarks;
  bool MultipliesWide;
  SmallVector<OpenLoop, 0> Loops;
  /// How many loops are around each value's definition.
  DenseMap<Value *, unsigned> Depths;
  DenseMap<Value *, Value *> Replaced;
};

} // namespace

static Value *fromQuotient(Builder &B, const Op &O, Value *Quotient) {
  if (O.is(Opcode::Div))
    return Quotient;
  return B.wrapping(Opcode::Sub, O.operand(0),
                    B.wrapping(Opcode::Mul, Quotient, O.operand(1)));
}

/// The remainder of a natural number that is below twice the divisor.
static Value *subtractIfAtLeast(Builder &B, Value *X, Value *Divisor) {
  Value *Less = B.wrapping(Opcode::Sub, X, Divisor);
  Value *Result = B.select(B.test(Opcode::Less, Less, B.integer(0)), X, Less);
  Result->Def->Unpredictable = true;
  return Result;
}

/// A natural dividend of at most `Most`, and a constant divisor above 2.
static Value *byConstant(Builder &B, const Op &O, Wide Most,
                         bool MultipliesWide) {
  Value *X = O.operand(0);
  int64_t Divisor = O.operand(1)->Bits;
  if (O.is(Opcode::Rem) && Most < Wide(2) * Divisor)
    return subtractIfAtLeast(B, X, O.operand(1));
  // Modulo 2^k - 1, a number equals the sum of its digits in base 2^k.
  if (O.is(Opcode::Rem) && isMask_64(Divisor) &&
      Most < Wide(Divisor) * Divisor) {
    Value *High = B.binary(Opcode::ShiftRight, X,
                           B.integer(bit_width<uint64_t>(Divisor)));
    Value *Low = B.binary(Opcode::And, X, O.operand(1));
    return subtractIfAtLeast(B, B.wrapping(Opcode::Add, High, Low),
                             O.operand(1));
  }
  const int Dropped = MultipliesWide ? 64 : 0;
  for (int64_t Shift = 0; Shift < 62; ++Shift) {
    Wide Scale = Wide(1) << (Dropped + Shift);
    Wide Multiplier = (Scale / Divisor) + 1;
    if (!Range::word().contains(MultipliesWide ? Multiplier
                                               : Multiplier * Most))
      break;
    if (((Multiplier * Divisor) - Scale) * Most >= Scale)
      continue;
    Value *Factor = B.integer(static_cast<int64_t>(Multiplier));
    Value *High = MultipliesWide ? B.binary(Opcode::MulHigh, X, Factor)
                                 : B.wrapping(Opcode::Mul, X, Factor);
    return fromQuotient(B, O,
                        B.binary(Opcode::ShiftRight, High, B.integer(Shift)));
  }
  return nullptr;
}

/// Whether the division's result feeds an exit test, as in trial division. Such
/// a loop may well end before a reciprocal has paid for itself.
static bool endsByDividing(const Op &Loop, const Op &Division) {
  return any_of(Loop.body(), [&](Op *O) {
    Op *Test = analysis::onlyArm(*O) ? O->operand(0)->Def : nullptr;
    return Test && is_contained(Test->Operands, Division.result());
  });
}

std::optional<Reciprocal> Reducer::reciprocalFor(const Op &O) {
  Value *Divisor = O.operand(1);
  unsigned Depth = Depths.lookup(Divisor);
  if (Depth >= Loops.size() ||
      (Depth + 1 == Loops.size() && endsByDividing(*Loops.back().Loop, O)))
    return std::nullopt;
  auto [Found, IsNew] = Loops[Depth].Reciprocals.try_emplace(Divisor);
  if (IsNew) {
    Builder &B = *Loops[Depth].Ahead;
    Value *One = B.integer(1);
    Value *Positive = B.binary(Opcode::Max, Divisor, One);
    Value *Below =
        B.binary(Opcode::Or, B.wrapping(Opcode::Sub, Positive, One), One);
    Value *Shift = B.wrapping(
        Opcode::Sub, B.emit(Opcode::BitWidth, Below->Ty, Below)->result(), One);
    Value *Quotient = B.binary(
        Opcode::DivideWide, B.binary(Opcode::ShiftLeft, One, Shift), Positive);
    Found->second = {B.wrapping(Opcode::Add, Quotient, One), Shift};
  }
  return Found->second;
}

static Value *byReciprocal(Builder &B, const Op &O, Reciprocal R) {
  Value *X = O.operand(0);
  Value *Scaled =
      B.wrapping(Opcode::Add, X, B.binary(Opcode::MulHigh, X, R.Multiplier));
  Value *Quotient = B.binary(Opcode::ShiftRight, Scaled, R.Shift);
  if (!O.OperandRange.isNatural())
    Quotient = B.wrapping(Opcode::Sub, Quotient,
                          B.binary(Opcode::ShiftRight, X, B.integer(63)));
  return fromQuotient(B, O, Quotient);
}

/// Whether `V` is likely to be below twice the modulus that it is reduced by.
static bool isSumOfRemainders(Value *V, Value *Modulus) {
  Op *Sum = V->Def;
  if (!Sum || !(Sum->is(Opcode::Add) || Sum->is(Opcode::Sub)))
    return false;
  return all_of(Sum->Operands, [&](Value *Term) {
    Op *Def = Term->Def;
    return Term == Modulus || Term->IsConstant ||
           (Def && !Def->is(Opcode::Mul) &&
            Term->Known.High <= 2 * Modulus->Known.High);
  });
}

Value *Reducer::reduce(Builder &B, const Op &O) {
  Value *X = O.operand(0);
  Value *Divisor = O.operand(1);
  if (Divisor->IsConstant) {
    if (!O.OperandRange.isNatural() || Divisor->Bits <= 2 ||
        isPowerOf2_64(Divisor->Bits))
      return nullptr;
    return byConstant(B, O, std::min(X->Known.High, O.OperandRange.High),
                      MultipliesWide);
  }
  const bool IsSum = O.is(Opcode::Rem) && isSumOfRemainders(X, Divisor);
  const bool MayBeNegative =
      !O.OperandRange.isNatural() && !Divisor->Known.isNatural();
  if (!MultipliesWide && (!IsSum || MayBeNegative))
    return nullptr;
  std::optional<Reciprocal> R;
  if (MultipliesWide)
    R = reciprocalFor(O);
  if (MultipliesWide && !R)
    return nullptr;
  auto Divide = [&] {
    Op *Copy = B.emit(O.Code, X->Ty, O.Operands);
    Copy->Mode = O.Mode;
    return Copy->result();
  };
  auto Multiply = [&] { return R ? byReciprocal(B, O, *R) : Divide(); };
  if (MayBeNegative) {
    Value *Result =
        B.choose(B.test(Opcode::Less, Divisor, B.integer(0)), Divide, Multiply);
    Result->Def->IsRare = true;
    return Result;
  }
  if (!IsSum)
    return Multiply();
  Value *Twice = B.wrapping(Opcode::Add, Divisor, Divisor);
  Value *IsLarge = B.invert(B.test(Opcode::Below, X, Twice));
  if (!O.OperandRange.isNatural())
    IsLarge =
        B.binary(Opcode::Or, IsLarge, B.test(Opcode::Less, X, B.integer(0)));
  Value *Result = B.choose(IsLarge, Multiply,
                           [&] { return subtractIfAtLeast(B, X, Divisor); });
  Result->Def->IsRare = true;
  return Result;
}

void Reducer::region(Region &R) {
  Region Out;
  Builder B(M, Out);
  for (Op *O : R) {
    B.at(O->Loc);
    for (Value *&V : O->Operands)
      V = Replaced.lookup_or(V, V);
    if (O->is(Opcode::Loop))
      Loops.push_back({O, &B, SmallDenseMap<Value *, Reciprocal>()});
    for (Value *V : O->Carried)
      Depths[V] = Loops.size();
    for (Region &Inner : O->Regions)
      region(Inner);
    if (O->is(Opcode::Loop))
      Loops.pop_back();

    bool Divides = (O->is(Opcode::Div) || O->is(Opcode::Rem)) &&
                   O->result()->Ty == Type::integer();
    if (Value *Result = Divides ? reduce(B, *O) : nullptr) {
      Remarks.noteAs(
          "division", *O,
          O->operand(1)->IsConstant
              ? "replaced by cheaper steps: the divisor is a constant"
              : "replaced by a multiplication: the divisor stays the "
                "same in a loop");
      Remarks.noteSafe(*O);
      Result->Known = O->result()->Known;
      Result->Name = O->result()->Name;
      Replaced[O->result()] = Result;
      Depths[Result] = Loops.size();
      continue;
    }
    B.append(O);
    for (Value *V : O->Results)
      Depths[V] = Loops.size();
  }
  R = std::move(Out);
}

bool reduceDivisions(Context &C) {
  for (Function *F : C.M.Functions)
    Reducer(C).region(F->Body);
  return true;
}

} // namespace lilac::transform
