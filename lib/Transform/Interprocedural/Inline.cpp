// Replaces calls with the bodies of their functions:
//
//   f(x) { return x + 1 }   y := f(a)   =>   y := block { leave a + 1 }
//
// Our passes see one function at a time, so a call in a loop would hide its
// checks from them. A copy keeps its source locations and records the call,
// so a trap still names the callee's line and its callers. A call with a
// constant argument counts as in a loop if its caller is called in one. The
// budget for copying grows with the program.

#include "lilac/Transform/Interprocedural/Inline.h"

#include "lilac/Analysis/CallGraph.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Scalar/Simplify.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

namespace {

/// Gives the locations in a callee the call as their outermost context.
class Relocator {
public:
  Relocator(Module &M, const Op &Call, const Function &Callee) : M(M) {
    Contexts[0] = add({Call.Loc, Callee.Name, Callee.Loc});
  }

  Location operator()(Location Loc) {
    if (!Contexts.contains(Loc.InlinedAt)) {
      InlinedCall Inner = M.inlinedCall(Loc);
      Inner.Loc = (*this)(Inner.Loc);
      Contexts[Loc.InlinedAt] = add(Inner);
    }
    return {Loc.Begin, Loc.End, Contexts.at(Loc.InlinedAt)};
  }

private:
  uint32_t add(const InlinedCall &Call) {
    M.InlinedCalls.push_back(Call);
    return M.InlinedCalls.size();
  }

  Module &M;
  DenseMap<uint32_t, uint32_t> Contexts;
};

} // namespace

void inlineCall(Module &M, Op &Call, const Function &Callee, bool IsRecorded) {
  Cloner Copies(M);
  for (auto [Parameter, Argument] : zip(Callee.Parameters, Call.Operands))
    Copies.map(Parameter, Argument);
  Region Body = Copies.clone(Callee.Body);
  if (Callee.IsHidden)
    walk(Body, [&](Op &O) { O.Loc = Call.Loc; });
  else if (IsRecorded)
    walk(Body, [Relocate = Relocator(M, Call, Callee)](Op &O) mutable {
      O.Loc = Relocate(O.Loc);
    });
  walk(Body, [&](Op &O) {
    O.IsTail &= Call.IsTail;
    if (O.is(Opcode::Return)) {
      O.Code = Opcode::Leave;
      O.Target = &Call;
    }
  });
  Call.Code = Opcode::Block;
  Call.Callee = nullptr;
  Call.Operands.clear();
  Call.Regions.push_back(std::move(Body));
}

namespace {

class Inliner {
public:
  explicit Inliner(Context &C) : C(C), Calls(C.M) {}
  void run();

private:
  void findCallsInLoops(const Region &R, bool InLoop);
  void region(Region &R, bool InLoop, unsigned &CallerSize);
  bool isWorthIt(const Op &Call, bool InLoop, unsigned CallerSize);

  Context &C;
  analysis::CallGraph Calls;
  DenseMap<const Function *, unsigned> Sizes;
  DenseSet<const Function *> CalledInLoops;
  const Function *Caller = nullptr;
  unsigned Budget = thresholds::InlineBudget;
};

} // namespace

bool Inliner::isWorthIt(const Op &Call, bool InLoop, unsigned CallerSize) {
  if (Calls.isRecursive(Call.Callee))
    return false;
  unsigned Size = Sizes.at(Call.Callee);
  if (CallerSize + Size > thresholds::LargestCaller)
    return false;
  if (Calls.callCount(Call.Callee) == 1)
    return true;
  bool HasConstant =
      any_of(Call.Operands, [](Value *V) { return V->IsConstant; });
  bool IsHot = InLoop || (HasConstant && CalledInLoops.contains(Caller));
  if (Size > (IsHot ? thresholds::SmallCallee : thresholds::TinyCallee) ||
      Size > Budget)
    return false;
  Budget -= Size;
  return true;
}

void Inliner::region(Region &R, bool InLoop, unsigned &CallerSize) {
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      region(Inner, InLoop || O->is(Opcode::Loop), CallerSize);
    if (O->is(Opcode::Call) && isWorthIt(*O, InLoop, CallerSize)) {
      CallerSize += Sizes.at(O->Callee);
      // A hidden entry takes the place of the function that it calls.
      inlineCall(C.M, *O, *O->Callee, /*IsRecorded=*/!Caller->IsHidden);
      // To the caller, the callee's recursion is a loop like any other.
      walk(O->body(), [](Op &Inner) { Inner.IsFromTailCalls = false; });
    }
  }
}

void Inliner::findCallsInLoops(const Region &R, bool InLoop) {
  for (const Op *O : R) {
    if (InLoop && O->Callee)
      CalledInLoops.insert(O->Callee);
    for (const Region &Inner : O->Regions)
      findCallsInLoops(Inner, InLoop || O->is(Opcode::Loop));
  }
}

void Inliner::run() {
  for (const Function *F : reverse(Calls.bottomUp()))
    findCallsInLoops(F->Body,
                     Calls.isRecursive(F) || CalledInLoops.contains(F));
  for (Function *F : Calls.bottomUp()) {
    Caller = F;
    unsigned Size = sizeOf(F->Body);
    unsigned SizeBefore = Size;
    Budget += Size / 2;
    region(F->Body, Calls.isRecursive(F), Size);
    if (Size != SizeBefore)
      simplify(C, *F);
    Sizes[F] = sizeOf(F->Body);
  }
}

bool inlineCalls(Context &C) {
  Inliner(C).run();
  return true;
}

} // namespace lilac::transform
