// Expands an int into a linear form, through the arithmetic that defines it.
// `2 * (i + 1) - i` becomes `i + 2`. What is not linear, or may wrap, stays an
// opaque atom: `i*j + 1` is the atom `i*j`, plus 1.

#include "lilac/Analysis/Range/Linear.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

/// These two keep every factor and constant far from the limits of `Wide`.
static constexpr unsigned MaxDepth = 5;
static constexpr Range Factors = Range::ofSignedBits(16);

Wide Linear::factorOf(const Value *Atom) const {
  for (const Term &T : Terms)
    if (T.Atom == Atom)
      return T.Factor;
  return 0;
}

Linear &Linear::add(const Linear &Other, Wide Factor) {
  Constant += Other.Constant * Factor;
  for (const Term &Added : Other.Terms) {
    auto *Same = find_if(Terms, [&](Term &T) { return T.Atom == Added.Atom; });
    if (Same == Terms.end())
      Terms.push_back({Added.Atom, Added.Factor * Factor});
    else
      Same->Factor += Added.Factor * Factor;
  }
  erase_if(Terms, [](Term &T) { return T.Factor == 0; });
  return *this;
}

static void expand(Value *V, Wide Factor, unsigned Depth, Linear &Into) {
  if (V->IsConstant) {
    Into.Constant += Factor * V->Bits;
    return;
  }
  Op *O = V->Def;
  auto Operand = [&](unsigned Index, Wide Times) {
    expand(O->operand(Index), Times, Depth + 1, Into);
  };
  if (O && Depth < MaxDepth && O->Mode != Overflow::Wrap) {
    switch (O->Code) {
    case Opcode::Add:
    case Opcode::Sub:
      Operand(0, Factor);
      Operand(1, O->is(Opcode::Add) ? Factor : -Factor);
      return;
    case Opcode::Neg:
      Operand(0, -Factor);
      return;
    case Opcode::Length:
    case Opcode::NewArray:
    case Opcode::Promote:
    case Opcode::Demote:
      expand(O->operand(0), Factor, Depth, Into);
      return;
    case Opcode::Mul:
      for (unsigned Side : {0, 1}) {
        Value *By = O->operand(Side);
        if (By->IsConstant && Factors.contains(Factor * By->Bits)) {
          Operand(1 - Side, Factor * By->Bits);
          return;
        }
      }
      break;
    default:
      break;
    }
  }
  Into.add({0, {{V, Factor}}});
}

Linear Linear::of(Value *V) {
  Linear Form;
  expand(V, 1, 0, Form);
  return Form;
}

} // namespace lilac::analysis
