// A text that the client has open.

#ifndef LILAC_EDITOR_DOCUMENT_H
#define LILAC_EDITOR_DOCUMENT_H

#include "Positions.h"

#include "lilac/Editor/Snapshot.h"

namespace lilac::editor {

/// What the optimiser made of the loop that starts on a line.
struct Hint {
  int Line = 0;
  std::string Label;
  std::string Detail;
};

class Document {
public:
  Document(std::string Uri, const pipeline::Language &Lang,
           const pipeline::Options &Settings, std::string Text)
      : Uri(std::move(Uri)), Lang(Lang), Settings(Settings),
        Text(std::move(Text)) {}

  /// Without a range, it replaces all. Hints move with their lines.
  void edit(std::optional<lsp::Range> Where, llvm::StringRef New);
  bool isTooLarge() const;
  /// Whether `lilac check` on it is too slow to follow each key.
  bool isLong() const;

  Snapshot &snapshot();
  const Positions &positions();
  /// The messages that can be had at once.
  Diagnostics &messages();
  /// A `TextEdit` of the decoded text.
  json::Value textEdit(Location Loc, llvm::StringRef New);
  /// A `WorkspaceEdit` of this document alone.
  json::Value workspaceEdit(json::Array Edits) const;

  const std::string Uri;
  std::optional<int64_t> Version;
  /// Whether the messages and the hints are those of the present text.
  bool HasMessages = false;
  bool HasHints = false;
  json::Array Published;
  /// Both come from the last text that compiled.
  std::vector<Hint> Hints;
  std::string LastSound;

private:
  const pipeline::Language &Lang;
  const pipeline::Options &Settings;
  std::string Text;
  std::optional<Snapshot> Current;
  std::optional<Positions> Places;
};

} // namespace lilac::editor

#endif // LILAC_EDITOR_DOCUMENT_H
