// Translates a file to a Core module. Its entry runs the top level of each
// program in turn, with the commands `RUN`, `CLEAR` and `BYE`.

#include "Lowering.h"

#include "lilac/Frontend/Basic/Entry.h"

using namespace llvm;

namespace lilac::basic {
namespace {

using core::Builder;

class ProgramLowering {
public:
  ProgramLowering(Builder &Entry, ArrayRef<Item> Program, GlobalTable Table)
      : Entry(Entry), M(Entry.module()), Program(Program),
        Globals(std::move(Table)) {}

  /// In a program that `NEW` ends, only `RUN` starts `BEGIN`.
  void run(bool IsLast) {
    std::vector<const Function *> Functions;
    std::vector<const Stmt *> Statements;
    for (const Item &I : Program)
      if (I.Func)
        Functions.push_back(I.Func);
      else if (I.Statement)
        Statements.push_back(I.Statement);
    Globals.findImports(Entry, Functions, Statements);
    for (const Item &I : Program)
      declare(I);
    for (const Item &I : Program)
      execute(I);
    if (IsLast && Main && !MainHasRun)
      callUnseen(Entry, Main);
    // These come last, when the constants are known.
    for (const Function *F : Functions)
      Globals.define(M, *F);
  }

private:
  void declare(const Item &I) {
    if (I.Func) {
      Globals.declare(M, *I.Func);
    } else if (I.Is == Item::Form::Declaration) {
      for (const Stmt *S : I.Statement->Body) {
        Globals.declare(M, *S->Sym);
        if (!S->Sym->IsConstant)
          Variables.push_back(S->Sym);
      }
    }
  }

  void execute(const Item &I) {
    Entry.at(I.Range);
    if (I.Statement)
      Lowering(Entry, Globals).topLevel(*I.Statement, /*Again=*/false, I.Range);
    if (I.Is == Item::Form::Declaration) {
      NewDeclarations.push_back(I.Statement);
    } else if (I.Is == Item::Form::Main) {
      Main = Globals.Functions[&I.Func->Sym];
      MainHasRun = false;
    } else if (I.is(Command::Run)) {
      runCommand();
    } else if (I.is(Command::Clear)) {
      clearCommand();
    } else if (I.is(Command::Bye)) {
      Entry.ret(Entry.integer(0));
    }
  }

  /// A trap does not list such a call among its callers.
  static void callUnseen(Builder &B, core::Function *F) {
    const Location Before = B.location();
    B.at({}).call(F, {});
    B.at(Before);
  }

  core::Function *procedure(StringRef Name,
                            function_ref<void(Builder &)> Body) {
    core::Function *F =
        M.addFunction(Name, core::Type::none(), Entry.location());
    core::define(M, *F, Body);
    return F;
  }

  void runCommand() {
    // Each `RUN`'s procedure calls that of the `RUN` before, so that no
    // declaration is copied twice.
    if (!NewDeclarations.empty())
      Redeclare = procedure("run.declarations", [&](Builder &B) {
        if (Redeclare)
          callUnseen(B, Redeclare);
        for (const Stmt *S : std::exchange(NewDeclarations, {}))
          Lowering(B, Globals).topLevel(*S, /*Again=*/true);
      });
    Entry.runtime(core::Service::startClock);
    for (core::Function *Step : {Redeclare, Main})
      if (Step)
        callUnseen(Entry, Step);
    MainHasRun = Globals.HasCalled = true;
  }

  void clearCommand() {
    if (!Clear)
      Clear = procedure("clear.globals", [&](Builder &B) {
        for (const Symbol *Sym : Variables) {
          core::Variable *Var = Globals.Variables[Sym];
          if (Sym->IsArray)
            B.clearArray(B.get(Var));
          else
            B.set(Var, B.zero(Var->type()));
        }
      });
    callUnseen(Entry, Clear);
  }

  Builder &Entry;
  core::Module &M;
  ArrayRef<Item> Program;
  GlobalTable Globals;
  std::vector<const Symbol *> Variables;
  /// The declarations since the last `RUN`.
  std::vector<const Stmt *> NewDeclarations;
  core::Function *Redeclare = nullptr;
  core::Function *Clear = nullptr;
  core::Function *Main = nullptr;
  bool MainHasRun = false;
};

} // namespace

core::DebugView lookOf(Type Ty) {
  if (Ty == Type::Char)
    return core::DebugView::Character;
  return Ty == Type::Bit ? core::DebugView::Truth : core::DebugView::Plain;
}

core::Variable *GlobalTable::declare(core::Module &M, const Symbol &Sym) {
  core::Variable *Var =
      M.addGlobal(Sym.Name, representationOf(Sym.kinds()), Sym.Loc);
  Var->Shown = lookOf(Sym.Ty);
  return Variables[&Sym] = Var;
}

void GlobalTable::declare(core::Module &M, const Function &F) {
  core::Function *Lowered = Functions[&F.Sym] = M.addFunction(
      F.Sym.Name, F.Sym.Func ? core::Type::any() : core::Type::none(),
      F.Sym.Loc);
  for (const Symbol *Parameter : F.Parameters)
    M.addParameter(*Lowered, Parameter->Name, core::Type::any());
  if (Importers.contains(&F.Sym))
    for (const Symbol *Parameter : F.Parameters)
      M.addParameter(*Lowered, (Parameter->Name + ".cell").str(),
                     core::Type::array());
}

void GlobalTable::define(core::Module &M, const Function &F) {
  core::define(M, *Functions[&F.Sym],
               [&](Builder &B) { Lowering(B, *this).function(F); });
}

std::unique_ptr<core::Module> lower(const SourceFile &File, const Tree &Parsed,
                                    const LanguageOptions &Options) {
  auto M = std::make_unique<core::Module>();
  M->KeepsVariables = Options.KeepsVariables;
  const Location Start = File.location(0);
  const GlobalTable Empty(*M, Options, Start);
  M->Entry = M->addFunction("entry", core::Type::integer(), Start);
  core::define(*M, *M->Entry, [&](Builder &B) {
    B.runtime(core::Service::startClock);
    for (auto [Address, Byte] : initialMemory(Options.Std))
      B.runtime(core::Service::poke, {B.integer(Address), B.integer(Byte)});
    const SmallVector<ArrayRef<Item>> Programs = Parsed.programs();
    for (const ArrayRef<Item> &Program : Programs) {
      const bool IsLast = &Program == &Programs.back();
      if (IsLast ||
          any_of(Program, [](const Item &I) { return I.is(Command::Run); }))
        ProgramLowering(B, Program, Empty).run(IsLast);
    }
  });
  return M;
}

} // namespace lilac::basic
