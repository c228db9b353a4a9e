// Dead code elimination, by mark and sweep:
//
//   loop { s := s + 1; print i }   =>   loop { print i }     // s is not used
//
// An operation that has an effect, may trap or jumps is live, and so are its
// operands; `s + 1` above goes only if it cannot overflow. A value that a jump
// passes is live only if the result or loop-carried value that it becomes is.
// Loops stay, since one may never end.

#include "lilac/Core/Flows.h"
#include "lilac/Transform/Scalar/Simplify.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Sweeper {
public:
  explicit Sweeper(Function &F) : F(F) {}

  bool run() {
    walk(F.Body, [&](Op &O) { survey(O); });
    while (!Pending.empty())
      follow(Pending.pop_back_val());
    sweep(F.Body);
    return Changed;
  }

private:
  void need(Value *V) {
    if (V->Def && Needed.insert(V).second)
      Pending.push_back(V);
  }
  void survey(Op &O);
  void follow(Value *V);
  void sweep(Region &R);
  void dropPassed(SmallVectorImpl<Value *> &Passed, ArrayRef<Value *> Become);

  Function &F;
  DenseSet<Value *> Needed;
  SmallVector<Value *> Pending;
  /// The incoming values of each structure's results and loop-carried values.
  DenseMap<Value *, SmallVector<Value *, 2>> Sources;
  bool Changed = false;
};

} // namespace

void Sweeper::survey(Op &O) {
  if (O.Target || O.is(Opcode::Loop)) {
    for (auto [To, From] : zip(destinationsOf(O, F), O.Operands))
      Sources[To].push_back(From);
  } else if (!O.isRemovable()) {
    for (Value *V : O.Operands)
      need(V);
  }
}

void Sweeper::follow(Value *V) {
  if (V->Def->is(OpClass::Structure))
    for (Value *Source : Sources[V])
      need(Source);
  else
    for (Value *Operand : V->Def->Operands)
      need(Operand);
}

void Sweeper::dropPassed(SmallVectorImpl<Value *> &Passed,
                         ArrayRef<Value *> Become) {
  unsigned Kept = 0;
  for (auto [V, To] : zip(Passed, Become))
    if (Needed.contains(To))
      Passed[Kept++] = V;
  Changed |= Kept != Passed.size();
  Passed.truncate(Kept);
}

void Sweeper::sweep(Region &R) {
  auto IsUnused = [&](Value *V) { return !Needed.contains(V); };
  for (Op *O : R) {
    if (O->Target || O->is(Opcode::Loop))
      dropPassed(O->Operands, destinationsOf(*O, F));
    if (!O->is(OpClass::Structure))
      continue;
    for (Region &Inner : O->Regions)
      sweep(Inner);
    erase_if(O->Results, IsUnused);
    erase_if(O->Carried, IsUnused);
  }
  size_t Size = R.size();
  erase_if(R, [&](Op *O) {
    return O->isRemovable() && all_of(O->Results, IsUnused);
  });
  Changed |= R.size() != Size;
}

bool removeDeadCode(Function &F) { return Sweeper(F).run(); }

} // namespace lilac::transform
