// Promotes globals to SSA values, which analyses and loop passes can follow.
//
//   loop { g := g + 1 }   =>   t := g; loop { t := t + 1 }; g := t
//
// `globals.localize` makes a global that only the entry uses a local variable,
// which is safe since the entry runs once. `globals.cache` keeps one that a
// function uses in a loop in a local copy, as above. The copy is written back
// before a return and before each call that may use the global, and reloaded
// after each call that may change it. A trap ends the program, so it needs no
// write-back. The console can inspect its globals after a trap, so those stay
// globals and are written through.

#include "lilac/Analysis/Effects.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Variables.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Scalar/Simplify.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

bool localizeGlobals(Context &C) {
  Module &M = C.M;
  DenseSet<const Variable *> Shared;
  for (const Function *F : M.Functions)
    if (F != M.Entry)
      walk(F->Body, [&](Op &O) { Shared.insert(O.Var); });
  size_t Count = M.Globals.size();
  erase_if(M.Globals, [&](Variable *Global) {
    Global->IsGlobal = Global->Address || Shared.contains(Global);
    return !Global->IsGlobal;
  });
  if (M.Globals.size() == Count)
    return false;
  replaceVariables(M, *M.Entry);
  removeDeadCode(*M.Entry);
  return true;
}

namespace {

class Cacher {
public:
  Cacher(Module &M, Function &F, const analysis::Effects &Effect)
      : M(M), F(F), Effect(Effect) {}
  void run();

private:
  struct Cache {
    Variable *Copy;
    Variable *IsChanged;
  };

  void choose(const Region &R, bool InLoop);
  void writeBack(Builder &B, Variable *Global, const Cache &C);
  void operation(Builder &B, Op &O, bool IsOutermost);
  void region(Region &R);

  Module &M;
  Function &F;
  const analysis::Effects &Effect;
  MapVector<Variable *, Cache> Caches;
};

} // namespace

/// Whether a join takes what a tagged global holds.
static bool isAppendedTo(const Variable *Global, const Function &F) {
  bool Is = false;
  walk(F.Body, [&](const Op &O) {
    const Op *Unbox = O.is(Opcode::Runtime) && O.mayReuseOperand()
                          ? O.operand(0)->definedBy(Opcode::Unbox)
                          : nullptr;
    Is |= Unbox && Unbox->operand(0)->Def &&
          Unbox->operand(0)->Def->Var == Global;
  });
  return Is;
}

void Cacher::choose(const Region &R, bool InLoop) {
  for (Op *O : R) {
    for (const Region &Inner : O->Regions)
      choose(Inner, InLoop || O->is(Opcode::Loop));
    if (!O->Var || !InLoop || Caches.size() == thresholds::MostCachedGlobals ||
        Caches.contains(O->Var))
      continue;
    // A second reference to a string would keep it from growing in place.
    Type Ty = O->Var->type();
    if (!Ty.isCounted() ||
        (O->Var->Address && Ty == Type::any() && !isAppendedTo(O->Var, F)) ||
        !Effect.mayWrite(&F, O->Var))
      Caches[O->Var] = {M.makeVariable(Ty, O->Var->Held->Name, O->Var->Loc),
                        M.makeVariable(Type::boolean(), "", {})};
  }
}

void Cacher::writeBack(Builder &B, Variable *Global, const Cache &C) {
  B.ifThen(B.get(C.IsChanged), [&] { B.set(Global, B.get(C.Copy)); });
  B.set(C.IsChanged, B.boolean(false));
}

void Cacher::operation(Builder &B, Op &O, bool IsOutermost) {
  bool Calls = O.is(Opcode::Call);
  if (Calls || (O.is(Opcode::Return) && &F != M.Entry))
    for (auto &[Global, C] : Caches)
      if (!Global->Address && Effect.mayWrite(&F, Global) &&
          (!Calls || Effect.mayRead(O.Callee, Global) ||
           Effect.mayWrite(O.Callee, Global)))
        writeBack(B, Global, C);
  if (auto *Found = Caches.find(O.Var); Found != Caches.end()) {
    // The entry's top-level stores are written through, so that the analyses
    // still see that the global's initial zero is never read.
    bool WritesThrough = O.Var->Address || (IsOutermost && &F == M.Entry);
    if (O.is(Opcode::Set) && WritesThrough)
      B.set(O.Var, O.operand(0));
    if (O.is(Opcode::Set))
      B.set(Found->second.IsChanged, B.boolean(!WritesThrough));
    O.Var = Found->second.Copy;
  }
  B.append(&O);
  if (Calls)
    for (auto &[Global, C] : Caches)
      if (Effect.mayWrite(O.Callee, Global))
        B.set(C.Copy, B.get(Global));
}

void Cacher::region(Region &R) {
  Region Out;
  Builder B(M, Out);
  bool IsOutermost = &R == &F.Body;
  if (IsOutermost && (&F != M.Entry || M.IsResident))
    for (auto &[Global, C] : Caches)
      B.at(F.Loc).set(C.Copy, B.get(Global));
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      region(Inner);
    operation(B.at(O->Loc), *O, IsOutermost);
  }
  R = std::move(Out);
}

void Cacher::run() {
  choose(F.Body, false);
  if (Caches.empty())
    return;
  region(F.Body);
  replaceVariables(M, F);
}

bool cacheGlobals(Context &C) {
  for (Function *F : C.M.Functions)
    Cacher(C.M, *F, C.Results.effects()).run();
  return true;
}

} // namespace lilac::transform
