// Converts between offsets and the protocol's positions, which count lines and
// UTF-16 units from 0.

#ifndef LILAC_EDITOR_POSITIONS_H
#define LILAC_EDITOR_POSITIONS_H

#include "Protocol.h"

#include "lilac/Source/Sources.h"

namespace lilac::editor {

int utf16Length(llvm::StringRef Text);

/// In a text with any line ends. What is past the end of a line or of the text
/// counts as that end.
size_t offsetIn(llvm::StringRef Text, lsp::Position Where);

class Positions {
public:
  /// `HasMark` says that the client's text starts with a byte-order mark.
  Positions(const SourceFile &File, bool HasMark);

  lsp::Position position(uint32_t Offset) const;
  /// What is nowhere is shown at the start.
  lsp::Range range(Location Loc) const;
  uint32_t offset(lsp::Position Where) const;
  lsp::Position endOfLine(int Line) const;

private:
  const SourceFile &File;
  bool HasMark;
  /// Where the characters that take two units are.
  std::vector<uint32_t> Wide;
};

} // namespace lilac::editor

#endif // LILAC_EDITOR_POSITIONS_H
