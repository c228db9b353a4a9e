// Passes the arguments that never change in a recursion through globals:
//
//   f(a, i) { a[i]; f(a, i + 1) }   =>   f(i) { g[i]; f(i + 1) }
//   f(x, 0)                              g := x; f(0)
//
// A search passes its arrays and sizes down unchanged, and each call would move
// them all, with the arrays' lengths, and save the registers that held them.
// Instead the outside caller sets globals, and each use loads them. No outside
// call can come while the recursion runs, or its caller would be part of it.

#include "lilac/Analysis/CallGraph.h"
#include "lilac/Core/Builder.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Annotate.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Dropper {
public:
  explicit Dropper(Context &C) : C(C), Calls(C.M) {}
  void run();

private:
  void choose(Function &F);
  void region(Region &R, const Function &In);

  Context &C;
  analysis::CallGraph Calls;
  /// The global that replaces each static parameter.
  DenseMap<const Value *, Variable *> Homes;
};

} // namespace

/// Loads cost as much as they save, until several words go on the stack.
static bool passesTooMuch(const Function &F,
                          const target::Description &Target) {
  size_t Lengths = count_if(F.Parameters,
                            [](Value *V) { return V->Ty.is(TypeKind::Array); });
  return F.Parameters.size() + Lengths >
         Target.ArgumentRegisters + thresholds::MostWordsOnStack;
}

void Dropper::choose(Function &F) {
  Values Fixed = F.Parameters;
  // Each use becomes a separate load. That would hide that a string or a big
  // int is stored back to the element it came from, and so may grow in place.
  erase_if(Fixed, [](Value *V) {
    return V->Ty.is(TypeKind::Array) ? V->Ty.element().isCounted()
                                     : V->Ty != Type::integer();
  });
  walk(F.Body, [&](Op &O) {
    if (O.Callee && Calls.inSameComponent(&F, O.Callee))
      for (auto [Index, Parameter] : enumerate(F.Parameters))
        if (O.Callee != &F || O.operand(Index) != Parameter)
          erase(Fixed, Parameter);
  });
  if (Fixed.empty())
    return;
  C.Remarks.noteFunction(F, "does not pass on the arguments that never change");
  for (Value *Parameter : Fixed)
    Homes[Parameter] = C.M.addGlobal(Parameter->Name, Parameter->Ty, F.Loc);
}

void Dropper::region(Region &R, const Function &In) {
  Region Out;
  Builder B(C.M, Out);
  for (Op *O : R) {
    B.at(O->Loc);
    for (Region &Inner : O->Regions)
      region(Inner, In);
    for (auto [Index, V] : enumerate(std::exchange(O->Operands, {}))) {
      Variable *Home =
          O->Callee ? Homes.lookup(O->Callee->Parameters[Index]) : nullptr;
      if (Home && O->Callee == &In)
        continue;
      Value *Used = V;
      if (Variable *From = Homes.lookup(V)) {
        Used = B.get(From);
        Used->Known = V->Known;
        Used->AliasClass = V->AliasClass;
      }
      if (Home)
        B.set(Home, Used);
      else
        O->Operands.push_back(Used);
    }
    B.append(O);
  }
  R = std::move(Out);
}

void Dropper::run() {
  for (Function *F : Calls.bottomUp())
    if (Calls.isRecursive(F) && passesTooMuch(*F, C.Opts.Target))
      choose(*F);
  if (Homes.empty())
    return;
  for (Function *F : C.M.Functions)
    region(F->Body, *F);
  for (Function *F : C.M.Functions)
    erase_if(F->Parameters, [&](Value *V) { return Homes.contains(V); });
  // These functions and their callers now use globals.
  annotate(C.M, analysis::Effects(C.M));
}

bool dropStaticArguments(Context &C) {
  Dropper(C).run();
  return true;
}

} // namespace lilac::transform
