// Puts a function that was built with variables into SSA form.
//
// Control flow is structured, so no dominators are needed. A structure gets a
// result for each outer variable that may be set on the way to one of its
// `Leave`s, and each outer variable that a loop sets becomes a loop-carried
// value. One walk then tracks the current value of every variable.

#include "lilac/Core/Variables.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using namespace llvm;

namespace lilac::core {
namespace {

using VariableSet = SmallSetVector<Variable *, 4>;

class Renamer {
public:
  explicit Renamer(Module &M) : M(M) {}

  void run(Function &F) {
    VariableSet Unused;
    collect(F.Body, 0, Unused);
    rename(F.Body);
  }

private:
  bool isLocal(const Op *O, Opcode Access) const {
    return O->is(Access) && !M.isInMemory(*O->Var);
  }
  void collect(const Region &R, unsigned Depth, VariableSet &Assigned);
  void rename(Region &R);
  void renameStructure(Op &O);
  Value *current(Variable *Var);
  ArrayRef<Variable *> assignedIn(Op *O) {
    return AssignedIn.find(O)->second.getArrayRef();
  }

  Module &M;
  DenseMap<Op *, VariableSet> AssignedIn;
  DenseMap<Variable *, Value *> Current;
  DenseMap<Value *, Value *> Read;
};

} // namespace

void Renamer::collect(const Region &R, unsigned Depth, VariableSet &Assigned) {
  for (Op *O : R) {
    if (isLocal(O, Opcode::Set))
      Assigned.insert(O->Var);
    if (!O->is(OpClass::Structure))
      continue;
    VariableSet Inner;
    for (const Region &Nested : O->Regions)
      collect(Nested, Depth + 1, Inner);
    Inner.remove_if([&](Variable *Var) { return Var->Depth > Depth; });
    Assigned.insert_range(Inner);
    AssignedIn[O] = std::move(Inner);
  }
}

Value *Renamer::current(Variable *Var) {
  Value *V = Current.lookup(Var);
  return V ? V : M.zero(Var->type());
}

void Renamer::renameStructure(Op &O) {
  ArrayRef<Variable *> Assigned = assignedIn(&O);
  Values AtEntry;
  for (Variable *Var : Assigned) {
    Value *V = current(Var);
    if (O.is(Opcode::Loop)) {
      O.Operands.push_back(V);
      V = O.Carried.emplace_back(M.makeValue(Var->type(), &O, Var->Held->Name));
    }
    AtEntry.push_back(V);
  }
  for (Region &Nested : O.Regions) {
    for (auto [Var, V] : zip(Assigned, AtEntry))
      Current[Var] = V;
    rename(Nested);
  }
  for (Variable *Var : Assigned)
    Current[Var] = M.addResult(O, Var->type(), Var->Held->Name);
}

void Renamer::rename(Region &R) {
  for (Op *O : R) {
    for (Value *&Operand : O->Operands)
      Operand = Read.lookup_or(Operand, Operand);
    if (isLocal(O, Opcode::Get)) {
      Read[O->result()] = current(O->Var);
    } else if (isLocal(O, Opcode::Set)) {
      Value *V = Current[O->Var] = O->operand(0);
      if (!V->IsConstant && V->Name.empty())
        V->Name = O->Var->Held->Name;
    } else if (O->is(OpClass::Structure)) {
      renameStructure(*O);
    } else if (O->Target) {
      for (Variable *Var : assignedIn(O->Target))
        O->Operands.push_back(current(Var));
    }
  }
  erase_if(R, [&](Op *O) {
    return isLocal(O, Opcode::Get) || isLocal(O, Opcode::Set);
  });
}

void replaceVariables(Module &M, Function &F) { Renamer(M).run(F); }

} // namespace lilac::core
