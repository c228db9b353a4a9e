// Lowers the program, its functions and its variables to Core.

#include "Lowering.h"
#include "Passes.h"

#include "lilac/Source/LanguageOptions.h"

using namespace llvm;

namespace lilac::script {
using core::Builder;
using core::Service;
using core::Type;
using core::Value;

core::Variable *Lowering::variable(StringRef Key) {
  core::Variable *&Var = Variables[Key];
  if (!Var) {
    Var = B.functionVariable(Key, Type::any());
    Var->Shown = core::DebugView::Plain;
  }
  return Var;
}

Value *Lowering::global(StringRef Key) {
  Value *V = Passed.lookup(Key);
  return V ? V : B.get(variable(Key));
}

void Lowering::set(const Name &Target, Value *V) {
  B.set(variable(Target.Key), tagged(V));
}

void Lowering::topLevel(Block Body) {
  Variables = Whole.InMemory;
  const bool IsAlone = !Whole.M.IsResident;
  if (IsAlone && Whole.Uses.ReadsClock)
    B.runtime(Service::startClock);
  block(Body);
  if (!IsAlone || !mayBe(Collection))
    return;
  // Nothing outlives the program, so a test can count what is left.
  for (core::Variable *Global : Whole.M.Globals)
    B.at({}).set(Global, B.zero(Type::any()));
  B.runtime(Service::expectNoLeaks);
}

/// A global cannot change during a call, so a local starts as a copy of it.
void Lowering::function(const Function &F, ArrayRef<Value *> Parameters,
                        bool IsGuarded) {
  ReturnsFailures = IsGuarded;
  const Scope &Own = Whole.Uses.of(&F);
  for (auto [Key, V] : zip(Own.Passed, Parameters.take_back(Own.Passed.size())))
    Passed[Key] = V;
  for (StringRef Key : Own.ReadsEarly) {
    if (Value *V = Passed.lookup(Key))
      B.set(variable(Key), V);
    else if (core::Variable *Global = Whole.InMemory.lookup(Key))
      B.set(variable(Key), B.get(Global));
  }
  for (auto [Parameter, V] : zip(F.Parameters, Parameters))
    set(Parameter, V);
  block(F.Body);
}

static void addGlobals(ProgramLowering &Whole,
                       const MapVector<StringRef, Cell *> *Homes) {
  Names Keys = Whole.Uses.InMemory;
  if (Homes) {
    Keys.insert_range(Whole.Uses.Top.Sets);
    Keys.insert_range(Whole.Uses.Top.ReadsEarly);
    for (const Scope &Own : make_second_range(Whole.Uses.OfFunction))
      Keys.insert_range(Own.Passed);
    Keys.remove_if([&](StringRef Key) { return !Homes->contains(Key); });
  }
  for (StringRef Key : Keys) {
    core::Variable *Global = Whole.InMemory[Key] =
        Whole.M.addGlobal(Key, Type::any(), {});
    Global->Shown = core::DebugView::Plain;
    if (!Homes)
      continue;
    const Cell &Home = *Homes->lookup(Key);
    Global->Address = reinterpret_cast<uintptr_t>(Home.data());
    Global->InitialKinds = core::kindBit(Home[1]);
    Global->InitialRange = core::Range::all();
  }
}

std::unique_ptr<core::Module> lower(const Program &Checked,
                                    const LanguageOptions &Options,
                                    const MapVector<StringRef, Cell *> *Homes) {
  auto M = std::make_unique<core::Module>();
  M->KeepsVariables = Options.KeepsVariables;
  M->HasBigs = Options.BigInts;
  M->IsResident = Homes;
  Names Earlier;
  if (Homes)
    Earlier.insert_range(Homes->keys());
  const Scopes Uses(Checked, Earlier);
  ProgramLowering Whole(Uses, Checked.Spoken, *M);
  addGlobals(Whole, Homes);

  auto ForEachVersion = [&](function_ref<void(const Function &, bool)> Visit) {
    for (const Function *F : Checked.Functions)
      for (const bool IsGuarded : {false, true})
        if ((IsGuarded ? Uses.Guarded : Uses.Unguarded).contains(F))
          Visit(*F, IsGuarded);
  };
  ForEachVersion([&](const Function &F, bool IsGuarded) {
    core::Function *Made = Whole.Functions[IsGuarded][&F] =
        M->addFunction(F.Named.Key, Type::any(), F.Named.Loc);
    for (const Name &Parameter : F.Parameters)
      M->addParameter(*Made, Parameter.Key, Type::any());
    for (StringRef Key : Uses.of(&F).Passed)
      M->addParameter(*Made, Key, Type::any());
  });
  ForEachVersion([&](const Function &F, bool IsGuarded) {
    core::Function &Made = *Whole.Functions[IsGuarded][&F];
    core::define(*M, Made, [&](Builder &B) {
      Lowering(Whole, B).function(F, Made.Parameters, IsGuarded);
    });
  });
  M->Entry = M->addFunction("main", Type::integer());
  core::define(*M, *M->Entry,
               [&](Builder &B) { Lowering(Whole, B).topLevel(Checked.Body); });
  return M;
}

} // namespace lilac::script
