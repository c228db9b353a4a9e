// Checks that Core is well formed. Core may come from a file, so whatever a
// pass or the code generator takes for granted of its form is checked here.

#include "lilac/Core/Verifier.h"

#include "Typing.h"

#include "lilac/Core/Printer.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::core {
namespace {

class Verifier {
public:
  Verifier(const Module &M, const Function &F,
           const DenseSet<const Function *> &Functions)
      : M(M), F(F), Functions(Functions) {}

  std::optional<Fault> run() {
    if (&F == M.Entry &&
        (!F.Parameters.empty() || F.result() != Type::integer()))
      return Fault{&F, nullptr,
                   "is the entry, so it must take nothing and give an int"};
    Visible.insert_range(F.Parameters);
    region(F.Body, nullptr);
    return Found;
  }

private:
  void require(bool Holds, const Op &O, StringRef Rule) {
    if (!Holds && !Found)
      Found = {&F, &O, Rule.str()};
  }
  void define(ArrayRef<Value *> Defined, const Op &O);
  void references(const Op &O, const Op *Owner);
  void attributes(const Op &O);
  void operation(const Op &O, const Op *Owner);
  void region(const Region &R, const Op *Owner);

  const Module &M;
  const Function &F;
  const DenseSet<const Function *> &Functions;
  DenseSet<const Value *> Visible;
  DenseSet<const Op *> Enclosing;
  std::optional<Fault> Found;
};

} // namespace

void Verifier::define(ArrayRef<Value *> Defined, const Op &O) {
  for (Value *V : Defined)
    require(V->Def == &O && Visible.insert(V).second, O,
            "defines a value that is not its own");
}

/// Checks all that `O` refers to.
void Verifier::references(const Op &O, const Op *Owner) {
  for (Value *V : O.Operands)
    require(V->IsConstant || Visible.contains(V), O,
            "uses a value that is not in scope");
  if (O.is(Opcode::Leave))
    require(Enclosing.contains(O.Target), O, "is outside its target");
  if (O.is(Opcode::Repeat))
    require(Owner && O.Target == Owner && Owner->is(Opcode::Loop), O,
            "does not end the body of its loop");
  if (O.is(Opcode::Call)) {
    require(Functions.contains(O.Callee), O, "calls outside the module");
    require(O.Callee != M.Entry, O, "calls the entry");
  }
  if (O.is(Opcode::Runtime))
    require(infoOf(O.Routine).Effect != ServiceEffect::Memory, O,
            "calls what only the code generator may");
  if (O.Var)
    require(M.isInMemory(*O.Var) && (O.Var->IsGlobal || !F.IsHidden), O,
            "uses a local variable that no debugger is shown");
}

void Verifier::attributes(const Op &O) {
  require(!O.IsRare || O.is(OpClass::Structure), O, "cannot be '!rare'");
  require(O.TrapMessage.empty() || O.is(Opcode::If), O, "cannot have '!trap'");
  require(O.Advice.empty() || O.is(Opcode::Mul), O, "cannot have '!advice'");
  require(!O.IsShift || O.is(Opcode::Mul), O, "cannot be '!shift'");
  require(!O.Consumed ||
              (O.computesBig() && !(O.Consumed >> O.Operands.size())),
          O, "cannot consume those operands");
  if (O.Consumed || O.is(Opcode::Retain) || O.is(Opcode::Release))
    require(M.CountsReferences || M.IsResident, O,
            "needs 'module !counts-references'");
}

void Verifier::operation(const Op &O, const Op *Owner) {
  references(O, Owner);
  if (!Found && !isWellTyped(M, F, O))
    require(false, O, "has the wrong types: " + signatureOf(O));
  attributes(O);

  define(O.Carried, O);
  Enclosing.insert(&O);
  for (const Region &Inner : O.Regions) {
    require(!Inner.empty(), O, "has an empty region");
    region(Inner, &O);
  }
  Enclosing.erase(&O);
  for (Value *V : O.Carried)
    Visible.erase(V);
  define(O.Results, O);
}

void Verifier::region(const Region &R, const Op *Owner) {
  for (const Op *O : R) {
    require(O->is(OpClass::Jump) == (O == R.back()), *O,
            "breaks the rule that one jump ends a region");
    operation(*O, Owner);
  }
  for (const Op *O : R)
    for (Value *V : O->Results)
      Visible.erase(V);
}

std::optional<Fault> findFault(const Module &M) {
  DenseSet<const Function *> Functions(M.Functions.begin(), M.Functions.end());
  for (const Function *F : M.Functions)
    if (std::optional<Fault> Found = Verifier(M, *F, Functions).run())
      return Found;
  return std::nullopt;
}

bool verify(const Module &M, raw_ostream &Out) {
  std::optional<Fault> Found = findFault(M);
  if (!Found)
    return true;
  Out << "in @" << Found->F->Name << ", '"
      << (Found->O ? spellingOf(Found->O->Code) : "function") << "' "
      << Found->Rule << '\n';
  print(M, nullptr, Out);
  return false;
}

} // namespace lilac::core
