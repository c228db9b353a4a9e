// Diagnostics, and the edits that the server offers: fixes and formatting.

#include "Features.h"

#include "lilac/Editor/Rewrite.h"

using namespace llvm;

namespace lilac::editor {

static json::Value toJson(Document &Doc, const Diagnostic &D) {
  const Positions &Places = Doc.positions();
  std::string Message = D.Message;
  json::Array Related;
  for (const Fix &F : D.Fixes)
    Message += "\n" + F.Message;
  for (const Note &N : D.Notes) {
    if (!N.Loc.isValid()) {
      Message += "\n" + N.Message;
      continue;
    }
    Related.push_back(
        json::Object{{"location", json::Object{{"uri", Doc.Uri},
                                               {"range", Places.range(N.Loc)}}},
                     {"message", unicode(N.Message)}});
  }
  using enum lsp::DiagnosticSeverity;
  constexpr lsp::DiagnosticSeverity Levels[] = {Information, Information,
                                                Warning, Error};
  json::Object Result{
      {"range", Places.range(D.Loc)},
      {"severity", to_underlying(Levels[to_underlying(D.Level)])},
      {"source", "lilac"},
      {"message", unicode(Message)}};
  if (const StringRef Lint = diag::lintName(D.Id); !Lint.empty())
    Result["code"] = Lint;
  if (!Related.empty())
    Result["relatedInformation"] = std::move(Related);
  return Result;
}

json::Array toJson(Document &Doc, Diagnostics &Diags) {
  json::Array All;
  for (const Diagnostic &D : Diags.pending())
    All.push_back(toJson(Doc, D));
  return All;
}

/// One edit, of the lines from the first that differs to the last.
static json::Array editsTo(Document &Doc, StringRef New) {
  const SourceFile &File = Doc.snapshot().file();
  StringRef Old = File.text();
  if (Old == New)
    return {};
  const size_t Same = std::ranges::mismatch(Old, New).in1 - Old.begin();
  const size_t Start = Old.take_front(Same).rfind('\n') + 1;
  Old = Old.substr(Start);
  New = New.substr(Start);
  const size_t SameEnd =
      std::mismatch(Old.rbegin(), Old.rend(), New.rbegin(), New.rend()).first -
      Old.rbegin();
  const size_t Kept = Old.take_back(SameEnd).split('\n').second.size();
  return json::Array{Doc.textEdit(File.location(Start, Old.size() - Kept),
                                  New.drop_back(Kept))};
}

Answer codeActions(const Request &R) {
  lsp::Range Asked;
  if (Error Failure = read(R.Params, "range", Asked))
    return Failure;
  const json::Array *Only = member(R.Params, "context.only").getAsArray();
  auto IsWanted = [&](StringRef Kind) {
    return !Only || any_of(*Only, [&](const json::Value &Each) {
      return Kind.starts_with(Each.getAsString().value_or(""));
    });
  };

  constexpr StringRef QuickFix = "quickfix";
  json::Array Actions;
  bool HasCertain = false;
  for (const Diagnostic &D : R.Doc.messages().pending()) {
    const lsp::Range Place = R.range(D.Loc);
    for (const Fix &F : D.Fixes) {
      HasCertain |= F.IsCertain;
      if (IsWanted(QuickFix) && Place.start.line <= Asked.end.line &&
          Asked.start.line <= Place.end.line)
        Actions.push_back(json::Object{
            {"title", unicode(F.Message)},
            {"kind", QuickFix},
            {"diagnostics", json::Array{toJson(R.Doc, D)}},
            {"isPreferred", F.IsCertain},
            {"edit", R.Doc.workspaceEdit(json::Array{
                         R.Doc.textEdit(F.Range, F.Replacement)})}});
    }
  }
  // Clients ask at each move of the cursor, and this one takes several rounds.
  constexpr StringRef FixAll = "source.fixAll.lilac";
  if (Only && IsWanted(FixAll) && HasCertain)
    Actions.push_back(json::Object{
        {"title", "apply all certain fixes"},
        {"kind", FixAll},
        {"edit",
         R.Doc.workspaceEdit(editsTo(R.Doc, mended(R.Doc.snapshot()).Text))}});
  return Actions;
}

Answer formatting(const Request &R) {
  const std::optional<std::string> New = formatted(R.Doc.snapshot());
  return New && !R.Doc.isTooLarge() ? json::Value(editsTo(R.Doc, *New))
                                    : nullptr;
}

} // namespace lilac::editor
