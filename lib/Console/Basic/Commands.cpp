// The commands that change the program or run it.

#include "BasicSession.h"
#include "Listing.h"
#include "Values.h"

#include "lilac/Runtime/Host.h"

using namespace llvm;

namespace lilac::console {

using namespace basic;
namespace host = runtime::host;

bool BasicSession::runProgram(const Item &I) {
  Definition *Main = Current->find("BEGIN");
  if (!Main) {
    Diags.report(I.Range, diag::NothingToRun);
    return report();
  }
  Entry Code;
  Code.Loc = Main->Sym->Loc;
  Code.Called = Main->Func;
  Tree Settled;
  const std::vector<Listed> Order = arrange(*Current, Files, Diags);
  Uses Needs(*Current, Diags);
  for (const auto &[D, IsSettled] : Order) {
    Stmt *S = D->Declaration;
    if (!S)
      continue;
    if (IsSettled) {
      if (!parse(Files.add("<settled>", D->Settled), standard(), Diags,
                 Settled))
        return report();
      S = Settled.Items.back().Statement->Body.front();
      S->Sym = D->Sym;
    }
    Needs.addInitialiser(*S);
    Needs.add(*D);
    Code.Statements.push_back(S);
  }
  Needs.add(*Main);
  Needs.close();
  Code.StartsClock = true;
  return report() && run(std::move(Code), Needs, /*Warns=*/true);
}

bool BasicSession::forget(const Item &I) {
  if (Current->find(I.Argument))
    Current->forget(I.Argument);
  else
    Diags.report(I.Range, diag::Undeclared, I.Argument);
  return report();
}

std::string BasicSession::list() {
  return listing(*Current, arrange(*Current, Files, Diags));
}

bool BasicSession::showListing(const Item &I) {
  if (I.Argument.empty())
    host::write(list());
  else if (Definition *D = Current->find(I.Argument))
    host::write(listing({D, /*IsSettled=*/false}, standard()));
  else
    Diags.report(I.Range, diag::Undeclared, I.Argument);
  return report();
}

bool BasicSession::command(const Item &I) {
  std::string Path;
  if (I.Order->Argument == CommandInfo::Takes::FileName) {
    Path = pathOf(I);
    if (Path.empty())
      return report();
  }
  switch (I.Order->Id) {
  case Command::New:
    Current = std::make_unique<Program>(standard());
    break;
  case Command::Run:
    return runProgram(I);
  case Command::Clear:
    for (Definition &D : Current->definitions())
      if (D.Declaration && !D.Sym->IsConstant)
        clear(*D.Sym, D.Value);
    break;
  case Command::Bye:
    IsOver = true;
    break;
  case Command::Forget:
    return forget(I);
  case Command::List:
    return showListing(I);
  case Command::Edit:
    return edit(I);
  case Command::Vars:
    showVariables();
    break;
  case Command::Funcs:
    showFunctions();
    break;
  case Command::Mem:
    host::write(
        formatv("Memory: {0} bytes available\n", host::freeMemory()).str());
    break;
  case Command::Heap:
    showHeap();
    break;
  case Command::Buffers:
    showBuffers();
    break;
  case Command::Dump:
    return showMemory(I);
  case Command::Dasm:
    return showCode(I);
  case Command::Help:
    showHelp();
    break;
  case Command::Save:
    return save(Path);
  case Command::Load:
    return load(Path);
  case Command::Del:
    return remove(Path);
  case Command::Dir:
    return showFiles();
  }
  return report();
}

} // namespace lilac::console
