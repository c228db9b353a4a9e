// Guesses what a product is for, so that its overflow names the way out that
// fits:
//
//   (a * b + c) % m              mulmod
//   xor(h, c) * 16777619         wrap_mul
//   n * f                        --int=big, which the runtime names by itself

#include "Passes.h"

using namespace llvm;

namespace lilac::little {
namespace {

enum class Purpose : uint8_t { Unknown, Sum, Remainder, Hash };

bool mixesBits(const Expr &E) {
  const auto *Call = dyn_cast<CallExpr>(&E);
  return Call && (Call->calls(Builtin::Xor) || Call->calls(Builtin::WrapAdd) ||
                  Call->calls(Builtin::WrapMul));
}

/// Hashes and generators multiply by an odd constant: a small one, as in
/// `h * 31 + c`, only where they add to the product.
bool isHashFactor(const Expr &E, bool IsInSum) {
  constexpr int64_t LeastInSum = 31;
  constexpr int64_t LeastAlone = 1 << 24;
  const auto *Literal = dyn_cast<IntegerExpr>(&E);
  const int64_t Factor = Literal ? Literal->value().value_or(0) : 0;
  return mixesBits(E) ||
         (Factor % 2 != 0 &&
          std::abs(Factor) >= (IsInSum ? LeastInSum : LeastAlone));
}

/// What the operand of `E` at `Index` is for, if `E` is for `Outer`.
Purpose purposeOfOperand(const Expr &E, size_t Index, Purpose Outer) {
  const auto *Binary = dyn_cast<BinaryExpr>(&E);
  if (!Binary)
    return mixesBits(E) ? Purpose::Hash : Purpose::Unknown;
  switch (Binary->Op) {
  case Tok::Percent:
    return Index == 0 ? Purpose::Remainder : Purpose::Unknown;
  case Tok::Amp:
  case Tok::GreaterGreater:
    return Purpose::Hash;
  case Tok::Plus:
  case Tok::Minus:
    return std::max(Outer, Purpose::Sum);
  case Tok::Star:
    return Outer;
  default:
    return Purpose::Unknown;
  }
}

struct Adviser {
  void visit(Expr &E, Purpose For) const {
    for (const auto &[Index, Operand] : enumerate(E.Operands))
      visit(*Operand, purposeOfOperand(E, Index, For));
    auto *Product = dyn_cast<BinaryExpr>(&E);
    if (!Product || Product->Op != Tok::Star)
      return;
    if (For == Purpose::Remainder)
      Product->Advice = Modular;
    else if (For == Purpose::Hash ||
             any_of(E.Operands, [&](const Expr *Factor) {
               return isHashFactor(*Factor, For == Purpose::Sum);
             }))
      Product->Advice = Hashing;
  }

  StringRef Modular =
      "mulmod(a, b, m) gives a * b % m, however large the product";
  StringRef Hashing =
      "for a hash, wrap_mul(a, b) gives the low 64 bits of a product";
};

} // namespace

void adviseOnProducts(const Program &Tree) {
  Adviser Words;
  for (const Function *F : Tree.Functions) {
    if (F->Name == "mulmod")
      Words.Modular = "the built-in mulmod, which this program's own hides, "
                      "never overflows";
    if (F->Name == "wrap_mul")
      Words.Hashing = {};
  }
  for (const Function *F : Tree.Functions)
    walk(*F->Body, [&](const Stmt &S) {
      for (Expr *E : S.Exprs)
        Words.visit(*E, Purpose::Unknown);
    });
}

} // namespace lilac::little
