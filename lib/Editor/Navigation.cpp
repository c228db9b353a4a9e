// From a name to its definition and its uses, and the outline of a file.

#include "Features.h"

using namespace llvm;

namespace lilac::editor {

using syntax::Symbol;
using syntax::SymbolKind;
using syntax::Token;
using syntax::Tree;

static json::Value locationOf(const Request &R, Location Loc) {
  return json::Object{{"uri", R.Doc.Uri}, {"range", R.range(Loc)}};
}

static bool isDefined(const Symbol &S) {
  return S.Kind != SymbolKind::Builtin && S.Kind != SymbolKind::Unknown;
}

/// All names that mean what the one at the request's position does.
static std::vector<const Token *> mentions(const Request &R) {
  std::vector<const Token *> Found;
  if (const Token *Name = R.tree().nameAt(R.Offset))
    for (const Token &T : R.tree().tokens())
      if (T.Named == Name->Named)
        Found.push_back(&T);
  return Found;
}

Answer definition(const Request &R) {
  const Token *Name = R.tree().nameAt(R.Offset);
  if (!Name || !isDefined(*Name->Named))
    return nullptr;
  return locationOf(R, Name->Named->Loc);
}

Answer references(const Request &R) {
  const bool WantsDefinition =
      member(R.Params, "context.includeDeclaration") != false;
  json::Array Found;
  for (const Token *T : mentions(R))
    if (WantsDefinition || !isDefined(*T->Named) || T->Loc != T->Named->Loc)
      Found.push_back(locationOf(R, T->Loc));
  return Found;
}

Answer highlights(const Request &R) {
  json::Array Found;
  for (const Token *T : mentions(R))
    Found.push_back(json::Object{{"range", R.range(T->Loc)}});
  return Found;
}

static Error refusal(const Twine &Why) {
  return failure(lsp::ErrorCode::RequestFailed, Why);
}

Answer prepareRename(const Request &R) {
  const Token *Name = R.tree().nameAt(R.Offset);
  if (!Name)
    return refusal("there is no name here");
  if (Name->Named->Kind == SymbolKind::Builtin)
    return refusal("'" + Name->Named->Name + "' is built in");
  return R.range(Name->Loc);
}

/// Whether the names of two trees with like tokens are linked in the same way.
static bool resolveAlike(const Tree &Old, const Tree &New) {
  DenseMap<const Symbol *, const Symbol *> Forth;
  DenseMap<const Symbol *, const Symbol *> Back;
  return equal(Old.tokens(), New.tokens(), [&](const Token &A, const Token &B) {
    return !A.Named ||
           (Forth.try_emplace(A.Named, B.Named).first->second == B.Named &&
            Back.try_emplace(B.Named, A.Named).first->second == A.Named &&
            A.Named->Kind == B.Named->Kind);
  });
}

/// The new text is analysed, so no language's rules are repeated here.
static Error tryRenaming(Snapshot &Old, ArrayRef<const Token *> Names,
                         StringRef Wanted) {
  const SourceFile &File = Old.file();
  std::string Text;
  size_t Copied = 0;
  for (const Token *T : Names) {
    Text += File.text().slice(Copied, File.offset(T->Loc));
    Text += Wanted;
    Copied = File.offset({T->Loc.End, T->Loc.End});
  }
  Text += File.text().substr(Copied);
  Snapshot New(Old, Text);

  const size_t First = Names.front() - Old.tree().tokens().data();
  if (!equal(Old.tree().tokens(), New.tree().tokens(),
             [](const Token &A, const Token &B) {
               return A.Is == B.Is && !A.Named == !B.Named;
             }) ||
      New.tree().text(New.tree().tokens()[First]) != Wanted)
    return refusal("'" + Wanted + "' cannot be a name in this language");
  // A name that nothing defines is there to be mended.
  if (Names.front()->Named->Kind == SymbolKind::Unknown)
    return Error::success();
  if (!resolveAlike(Old.tree(), New.tree()))
    return refusal("'" + Wanted + "' already means something else here");
  if (New.analysis().errorCount() > Old.analysis().errorCount())
    return refusal("the name '" + Wanted + "' would bring a new error");
  return Error::success();
}

Answer rename(const Request &R) {
  std::string Wanted;
  if (Error Failure = read(R.Params, "newName", Wanted))
    return Failure;
  if (Answer Allowed = prepareRename(R); !Allowed)
    return Allowed;
  const std::vector<const Token *> Names = mentions(R);
  if (Names.size() * Wanted.size() > size_t{limits::SourceMebibytes} << 20)
    return refusal("that name is too long");
  if (Error Failure = tryRenaming(R.Doc.snapshot(), Names, Wanted))
    return Failure;
  json::Array Edits;
  for (const Token *T : Names)
    Edits.push_back(R.Doc.textEdit(T->Loc, Wanted));
  return R.Doc.workspaceEdit(std::move(Edits));
}

static int kindOf(const Symbol &S) {
  using enum lsp::SymbolKind;
  if (S.isCallable())
    return to_underlying(Function);
  return to_underlying(S.Kind == SymbolKind::Constant ? Constant : Variable);
}

Answer symbols(const Request &R) {
  json::Array Outline;
  Location LastFunction;
  for (const Token &T : R.tree().tokens()) {
    if (!T.Named || !isDefined(*T.Named) || T.Loc != T.Named->Loc)
      continue;
    const Symbol &S = *T.Named;
    const syntax::Node *Whole = R.tree().definitionOf(S);
    const Location Extent = Whole ? Whole->Range : S.Loc;
    json::Object Entry{{"name", unicode(S.Name)}, {"kind", kindOf(S)}};
    if (!R.Client.NestedSymbols) {
      Entry["location"] = locationOf(R, Extent);
      Outline.push_back(std::move(Entry));
      continue;
    }
    Entry["detail"] = unicode(S.Declaration);
    Entry["range"] = R.range({Extent.Begin, std::max(Extent.End, S.Loc.End)});
    Entry["selectionRange"] = R.range(S.Loc);
    Entry["children"] = json::Array();
    if (S.Loc.End <= LastFunction.End) {
      Outline.back()
          .getAsObject()
          ->getArray("children")
          ->push_back(std::move(Entry));
      continue;
    }
    Outline.push_back(std::move(Entry));
    LastFunction = Extent;
  }
  return Outline;
}

} // namespace lilac::editor
