// What each function may do, with all that it calls.

#include "lilac/Analysis/Effects.h"

#include "lilac/Analysis/CallGraph.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

/// What a function does on its way to a trap, no caller lives to see.
void Effects::add(const Op &O, Summary &To, bool CanGoOn) const {
  Conduct &Does = To.Does;
  if (O.is(Opcode::Call)) {
    const Summary &Callee = summaryOf(O.Callee);
    To.Reads |= Callee.Reads;
    To.Writes |= Callee.Writes;
    Does.OnlyComputes &= Callee.Does.OnlyComputes || !CanGoOn;
    Does.WritesArrays |= Callee.Does.WritesArrays;
    Does.FindsArrays |= Callee.Does.FindsArrays;
  } else if (O.is(OpClass::Structure)) {
    for (const Region &Inner : O.Regions) {
      bool InnerGoesOn = CanGoOn && !isDeadEnd(Inner);
      for (const Op *Nested : Inner)
        add(*Nested, To, InnerGoesOn);
    }
  } else if (!O.onlyComputes() && !O.is(OpClass::Jump)) {
    Does.OnlyComputes &= !CanGoOn;
    O.forEachWritten([&](Value *) { Does.WritesArrays = true; });
    if (O.Var && O.Var->IsGlobal)
      (O.is(Opcode::Get) ? To.Reads : To.Writes).set(Numbers.at(O.Var));
    Does.FindsArrays |= O.is(Opcode::Get) && O.result()->Ty.mayBeArray();
  }
}

void Effects::findUnsetReads(const Function &Entry) {
  SparseBitVector<> Set;
  for (const Op *O : Entry.Body) {
    Summary Step;
    add(*O, Step, true);
    ReadUnset |= Step.Reads - Set;
    if (O->is(Opcode::Set))
      Set |= Step.Writes;
  }
}

Effects::Effects(const Module &M) {
  for (auto [Number, Global] : enumerate(M.Globals))
    Numbers[Global] = Number;
  CallGraph Calls(M);
  ArrayRef<Function *> Rest = Calls.bottomUp();
  while (!Rest.empty()) {
    ArrayRef<Function *> Members = Rest.take_while(
        [&](Function *F) { return Calls.inOneRecursion(F, Rest.front()); });
    Rest = Rest.drop_front(Members.size());
    for (const Function *F : Members)
      SummaryIndexes[F] = Summaries.size();
    Summary &Shared = Summaries.emplace_back();
    for (const Function *F : Members)
      for (const Op *O : F->Body)
        add(*O, Shared, true);
    for (Function *F : Members)
      F->Does = Shared.Does;
  }
  findUnsetReads(*M.Entry);
}

} // namespace lilac::analysis
