// Changes the types of parameters, loop-carried values, results and globals.

#include "lilac/Transform/Types/Retype.h"

#include "lilac/Core/Flows.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

struct Retyper {
  void region(Region &R, ArrayRef<Value *> Arguments);
  void define(Builder &B, Value *V, Value *Place);

  Module &M;
  const Function &F;
  const DenseMap<Value *, Type> &NewTypes;
  Conversion ToNew;
  Conversion ToOld;
  DenseMap<Value *, Value *> AsOld;
};

} // namespace

static void setType(Value *V, Type Ty) {
  V->Ty = Ty;
  V->Known = V->Known.meet(Range::of(Ty));
}

void Retyper::define(Builder &B, Value *V, Value *Place) {
  if (!NewTypes.contains(Place))
    return;
  setType(V, Place->Ty);
  AsOld[V] = ToOld(B, V, Place);
}

void Retyper::region(Region &R, ArrayRef<Value *> Arguments) {
  Region Out;
  Builder B(M, Out);
  for (Value *V : Arguments)
    define(B, V, V);
  for (Op *O : R) {
    B.at(O->Loc);
    for (Value *&V : O->Operands)
      V = AsOld.lookup_or(V, V);
    for (auto [V, Place] : zip(O->Operands, destinationsOf(*O, F)))
      if (NewTypes.contains(Place))
        V = ToNew(B, V, Place);
    for (Region &Inner : O->Regions)
      region(Inner, O->Carried);
    B.append(O);
    for (Value *V : O->Results)
      define(B, V, O->Callee ? O->Callee->Returned : O->Var ? O->Var->Held : V);
  }
  R = std::move(Out);
}

void retype(Module &M, const DenseMap<Value *, Type> &NewTypes,
            Conversion ToNew, Conversion ToOld) {
  for (auto [Place, Ty] : NewTypes)
    setType(Place, Ty);
  for (Function *F : M.Functions)
    Retyper{M, *F, NewTypes, ToNew, ToOld, DenseMap<Value *, Value *>()}.region(
        F->Body, F->Parameters);
}

void retypeArrays(Module &M, function_ref<Element(Value *)> Choose) {
  forEachValue(M, [&](Value *V) {
    if (V->Ty.is(TypeKind::Array))
      V->Ty.Of = Choose(V);
  });
  for (const Function *F : M.Functions)
    forEachFlow(*F, [&](Value *&From, Value *To) {
      if (From->IsConstant && From->Ty.is(TypeKind::Array))
        From = M.zero(To->Ty);
    });
}

} // namespace lilac::transform
