// Store-to-load forwarding and redundant load elimination, for `simplify`:
//
//   a[i] := x; a[i + 1] := y; z := a[i]   =>   ...; z := x
//
// A store invalidates each entry whose array may alias its own, unless the two
// indexes differ by a constant other than 0.

#include "KnownElements.h"

#include "lilac/Analysis/Range/Linear.h"
#include "lilac/Transform/Thresholds.h"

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
  if (Array && Array->AliasClass)
    Written[Array->AliasClass % Written.size()] = ++Clock;
  else
    Written.fill(++Clock);
  Written[0] = Clock;
  erase_if(Entries, [&](const Entry &E) {
    return E.Index && mayAlias(E.Array, Array) &&
           !(Index && surelyDiffer(E.Index, Index));
  });
}

void KnownElements::forgetWrites(const Op &O) {
  O.forEachWritten([&](Value *Array) { forget(Array); });
  if (O.is(Opcode::Set) ||
      (O.Callee && O.Callee->Effects.mayReturnAfter(Effect::WritesGlobals))) {
    GlobalWritten = ++Clock;
    erase_if(Entries, [&](const Entry &E) {
      return !E.Index && (!O.Var || O.Var->Held == E.Array);
    });
  }
}

void KnownElements::forgetWritesOf(const Region &R) {
  if (!Entries.empty())
    walk(R, [&](Op &O) { forgetWrites(O); });
}

void KnownElements::leave(const KnownElements &Before) {
  resume(Before);
  erase_if(Entries, [&](const Entry &E) {
    return (E.Index ? Written[E.Array->AliasClass % Written.size()]
                    : GlobalWritten) > Before.Clock;
  });
}

Value *KnownElements::visit(const Op &O) {
  if (O.is(Opcode::Load) || O.is(Opcode::Get)) {
    Entry Read = O.Var ? Entry{O.Var->Held, nullptr, O.result()}
                       : Entry{O.operand(0), O.operand(1), O.result()};
    for (const Entry &E : Entries)
      if (E.Array == Read.Array && E.Index == Read.Index &&
          E.Element->Ty == Read.Element->Ty)
        return E.Element;
    Entries.push_back(Read);
  } else if (O.is(Opcode::Store)) {
    forget(O.operand(0), O.operand(1));
    Entries.push_back({O.operand(0), O.operand(1), O.operand(2)});
  } else {
    forgetWrites(O);
    if (O.is(Opcode::Set))
      Entries.push_back({O.Var->Held, nullptr, O.operand(0)});
  }
  if (Entries.size() > thresholds::MostKnownElements)
    Entries.erase(Entries.begin());
  return nullptr;
}

} // namespace lilac::transform
