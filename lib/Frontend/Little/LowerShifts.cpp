// Translates `<<` and `>>` to Core.
//
// `a << n` is a product with a power of two. So its check is that of a product,
// which ranges remove and vector code makes, and with a constant count it is
// affine in `a`. Only a count whose power is no word needs more.

#include "FunctionLowering.h"

using namespace llvm;

namespace lilac::little {

using core::Comparison;
using core::Opcode;
using core::Overflow;
using core::Value;

/// The largest counts whose powers are a word, and a small unbounded int.
constexpr int64_t WordCount = 62;
constexpr int64_t SmallCount = 61;

static bool isAtMost(const Value *Count, int64_t Most) {
  return Count->IsConstant && Count->Bits >= 0 && Count->Bits <= Most;
}

Value *FunctionLowering::shift(Tok Operator, Value *Left, Value *Count) {
  if (!isAtMost(Count, INT64_MAX))
    B.trapIf(B.compare(Comparison::Less, Count, B.zero(Whole.Int)),
             "negative shift",
             [&] { trap({B.text("negative shift: the count is "), Count}); });
  if (Operator == Tok::GreaterGreater)
    return B.binary(Opcode::ShiftRight, Left, Count);
  if (Whole.Int == core::Type::big())
    return unboundedShift(Left, Count);
  if (Whole.Mode == Overflow::Trap)
    return checkedShift(Left, Count);
  return isAtMost(Count, WordCount)
             ? B.wrapping(Opcode::Mul, Left, powerOfTwo(Count))
             : B.binary(Opcode::ShiftLeft, Left, Count);
}

/// The power must be a word.
Value *FunctionLowering::powerOfTwo(Value *Count) {
  if (isAtMost(Count, WordCount))
    return B.integer(int64_t{1} << Count->Bits);
  return B.binary(Opcode::ShiftLeft, B.integer(1),
                  B.convert(Count, core::Type::integer()));
}

Value *FunctionLowering::checkedShift(Value *Left, Value *Count) {
  auto TrapIf = [&](Value *Overflows) {
    B.trapIf(Overflows, "integer overflow",
             [&] { B.runtime(core::Service::trapShift, {Left, Count}); });
  };
  auto Exceeds = [&](int64_t Most) {
    return B.compare(Comparison::Greater, Count, B.integer(Most));
  };
  auto Scaled = [&] {
    Value *Product =
        B.arithmetic(Opcode::Mul, Left, powerOfTwo(Count), Overflow::Trap);
    Product->Def->IsShift = true;
    return Product;
  };
  if (Left->is(0))
    return Left;
  if (Left->IsConstant) {
    TrapIf(Exceeds(64 - Left->Known.signedBits()));
    return B.binary(Opcode::ShiftLeft, Left, Count);
  }
  if (isAtMost(Count, WordCount))
    return Scaled();
  auto Far = [&] {
    // 0 stays 0, and -1 reaches the smallest int with a count of 63.
    Value *Least =
        B.select(Exceeds(WordCount + 1), B.integer(0), B.integer(-1));
    TrapIf(B.binary(Opcode::Or, B.compare(Comparison::Less, Left, Least),
                    B.compare(Comparison::Greater, Left, B.integer(0))));
    return B.select(B.compare(Comparison::Less, Left, B.integer(0)),
                    B.integer(INT64_MIN), B.integer(0));
  };
  Value *Result = B.choose(Exceeds(WordCount), Far, Scaled);
  Result->Def->IsRare = true;
  return Result;
}

Value *FunctionLowering::unboundedShift(Value *Left, Value *Count) {
  auto Times = [&](Value *Power) {
    return B.arithmetic(Opcode::Mul, Left, Power, Whole.Mode);
  };
  auto Near = [&] { return Times(B.convert(powerOfTwo(Count), Whole.Int)); };
  if (isAtMost(Count, SmallCount))
    return Near();
  auto Far = [&] {
    // The power alone may be too large for memory, though 0 times it is not.
    Value *Zero = B.zero(Whole.Int);
    Value *Needed =
        B.select(B.compare(Comparison::Equal, Left, Zero), Zero, Count);
    return Times(B.arithmetic(Opcode::Pow, B.whole(Whole.Int, 2), Needed,
                              Overflow::Trap));
  };
  Value *Result = B.choose(
      B.compare(Comparison::Greater, Count, B.whole(Whole.Int, SmallCount)),
      Far, Near);
  Result->Def->IsRare = true;
  return Result;
}

} // namespace lilac::little
