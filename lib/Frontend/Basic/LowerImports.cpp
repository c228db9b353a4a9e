// Lets `IMPORT` replace an array under the callers of its function.
//
// An array in Core never changes its length. So `IMPORT` makes a new one, and
// every variable that held the old one is set again. No analysis can then rely
// on an old length, and between imports a loop is as fast as in any other
// program.
//
// A function that may import (an importer) takes a cell beside each argument.
// Two parameters that mean one array have one cell, which holds its newest
// storage. After an `IMPORT`, or a call of an importer, the parameters are
// loaded from their cells. A local array's cell lasts for one call. A global
// array has its own for good, and is set at once by an `IMPORT` into that cell.

#include "Lowering.h"

using namespace llvm;

namespace lilac::basic {

using core::Opcode;
using core::Value;

static Value *newCell(core::Builder &B) { return B.newArray(B.integer(2)); }

static void putInCell(core::Builder &B, Value *Cell, Value *Array) {
  B.emit(Opcode::StoreArray, {}, {Cell, Array});
}

static Value *takeFromCell(core::Builder &B, Value *Cell, KindSet Kinds) {
  return B.emit(Opcode::LoadArray, representationOf(Kinds), Cell)->result();
}

/// The variable that an argument names, if it may be an array that can change.
static const Symbol *arrayNamedBy(const Expr &Argument) {
  return Argument.Is == Expr::Form::Name && (Argument.Sym->kinds() & DataArrays)
             ? Argument.Sym
             : nullptr;
}

void GlobalTable::findImports(core::Builder &Entry,
                              ArrayRef<const Function *> All,
                              ArrayRef<const Stmt *> TopLevel) {
  // The top level counts as a function whose symbol is null.
  DenseMap<const Symbol *, SmallVector<std::pair<const Symbol *, const Expr *>>>
      Calls;
  SmallVector<const Symbol *> Work;
  auto Survey = [&](const Symbol *Caller, ArrayRef<const Stmt *> Body) {
    forEachExpr(Body, [&](const Expr &E) {
      if (E.calls(Builtin::Import))
        Work.push_back(Caller);
      else if (E.Is == Expr::Form::Call && E.Sym)
        Calls[E.Sym].emplace_back(Caller, &E);
    });
  };
  Survey(nullptr, TopLevel);
  for (const Function *F : All)
    Survey(&F->Sym, F->Body);
  HasImport = !Work.empty();
  while (!Work.empty()) {
    const Symbol *Importer = Work.pop_back_val();
    if (!Importer || !Importers.insert(Importer).second)
      continue;
    for (auto [Caller, Call] : Calls[Importer]) {
      Work.push_back(Caller);
      for (const Expr *Argument : Call->Operands)
        if (const Symbol *Array = arrayNamedBy(*Argument);
            Array && Array->IsGlobal)
          Cells.try_emplace(Array);
    }
  }
  for (auto &[Array, Cell] : Cells) {
    Cell = Entry.module().addGlobal((Array->Name + ".cell").str(),
                                    core::Type::array(), Array->Loc);
    Entry.set(Cell, newCell(Entry));
  }
}

void Lowering::replaceArray(const Symbol &Sym, const Operand &Array) {
  Value *Cell = ParameterCells.lookup(&Sym);
  if (!Cell) {
    B.set(slot(Sym), Array.V);
    if (core::Variable *Own = Globals.Cells.lookup(&Sym))
      putInCell(B, B.get(Own), Array.V);
    return;
  }
  putInCell(B, Cell, Array.V);
  for (const auto &[Global, Own] : Globals.Cells)
    if (Global->kinds() == Array.Kinds)
      B.ifThen(B.test(Opcode::SameArray, Cell, B.get(Own)),
               [&] { B.set(slot(*Global), Array.V); });
}

/// A parameter that has been assigned holds no array any more, and stays.
void Lowering::reloadParameters() {
  for (const auto &[Parameter, Cell] : ParameterCells)
    for (const KindSet One : each(DataArrays))
      B.ifThen(has(load(*Parameter), One), [&] {
        B.set(slot(*Parameter),
              widen({takeFromCell(B, Cell, One), One}, Anything));
      });
}

Value *Lowering::callImporter(const Expr &E, core::Values Arguments) {
  SmallMapVector<const Symbol *, Value *, 2> LocalCells;
  auto CellOf = [&](const Symbol *Array) {
    if (!Array)
      return B.zero(core::Type::array());
    if (Array->IsParameter)
      return ParameterCells.lookup(Array);
    if (!Array->IsGlobal && !LocalCells.contains(Array))
      LocalCells[Array] = newCell(B);
    Value *Cell = Array->IsGlobal ? B.get(Globals.Cells.lookup(Array))
                                  : LocalCells[Array];
    putInCell(B, Cell, load(*Array).V);
    return Cell;
  };
  for (const Expr *Argument : E.Operands)
    Arguments.push_back(CellOf(arrayNamedBy(*Argument)));
  Value *Result = B.call(Globals.Functions.lookup(E.Sym), Arguments);
  for (const auto &[Array, Cell] : LocalCells) {
    B.set(slot(*Array), takeFromCell(B, Cell, Array->kinds()));
    B.freeArray(Cell);
  }
  reloadParameters();
  return Result;
}

} // namespace lilac::basic
