// What has been defined at the console.

#include "Program.h"

#include "Values.h"

using namespace llvm;

namespace lilac::console {

Definition::~Definition() {
  if (Declaration)
    release(*Sym, Value);
}

Definition *Program::find(StringRef Name) const {
  auto Found = Places.find(Name.upper());
  return Found == Places.end() ? nullptr : Found->second->get();
}

void Program::define(std::unique_ptr<Definition> New) {
  auto [Place, IsNew] = Places.try_emplace(New->Sym->Name.upper());
  if (IsNew)
    Place->second = All.emplace(All.end());
  std::unique_ptr<Definition> &Old = *Place->second;
  New->Comments = Comments.empty() && Old ? Old->Comments : Comments;
  Comments.clear();
  if (New->Declaration || New->Sym->Func)
    Globals.add(*New->Sym);
  Old = std::move(New);
}

void Program::forget(StringRef Name) {
  auto Place = Places.find(Name.upper());
  Globals.remove(Name);
  All.erase(Place->second);
  Places.erase(Place);
}

} // namespace lilac::console
