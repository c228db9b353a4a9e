// Finds returns that may hand out an array whose storage ends with the call.
//
// Variables, calls and choices are the nodes of a graph, with an edge where an
// array may flow, whatever the order of the statements. The search goes back
// from every `return`. When it reaches a parameter, the function may hand that
// argument back, so each call of it gains an edge. Then a second search goes
// forward from the definitions. Each follows an edge once, recursion or not.

#include "Passes.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/PointerUnion.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {
namespace {

using Holder = PointerUnion<const Variable *, const Expr *>;

Holder holder(const Expr &E) {
  if (const auto *Name = dyn_cast<NameExpr>(&E))
    return Name->Var;
  return &E;
}

class EscapeAnalysis {
public:
  void collect(const Stmt &S) {
    for (const Expr *E : S.Exprs)
      collect(*E);
    if (const auto *Declare = dyn_cast<DeclareStmt>(&S)) {
      if (Declare->definesArray())
        Definitions.push_back(&Declare->Var);
    } else if (const auto *Assign = dyn_cast<AssignStmt>(&S)) {
      if (Assign->target().Ty == Type::Array)
        flow(Assign->value(), holder(Assign->target()));
    } else if (const auto *Return = dyn_cast<ReturnStmt>(&S)) {
      if (Return->value() && Return->value()->Ty == Type::Array)
        Returned.push_back(Return->value());
    }
  }

  void report(Diagnostics &Diags) {
    followCalls();
    const DenseMap<Holder, const Variable *> Origins = traceDefinitions();
    for (const Expr *Value : Returned)
      if (const Variable *Origin = Origins.lookup(holder(*Value)))
        Diags.report(Value->Range, diag::ArrayEscapes, Origin->Name)
            .note(diag::PassArrayIn)
            .note(Origin->Loc, diag::DeclaredHere, Origin->Name);
  }

private:
  struct Passing {
    const Expr *Argument;
    const Expr *Call;
  };

  void collect(const Expr &E) {
    if (E.Ty != Type::Array)
      return;
    for (const Expr *Operand : E.Operands)
      collect(*Operand);
    if (const auto *Choice = dyn_cast<ChoiceExpr>(&E)) {
      flow(Choice->ifTrue(), &E);
      flow(Choice->ifFalse(), &E);
    } else if (const auto *Call = dyn_cast<CallExpr>(&E)) {
      for (const auto &[Argument, Parameter] :
           zip(E.Operands, Call->Callee->Parameters))
        if (Argument->Ty == Type::Array)
          Passings[&Parameter].push_back({Argument, &E});
    }
  }

  void flow(const Expr &From, Holder To) {
    if (From.Ty != Type::Array)
      return;
    Backward[To].push_back(holder(From));
    Forward[holder(From)].push_back(To);
  }

  void followCalls() {
    DenseSet<Holder> ReachesReturn;
    SmallVector<Holder> Work;
    for (const Expr *Value : Returned)
      Work.push_back(holder(*Value));
    while (!Work.empty()) {
      const Holder Next = Work.pop_back_val();
      if (!ReachesReturn.insert(Next).second)
        continue;
      append_range(Work, Backward[Next]);
      for (const Passing &P : Passings[Next]) {
        flow(*P.Argument, P.Call);
        if (ReachesReturn.contains(P.Call))
          Work.push_back(holder(*P.Argument));
      }
    }
  }

  /// For each holder, the first definition whose storage it may hold.
  DenseMap<Holder, const Variable *> traceDefinitions() {
    DenseMap<Holder, const Variable *> Origins;
    for (const Variable *Definition : Definitions) {
      SmallVector<Holder> Work{Definition};
      while (!Work.empty()) {
        const Holder Next = Work.pop_back_val();
        if (Origins.try_emplace(Next, Definition).second)
          append_range(Work, Forward[Next]);
      }
    }
    return Origins;
  }

  DenseMap<Holder, SmallVector<Holder, 1>> Forward;
  DenseMap<Holder, SmallVector<Holder, 1>> Backward;
  /// For each parameter, the calls that pass it an argument.
  DenseMap<Holder, SmallVector<Passing, 1>> Passings;
  std::vector<const Variable *> Definitions;
  std::vector<const Expr *> Returned;
};

} // namespace

void checkEscapes(const Program &Tree, Diagnostics &Diags) {
  EscapeAnalysis Analysis;
  // No array leaves a function of another type, through a call or otherwise.
  for (const Function *F : Tree.Functions)
    if (F->Result == Type::Array)
      walk(*F->Body, [&](const Stmt &S) { Analysis.collect(S); });
  Analysis.report(Diags);
}

} // namespace lilac::little
