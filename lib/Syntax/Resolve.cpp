// Links each name to its symbol. A front end says where each symbol is in
// scope, so a name in a statement that did not parse is found like any other.

#include "lilac/Syntax/Tree.h"

#include "lilac/Source/StableSort.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::syntax {

constexpr size_t NoOuter = SIZE_MAX;

std::string Tree::keyOf(StringRef Name) const {
  return Rules.IgnoresCase ? Name.lower() : Name.str();
}

void Tree::declare(Symbol Defined) {
  // After an error, a parser may take any token for the name.
  const ArrayRef<Token> Before = tokensBefore(Defined.Loc.End);
  if (!Defined.Name.empty() && !Before.empty() &&
      Before.back().Loc == Defined.Loc && Before.back().Is == TokenClass::Name)
    Declared.push_back(std::move(Defined));
}

const Symbol *Tree::lookUp(StringRef Name, uint32_t Offset,
                           bool IsCalled) const {
  const auto Found = Bindings.find(keyOf(Name));
  if (Found == Bindings.end())
    return nullptr;
  const std::vector<Binding> &All = Found->second;
  size_t Index = partition_point(All,
                                 [&](const Binding &B) {
                                   return B.Named->Scope.Begin <= Offset;
                                 }) -
                 All.begin() - 1;
  for (; Index != NoOuter; Index = All[Index].Outer) {
    const Symbol &Candidate = *All[Index].Named;
    const bool Fits =
        Candidate.isCallable() == IsCalled ||
        (!Rules.SeparatesFunctions && Candidate.Kind != SymbolKind::Builtin);
    if (Fits && Offset <= Candidate.Scope.End)
      return &Candidate;
  }
  return nullptr;
}

void Tree::enter(Symbol &Defined) {
  std::vector<Binding> &All = Bindings[keyOf(Defined.Name)];
  size_t Outer = All.size() - 1;
  while (Outer != NoOuter && All[Outer].Named->Scope.End < Defined.Scope.Begin)
    Outer = All[Outer].Outer;
  All.push_back({&Defined, Outer});
}

const Node *Tree::definitionOf(const Symbol &Function) const {
  const ArrayRef<Token> Before = tokensBefore(Function.Loc.End);
  const Node *Whole = Before.empty() ? nullptr : Before.back().Parent;
  return Whole && Function.Kind == SymbolKind::Function &&
                 Whole->Kind == NodeKind::Function
             ? Whole
             : nullptr;
}

/// The comment lines directly above a definition, without their marks.
std::string Tree::commentAbove(const Symbol &Defined) const {
  auto LineOf = [&](const Token &T) { return File.position(T.Loc).Line; };
  ArrayRef<Token> Before = tokensBefore(Defined.Loc.Begin);
  unsigned Line = File.position(Defined.Loc).Line;
  // Only what starts its line has one.
  constexpr unsigned MostWordsBefore = 3;
  for (unsigned Count = 0; !Before.empty() && LineOf(Before.back()) == Line;
       Before = Before.drop_back())
    if (++Count > MostWordsBefore || Before.back().Is != TokenClass::Keyword)
      return "";
  SmallVector<StringRef> Lines;
  for (--Line;
       !Before.empty() && Before.back().Is == TokenClass::Comment &&
       LineOf(Before.back()) == Line &&
       (Before.size() == 1 || LineOf(Before.drop_back().back()) != Line);
       Before = Before.drop_back(), --Line) {
    StringRef Words = text(Before.back());
    if (Words.starts_with("#!"))
      break;
    Words.consume_front_insensitive("REM");
    Lines.push_back(Words.ltrim(";!#/").trim());
  }
  return join(reverse(Lines), "\n");
}

void Tree::resolve() {
  const Location Everywhere = Nodes.front().Range;
  for (const auto &[Signature, Description] : Rules.Builtins) {
    const StringRef Head = Signature.take_front(Signature.find('('));
    enter(Symbols.emplace_back(Symbol{.Name = Head.substr(Head.rfind(' ') + 1),
                                      .Kind = SymbolKind::Builtin,
                                      .Scope = Everywhere,
                                      .Declaration = Signature.str(),
                                      .Description = Description.str()}));
  }
  // A function that is still being typed has no end but the file's.
  for (Symbol &Each : Declared)
    if (!Parsed && Each.Scope.End >= Tokens.back().Loc.End)
      Each.Scope.End = Everywhere.End;
  stableSort(Declared, [](const Symbol &S) {
    return std::pair(S.Scope.Begin, ~S.Scope.End);
  });
  for (Symbol &Next : std::exchange(Declared, {})) {
    if (Next.IsImplicit &&
        lookUp(Next.Name, Next.Loc.Begin, /*IsCalled=*/false))
      continue;
    Symbol &Defined = Symbols.emplace_back(std::move(Next));
    Defined.Description = commentAbove(Defined);
    enter(Defined);
    Tokens[tokensBefore(Defined.Loc.Begin).size()].Named = &Defined;
  }

  std::array<StringMap<const Symbol *>, 2> Unknown;
  for (auto [Index, T] : enumerate(Tokens)) {
    if (T.Is != TokenClass::Name || T.Named)
      continue;
    const bool Opens =
        Index + 1 < Tokens.size() && text(Tokens[Index + 1]) == "(";
    const bool IsCalled =
        (T.Parent->Kind == NodeKind::Call &&
         T.Parent->Range.Begin == T.Loc.Begin) ||
        (Opens &&
         !File.text({T.Loc.End, Tokens[Index + 1].Loc.Begin}).contains('\n'));
    T.Named = lookUp(text(T), T.Loc.Begin, IsCalled);
    // A keyword that is written like a call may have any case.
    if (!T.Named && Opens && is_contained(Rules.Keywords, text(T).lower()))
      T.Named = lookUp(text(T).lower(), T.Loc.Begin, /*IsCalled=*/true);
    if (T.Named)
      continue;
    const Symbol *&Same = Unknown[IsCalled][keyOf(text(T))];
    if (!Same)
      Same = &Symbols.emplace_back(
          Symbol{.Name = text(T), .Kind = SymbolKind::Unknown, .Loc = T.Loc});
    T.Named = Same;
  }
}

} // namespace lilac::syntax
