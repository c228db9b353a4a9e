// Removes values that nothing needs.
//
// Whatever acts, may trap or jumps is needed, and so are its operands. A value
// that a jump passes is needed only if the result or the carried value that it
// becomes is. Loops stay, since one may never end.

#include "Passes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Sweeper {
public:
  bool run(Function &F) {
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

  DenseSet<Value *> Needed;
  SmallVector<Value *> Pending;
  /// What may become each result of a structure, and each carried value.
  DenseMap<Value *, SmallVector<Value *, 2>> Sources;
  bool Changed = false;
};

} // namespace

/// The values that the operands of `O` become, if it only passes them on.
static std::optional<ArrayRef<Value *>> destinations(const Op &O) {
  if (O.is(Opcode::Loop))
    return O.Carried;
  if (O.is(Opcode::Repeat))
    return O.Target->Carried;
  if (O.is(Opcode::Leave))
    return O.Target->Results;
  return std::nullopt;
}

void Sweeper::survey(Op &O) {
  if (std::optional<ArrayRef<Value *>> Become = destinations(O)) {
    for (auto [To, From] : zip(*Become, O.Operands))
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
    if (std::optional<ArrayRef<Value *>> Become = destinations(*O))
      dropPassed(O->Operands, *Become);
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

bool removeDeadCode(Function &F) { return Sweeper().run(F); }

} // namespace lilac::transform
