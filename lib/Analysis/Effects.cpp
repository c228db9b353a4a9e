// Summarises the side effects of each function, bottom-up over the call graph.
// The functions of a strongly connected component add to one shared summary, so
// no iteration to a fixed point is needed.
//
//   f(x) { if (x < 0) { print(g); trap }; return x * x }
//
// On some path, `f` reads a global and prints. On the paths that return it has
// no effect, so a second call with the same argument is redundant.

#include "lilac/Analysis/Effects.h"

#include "lilac/Analysis/CallGraph.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::analysis {
using namespace core;

/// What an operation other than a call does by itself.
static Effect effectOf(const Op &O) {
  Effect Found = Effect::None;
  // No caller can see a buffer.
  if (O.is(Opcode::Buffer) ||
      (!O.Operands.empty() && O.operand(0)->definedBy(Opcode::Buffer)))
    return Found;
  O.forEachRead([&](Value *) { Found = Effect::ReadsArrays; });
  O.forEachWritten([&](Value *) { Found = Effect::WritesArrays; });
  if (Found != Effect::None || O.isRepeatable())
    return Found;
  if (O.Var)
    return O.is(Opcode::Get) ? Effect::ReadsGlobals : Effect::WritesGlobals;
  if (O.is(Opcode::Runtime)) {
    const ServiceEffect Own = infoOf(O.Routine).Effect;
    return Effect::Interacts |
           (Own == ServiceEffect::Changes
                ? Effect::ReadsArrays | Effect::WritesArrays
            : Own == ServiceEffect::Views ? Effect::ReadsArrays
                                          : Effect::None);
  }
  return O.is(OpClass::Acts) ? Effect::Allocates : Effect::None;
}

void Effects::add(const Op &O, Summary &To, bool CanReturn) const {
  for (const Region &Inner : O.Regions) {
    bool InnerReturns = CanReturn && !isDeadEnd(Inner);
    for (const Op *Nested : Inner)
      add(*Nested, To, InnerReturns);
  }
  FunctionEffects Added;
  if (O.is(Opcode::Call)) {
    const Summary &Callee = summaryOf(O.Callee);
    To.Reads |= Callee.Reads;
    To.Writes |= Callee.Writes;
    Added = Callee.Own;
  } else {
    Added.OnAnyPath = Added.OnReturn = effectOf(O);
    Added.FindsArrays = O.is(Opcode::Get) && O.result()->Ty.mayBeArray();
    if (O.Var && O.Var->IsGlobal)
      (O.is(Opcode::Get) ? To.Reads : To.Writes).set(Numbers.at(O.Var));
  }
  To.Own.OnAnyPath |= Added.OnAnyPath;
  To.Own.FindsArrays |= Added.FindsArrays;
  if (CanReturn)
    To.Own.OnReturn |= Added.OnReturn;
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
        [&](Function *F) { return Calls.inSameComponent(F, Rest.front()); });
    Rest = Rest.drop_front(Members.size());
    for (const Function *F : Members)
      SummaryIndexes[F] = Summaries.size();
    Summary &Shared = Summaries.emplace_back();
    for (const Function *F : Members)
      for (const Op *O : F->Body)
        add(*O, Shared, true);
  }
  findUnsetReads(*M.Entry);
}

} // namespace lilac::analysis
