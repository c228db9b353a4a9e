// Replaces calls with the bodies of their functions.
//
// Our transforms see one function at a time, so a call in a loop would hide its
// checks from them. A copy keeps its locations, so a trap still names the line
// in the callee. Copying has a budget, in step with the size of the program.

#include "lilac/Transform/Pass.h"

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Analysis/CallGraph.h"
#include "lilac/Core/Cloner.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

void inlineCall(Module &M, Op &Call, const Function &Callee) {
  Cloner Copies(M);
  for (auto [Parameter, Argument] : zip(Callee.Parameters, Call.Operands))
    Copies.map(Parameter, Argument);
  Region Body = Copies.clone(Callee.Body);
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
  /// A function this small costs less than a call.
  static constexpr unsigned Tiny = 40;
  /// A function this small is worth a copy in each loop that calls it.
  static constexpr unsigned Small = 200;
  /// No function grows past this.
  static constexpr unsigned Large = 3000;

  void region(Region &R, bool InLoop, unsigned &CallerSize);
  bool isWorthIt(const Op &Call, bool InLoop, unsigned CallerSize);

  Context &C;
  analysis::CallGraph Calls;
  DenseMap<const Function *, unsigned> Sizes;
  unsigned Budget = 2000;
};

} // namespace

bool Inliner::isWorthIt(const Op &Call, bool InLoop, unsigned CallerSize) {
  if (Calls.isRecursive(Call.Callee))
    return false;
  unsigned Size = Sizes.at(Call.Callee);
  if (CallerSize + Size > Large)
    return false;
  if (Calls.callCount(Call.Callee) == 1)
    return true;
  if (Size > (InLoop ? Small : Tiny) || Size > Budget)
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
      inlineCall(C.M, *O, *O->Callee);
    }
  }
}

void Inliner::run() {
  for (Function *F : Calls.bottomUp()) {
    unsigned Size = sizeOf(F->Body);
    unsigned SizeBefore = Size;
    Budget += Size / 2;
    region(F->Body, Calls.isRecursive(F), Size);
    if (Size != SizeBefore)
      simplify(C, *F);
    Sizes[F] = sizeOf(F->Body);
  }
}

void inlineCalls(Context &C) {
  Inliner(C).run();
  removeDeadFunctions(C.M);
}

/// Most calls of a recursion are those that end it, and inlined, they are free.
/// A function with a loop gains nothing, and runs out of registers.
void inlineRecursion(Context &C) {
  constexpr unsigned LargestResult = 320;
  constexpr unsigned MostLevels = 3;
  // Enough for a short program to have four such results.
  double Budget = 4 * LargestResult * analysis::budgetScale(C.M);
  for (Function *F : C.M.Functions) {
    Function Original = *F;
    unsigned Size = sizeOf(F->Body);
    bool Loops = false;
    walk(F->Body, [&](Op &O) {
      // The loop that tail calls became is part of the recursion.
      Loops |= O.is(Opcode::Loop) && O.Loc != F->Loc;
    });
    if (Loops || 2 * Size > LargestResult)
      continue;
    Original.Body = Cloner(C.M).clone(F->Body);
    for (unsigned Level = 0; Level != MostLevels; ++Level) {
      SmallVector<Op *> Calls;
      walk(F->Body, [&](Op &O) {
        if (O.Callee == F)
          Calls.push_back(&O);
      });
      unsigned Growth = Calls.size() * Size;
      if (sizeOf(F->Body) + Growth > LargestResult || Growth > Budget)
        break;
      Budget -= Growth;
      for (Op *Call : Calls)
        inlineCall(C.M, *Call, Original);
    }
  }
}

void removeDeadFunctions(Module &M) {
  analysis::CallGraph Calls(M);
  erase_if(M.Functions, [&](Function *F) { return !Calls.reaches(F); });
}

} // namespace lilac::transform
