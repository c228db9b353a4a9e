// Runs an entry of BASIC's console on its globals.

#include "BasicSession.h"
#include "Values.h"

#include "lilac/Runtime/Host.h"

using namespace llvm;

namespace lilac::console {

namespace host = runtime::host;

static std::unique_ptr<core::Module> lower(basic::Entry &E, const Uses &Needs,
                                           const LanguageOptions &Dialect) {
  for (Definition *D : Needs.all())
    if (D->Func)
      E.Functions.push_back(D->Func);
    else
      E.Globals.emplace_back(D->Sym, &D->Value);
  return basic::lower(E, Dialect);
}

bool BasicSession::run(basic::Entry E, const Uses &Needs, bool Warns) {
  core::Module &M = *NewCode.emplace_back(lower(E, Needs, Machine.dialect()));
  std::vector<Runner::Part> Parts;
  Parts.reserve(E.Statements.size() + E.Functions.size());
  for (const basic::Stmt *S : E.Statements)
    Parts.push_back({S->Loc, ""});
  for (const basic::Function *F : E.Functions)
    Parts.push_back(
        {F->Sym.Loc, ((F->Sym.Func ? "FUNC " : "") + F->Sym.Name + " ").str()});
  std::vector<basic::Cell> Before;
  for (const basic::Cell *Value : make_second_range(E.Globals))
    Before.push_back(*Value);

  const bool Ended = Machine.run(M, Parts, Warns);

  for (auto [Global, Old] : zip(E.Globals, Before)) {
    auto [Sym, Value] = Global;
    if (!Sym->IsArray || *Value == Old)
      continue;
    release(*Sym, Old);
    host::keepArray(bit_cast<void *>(Value->front()));
  }
  host::freeOtherArrays();
  return Ended;
}

std::optional<std::string> BasicSession::assembly(basic::Entry E,
                                                  const Uses &Needs) {
  E.IsForReading = true;
  return Machine.assembly(*lower(E, Needs, Machine.dialect()));
}

} // namespace lilac::console
