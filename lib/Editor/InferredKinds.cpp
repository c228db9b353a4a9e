// Asks the optimiser's inference what a dynamic variable may hold.

#include "Features.h"

#include "lilac/Analysis/Kinds.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::editor {

using namespace core;
using syntax::Symbol;

/// The name of the function that a symbol belongs to, if any.
static StringRef ownerOf(const syntax::Tree &Parsed, const Symbol &S) {
  for (const Symbol &Function : Parsed.symbols())
    if (const syntax::Node *Whole = Parsed.definitionOf(Function))
      if (Whole->Range.Begin <= S.Loc.Begin && S.Loc.End <= Whole->Range.End)
        return Function.Name;
  return "";
}

/// With its variables kept, a program has a `Set` for each assignment.
static std::string kindsIn(const syntax::Tree &Parsed, const Module &Program,
                           const Symbol &Variable) {
  KindSet Held = 0;
  const analysis::KindFacts Facts = analysis::findKinds(Program);
  for (const analysis::Instance *Each : Facts.Instances)
    for (const Op *O : Each->Reached)
      if (O->is(Opcode::Set) && O->Var->type().is(TypeKind::Any) &&
          Parsed.lookUp(O->Var->Held->Name, O->Loc.Begin,
                        /*IsCalled=*/false) == &Variable)
        Held |= Each->kindsOf(O->operand(0));
  SmallVector<StringRef> Names;
  for (const auto &[Index, Each] : enumerate(Program.Kinds))
    if (Held & kindBit(Index) && !is_contained(Names, Each.Name))
      Names.push_back(Each.Name);
  return join(Names, " or ");
}

std::string inferredKinds(Document &Doc, const Symbol &Variable) {
  Snapshot &Present = Doc.snapshot();
  if (const auto Program = Present.lower(/*KeepsVariables=*/true))
    return kindsIn(Present.tree(), *Program, Variable);

  Snapshot Earlier(Present, Doc.LastSound);
  const StringRef Owner = ownerOf(Present.tree(), Variable);
  for (const Symbol &Same : Earlier.tree().symbols())
    if (Same.IsDynamic && Same.Name == Variable.Name &&
        ownerOf(Earlier.tree(), Same) == Owner)
      if (const auto Program = Earlier.lower(/*KeepsVariables=*/true))
        return kindsIn(Earlier.tree(), *Program, Same);
  return "";
}

} // namespace lilac::editor
