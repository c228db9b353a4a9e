// The array elements whose values are known at a point of a walk.

#include "KnownElements.h"

#include "lilac/Analysis/Linear.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::Linear;

static bool surelyDiffer(Value *A, Value *B) {
  Linear Gap = Linear::of(A) - Linear::of(B);
  return Gap.isConstant() && Gap.Constant != 0;
}

void KnownElements::forget(Value *Array, Value *Index) {
  if (Array->Family)
    Written[Array->Family % Written.size()] = ++Clock;
  else
    Written.fill(++Clock);
  Written[0] = Clock;
  erase_if(Entries, [&](const Entry &E) {
    return mayAlias(E.Array, Array) && !(Index && surelyDiffer(E.Index, Index));
  });
}

void KnownElements::forgetWrites(const Op &O) {
  if (O.is(OpClass::Acts))
    for (Value *V : O.Operands)
      if (V->Ty.is(TypeKind::Array))
        forget(V);
}

void KnownElements::forgetWritesOf(const Region &R) {
  if (!Entries.empty())
    walk(R, [&](Op &O) { forgetWrites(O); });
}

void KnownElements::leave(const KnownElements &Before) {
  resume(Before);
  erase_if(Entries, [&](const Entry &E) {
    return Written[E.Array->Family % Written.size()] > Before.Clock;
  });
}

Value *KnownElements::visit(const Op &O) {
  constexpr unsigned MostEntries = 16;
  if (O.is(Opcode::Load)) {
    for (const Entry &E : Entries)
      if (E.Array == O.operand(0) && E.Index == O.operand(1))
        return E.Element;
    Entries.push_back({O.operand(0), O.operand(1), O.result()});
  } else if (O.is(Opcode::Store)) {
    forget(O.operand(0), O.operand(1));
    Entries.push_back({O.operand(0), O.operand(1), O.operand(2)});
  } else {
    forgetWrites(O);
  }
  if (Entries.size() > MostEntries)
    Entries.erase(Entries.begin());
  return nullptr;
}

} // namespace lilac::transform
