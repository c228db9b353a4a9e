// Translates an entry of the console to a Core module.

#include "Lowering.h"

#include "lilac/Frontend/Basic/Entry.h"

using namespace llvm;

namespace lilac::basic {

using core::Builder;
using core::Range;

static void settle(core::Variable &Var, const Cell &Home, bool IsKnown) {
  Var.Address = reinterpret_cast<uintptr_t>(Home.data());
  const core::Type Ty = Var.type();
  Var.InitialRange = IsKnown && !Ty.isCounted()
                         ? Range::exactly(Home[Ty.is(core::TypeKind::Array)])
                         : Range::all();
  if (Ty == core::Type::any())
    Var.InitialKinds = IsKnown ? core::kindBit(Home[1]) : Scalars;
}

/// Calls `F` with arguments that may be anything, and keeps its result.
static void callWithAnything(Builder &B, core::Function *F) {
  auto Unknown = [&](core::Type Ty) {
    core::Variable *Var = B.module().addGlobal("", Ty, F->Loc);
    // Such code is never run, so any address of its own will do.
    Var->Address = B.module().Globals.size() * sizeof(Cell);
    Var->InitialRange = Range::all();
    Var->InitialKinds = Anything;
    return Var;
  };
  core::Values Arguments;
  for (const core::Value *Parameter : F->Parameters)
    Arguments.push_back(B.get(Unknown(Parameter->Ty)));
  if (core::Value *Result = B.call(F, Arguments))
    B.set(Unknown(Result->Ty), Result);
}

std::unique_ptr<core::Module> lower(const Entry &E,
                                    const LanguageOptions &Options) {
  auto M = std::make_unique<core::Module>();
  M->IsResident = true;
  GlobalTable Globals(*M, Options, E.Loc);
  for (auto [Sym, Home] : E.Globals)
    settle(*Globals.declare(*M, *Sym), *Home, !E.IsForReading);
  M->Entry = M->addFunction("entry", core::Type::integer(), E.Loc);
  core::define(*M, *M->Entry, [&](Builder &B) {
    Globals.findImports(B, E.Functions, E.Statements);
    for (const Function *F : E.Functions)
      Globals.declare(*M, *F);
    if (E.StartsClock)
      B.runtime(core::Service::startClock);
    for (const Stmt *S : E.Statements)
      Lowering(B, Globals).topLevel(*S);
    if (E.Called)
      callWithAnything(B.at({}), Globals.Functions[&E.Called->Sym]);
  });
  for (const Function *F : E.Functions)
    Globals.define(*M, *F);
  return M;
}

} // namespace lilac::basic
