// Keeps a text in step with the client's.

#include "Document.h"

using namespace llvm;

namespace lilac::editor {

constexpr size_t LongText = size_t{32} << 10;

void Document::edit(std::optional<lsp::Range> Where, StringRef New) {
  Places.reset();
  Current.reset();
  HasMessages = HasHints = false;
  if (!Where) {
    Text = New;
    Hints.clear();
    return;
  }
  const size_t Start = offsetIn(Text, Where->start);
  const size_t Length = std::max(offsetIn(Text, Where->end), Start) - Start;
  const int Added =
      static_cast<int>(New.count('\n')) -
      static_cast<int>(StringRef(Text).substr(Start, Length).count('\n'));
  Text.replace(Start, Length, New);

  auto Follows = [&](const Hint &H) {
    return Where->end <= lsp::Position(H.Line, 0);
  };
  erase_if(Hints, [&](const Hint &H) {
    return !Follows(H) && Where->start <= lsp::Position(H.Line, 0) &&
           H.Line < Where->end.line;
  });
  for (Hint &H : Hints)
    if (Follows(H) || (H.Line == Where->end.line && H.Line > Where->start.line))
      H.Line += Added;
}

bool Document::isTooLarge() const {
  return Text.size() > size_t{limits::SourceMebibytes} << 20;
}

bool Document::isLong() const { return Text.size() > LongText; }

Snapshot &Document::snapshot() {
  if (Current)
    return *Current;
  const StringRef Name = StringRef(Uri).substr(Uri.rfind('/') + 1);
  Snapshot &Made =
      Current.emplace(Lang, Settings, Name, isTooLarge() ? StringRef() : Text);
  if (isTooLarge()) {
    Made.analysis().retract(Made.file().location(0, 1));
    Made.analysis().report({}, diag::SourceTooLarge, Name,
                           limits::SourceMebibytes);
  }
  return Made;
}

const Positions &Document::positions() {
  return Places ? *Places
                : Places.emplace(snapshot().file(),
                                 Text.starts_with("\xEF\xBB\xBF"));
}

Diagnostics &Document::messages() {
  return isLong() ? snapshot().analysis() : snapshot().check();
}

json::Value Document::textEdit(Location Loc, StringRef New) {
  const size_t LineEnd = Text.find('\n');
  const bool HasReturns =
      LineEnd != std::string::npos && LineEnd > 0 && Text[LineEnd - 1] == '\r';
  std::string Written;
  for (const char C : New)
    Written += HasReturns && C == '\n' ? "\r\n" : StringRef(&C, 1);
  return json::Object{{"range", positions().range(Loc)},
                      {"newText", unicode(Written)}};
}

json::Value Document::workspaceEdit(json::Array Edits) const {
  return json::Object{{"changes", json::Object{{Uri, std::move(Edits)}}}};
}

} // namespace lilac::editor
