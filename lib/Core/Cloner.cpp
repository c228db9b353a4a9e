// Copies Core.

#include "lilac/Core/Cloner.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"

using namespace llvm;

namespace lilac::core {

Value *Cloner::define(Value *Original, Op *Def) {
  Value *Copy = M.makeValue(Original->Ty, Def);
  *Copy = *Original;
  Copy->Def = Def;
  map(Original, Copy);
  return Copy;
}

void Cloner::mapCarried(const Op &From, Op &To) {
  for (auto [Old, New] : zip(From.Carried, To.Carried)) {
    *New = *Old;
    New->Def = &To;
    map(Old, New);
  }
}

Op *Cloner::cloneShell(Op &O) {
  Op *Copy = M.makeOp(O.Code, O.Loc);
  *Copy = O;
  map(&O, Copy);
  for (Value *&V : Copy->Operands)
    V = (*this)[V];
  for (Value *&V : Copy->Carried)
    V = define(V, Copy);
  for (Value *&V : Copy->Results)
    V = define(V, Copy);
  if (O.Target)
    Copy->Target = (*this)[O.Target];
  for (Region &R : Copy->Regions)
    R.clear();
  return Copy;
}

Op *Cloner::clone(Op &O) {
  Op *Copy = cloneShell(O);
  for (auto [From, To] : zip(O.Regions, Copy->Regions))
    To = clone(From);
  return Copy;
}

Region Cloner::clone(ArrayRef<Op *> Ops) {
  Region Copy;
  Copy.reserve(Ops.size());
  for (Op *O : Ops)
    Copy.push_back(clone(*O));
  return Copy;
}

Function *Cloner::clone(const Function &F, const Twine &Suffix) {
  Function *Copy = M.addFunction((F.Name + Suffix).str(), F.result(), F.Loc);
  Copy->Effects = F.Effects;
  Copy->IsHidden = F.IsHidden;
  *Copy->Returned = *F.Returned;
  for (Value *Parameter : F.Parameters)
    Copy->Parameters.push_back(define(Parameter, nullptr));
  Copy->Body = clone(F.Body);
  return Copy;
}

} // namespace lilac::core
