// Alias analysis by unification, in the style of Steensgaard: the two ends of
// every copy are merged, regardless of control flow and calling context.
//
//   c := select(p, a, b); f(c); f(d); e := new array
//
// Here `a`, `b`, `c`, `d` and the parameter of `f` form one alias class, and
// `e` another. Boxing and unboxing count as copies, and a cell joins the class
// of the array that it holds.

#include "lilac/Analysis/Aliases.h"

#include "lilac/Core/Flows.h"

#include "llvm/ADT/EquivalenceClasses.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

static bool mayBeArray(const Value *V) {
  return !V->IsConstant && V->Ty.mayBeArray();
}

AliasClasses findAliasClasses(const Module &M) {
  EquivalenceClasses<Value *> Classes;
  auto Join = [&](Value *From, Value *To) {
    if (mayBeArray(From) && mayBeArray(To))
      Classes.unionSets(From, To);
  };
  for (const Function *F : M.Functions) {
    forEachFlow(*F, Join);
    walk(F->Body, [&](Op &O) {
      if (O.is(Opcode::Box) || O.is(Opcode::Unbox) || O.is(Opcode::LoadArray))
        Join(O.operand(0), O.result());
      else if (O.is(Opcode::StoreArray))
        Join(O.operand(0), O.operand(1));
    });
  }
  AliasClasses Found;
  DenseMap<Value *, unsigned> Numbers;
  auto Number = [&](Value *V) {
    if (!mayBeArray(V))
      return;
    Value *Leader = Classes.getOrInsertLeaderValue(V);
    Found[V] = Numbers.try_emplace(Leader, Numbers.size() + 1).first->second;
  };
  forEachValue(M, Number);
  return Found;
}

} // namespace lilac::analysis
