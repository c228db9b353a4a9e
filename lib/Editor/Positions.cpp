// Counts UTF-16 units in text that is UTF-8.

#include "Positions.h"

using namespace llvm;

namespace lilac::editor {

/// How many units the character takes that starts with this byte, if one does.
static int unitsOf(unsigned char Byte) {
  if (Byte >= 0xF0)
    return 2;
  return (Byte & 0xC0) != 0x80;
}

int utf16Length(StringRef Text) {
  int Units = 0;
  for (const char Byte : Text)
    Units += unitsOf(Byte);
  return Units;
}

size_t offsetIn(StringRef Text, lsp::Position Where) {
  auto EndsLine = [&](size_t At) {
    return Text[At] == '\n' || Text[At] == '\r';
  };
  size_t At = 0;
  for (int Line = 0; Line < Where.line && At < Text.size(); ++At)
    Line += EndsLine(At) && !Text.substr(At).starts_with("\r\n");
  for (int Units = 0; At < Text.size() && !EndsLine(At); ++At) {
    const int More = unitsOf(Text[At]);
    Units += More;
    if (More != 0 && Units > Where.character)
      break;
  }
  return At;
}

Positions::Positions(const SourceFile &File, bool HasMark)
    : File(File), HasMark(HasMark) {
  for (const auto [Offset, Byte] : enumerate(File.text()))
    if (unitsOf(Byte) == 2)
      Wide.push_back(File.location(Offset).Begin);
}

lsp::Position Positions::position(uint32_t Offset) const {
  const Position Here = File.position({Offset, Offset});
  const uint32_t LineStart =
      File.location(File.line(Here.Line).data() - File.text().data()).Begin;
  const auto Doubled = lower_bound(Wide, Offset) - lower_bound(Wide, LineStart);
  return {static_cast<int>(Here.Line - 1),
          static_cast<int>(Here.Column - 1 + Doubled +
                           (HasMark && Here.Line == 1))};
}

lsp::Range Positions::range(Location Loc) const {
  if (!Loc.isValid())
    return {};
  return {position(Loc.Begin), position(std::max(Loc.Begin, Loc.End))};
}

uint32_t Positions::offset(lsp::Position Where) const {
  const StringRef Line = File.line(std::max(Where.line, 0) + 1U);
  if (!Line.data())
    return File.location(File.text().size()).Begin;
  const int Units = std::max(Where.character, 0) - (HasMark && Where.line == 0);
  const size_t Start = Line.data() - File.text().data();
  return File.location(Start + offsetIn(Line, {0, Units})).Begin;
}

lsp::Position Positions::endOfLine(int Line) const {
  return position(offset({Line, INT_MAX}));
}

} // namespace lilac::editor
