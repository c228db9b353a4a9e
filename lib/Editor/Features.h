// The server's answers about one document.

#ifndef LILAC_EDITOR_FEATURES_H
#define LILAC_EDITOR_FEATURES_H

#include "Document.h"

namespace lilac::editor {

struct Request {
  Document &Doc;
  const json::Value &Params;
  const Abilities &Client;
  /// Of `position`, for the requests that have one.
  uint32_t Offset = 0;

  const syntax::Tree &tree() const { return Doc.snapshot().tree(); }
  lsp::Range range(Location Loc) const { return Doc.positions().range(Loc); }
};

// Messages.cpp
json::Array toJson(Document &Doc, Diagnostics &Diags);
Answer codeActions(const Request &R);
Answer formatting(const Request &R);

// Navigation.cpp
Answer definition(const Request &R);
Answer references(const Request &R);
Answer highlights(const Request &R);
Answer prepareRename(const Request &R);
Answer rename(const Request &R);
Answer symbols(const Request &R);

// Assistance.cpp
Answer hover(const Request &R);
Answer completion(const Request &R);
Answer signatureHelp(const Request &R);

// InferredKinds.cpp
/// What a dynamic variable may hold, in words. Empty if that is not known.
std::string inferredKinds(Document &Doc, const syntax::Symbol &Variable);

// Hints.cpp
/// Runs the optimiser. Gives nothing if the text does not compile.
std::optional<std::vector<Hint>> findHints(Snapshot &Text);
json::Array inlayHints(Document &Doc, lsp::Range Within);
json::Value toJSON(const Hint &H);
bool fromJSON(const json::Value &Given, Hint &H, json::Path Path);

} // namespace lilac::editor

#endif // LILAC_EDITOR_FEATURES_H
