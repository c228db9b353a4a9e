// Lays out a diagnostic:
//
//   sum.lil:4:8: error: 'totl' is not declared
//       4 |   x := totl + 1
//         |        ^~~~
//         = did you mean 'total'?

#include "TextRenderer.h"

#include "lilac/Source/Encoding.h"
#include "lilac/Source/Sources.h"

#include "llvm/Support/Unicode.h"

using namespace llvm;

namespace lilac {
namespace {

constexpr unsigned TabWidth = 4;
constexpr size_t MinGutterWidth = 5;
/// How many bytes of a line are shown, and how many of them before the caret.
constexpr size_t LineWindow = 160;
constexpr size_t LineLead = 80;
/// How many bytes are shown of each end of a message that quotes a huge token.
constexpr size_t MessageEnd = 300;

constexpr StringLiteral Bold = "\033[1m";
constexpr StringLiteral Red = "\033[1;31m";
constexpr StringLiteral Green = "\033[1;32m";
constexpr StringLiteral Magenta = "\033[1;35m";
constexpr StringLiteral Cyan = "\033[1;36m";
constexpr StringLiteral Reset = "\033[0m";

/// Text that is safe to show, and the columns that it takes on a terminal.
struct Display {
  std::string Text;
  size_t Width = 0;

  void append(StringRef Raw) {
    while (!Raw.empty()) {
      const StringRef Next = Raw.take_front(firstCharacter(Raw).Length);
      Raw = Raw.drop_front(Next.size());
      if (Next == "\t") {
        const size_t Spaces = TabWidth - (Width % TabWidth);
        Text.append(Spaces, ' ');
        Width += Spaces;
        continue;
      }
      const int Columns = sys::unicode::columnWidthUTF8(Next);
      Text += Columns < 0 ? "\uFFFD" : Next;
      Width += Columns < 0 ? 1 : static_cast<size_t>(Columns);
    }
  }
};

/// Moves `Offset` back to the start of the UTF-8 sequence that it is in.
size_t characterStart(StringRef Text, size_t Offset) {
  for (unsigned Steps = 0; Steps < 3 && Offset > 0 && Offset < Text.size() &&
                           (Text[Offset] & 0xC0) == 0x80;
       ++Steps)
    --Offset;
  return Offset;
}

std::string harmless(StringRef Text) {
  Display Shown;
  if (Text.size() > 3 * MessageEnd) {
    Shown.append(Text.take_front(characterStart(Text, MessageEnd)));
    Shown.append("...");
    Text = Text.substr(characterStart(Text, Text.size() - MessageEnd));
  }
  Shown.append(Text);
  return Shown.Text;
}

class TextRenderer {
public:
  TextRenderer(const Sources &Files, bool Color) : Files(Files), Color(Color) {}

  std::string render(const Diagnostic &D) {
    message(D.Level, D.Loc, D.Message);
    for (const Fix &F : D.Fixes)
      advice(F.Message);
    for (const Note &N : D.Notes)
      if (!N.Loc.isValid())
        advice(N.Message);
    for (const Note &N : D.Notes)
      if (N.Loc.isValid())
        message(Severity::Note, N.Loc, N.Message);
    return std::move(Out);
  }

private:
  std::string paint(StringRef Style, StringRef Text) const {
    return Color ? (Style + Text + Reset).str() : Text.str();
  }

  std::string label(Severity Level) const {
    if (Level == Severity::Error)
      return paint(Red, "error:");
    if (Level == Severity::Remark)
      return paint(Cyan, "remark:");
    return Level == Severity::Warning ? paint(Magenta, "warning:")
                                      : paint(Cyan, "note:");
  }

  void message(Severity Level, Location Loc, StringRef Text) {
    const Position Where = Files.position(Loc);
    const std::string Place =
        Loc.isValid()
            ? formatv("{0}:{1}:{2}:", harmless(Files.file(Loc).name()),
                      Where.Line, Where.Column)
                  .str()
            : "lilac:";
    Out += paint(Bold, Place) + " " + label(Level) + " " +
           paint(Bold, harmless(Text)) + "\n";
    if (Loc.isValid() && Files.file(Loc).hasText())
      excerpt(Files.file(Loc), Loc, Where.Line);
  }

  void excerpt(const SourceFile &File, Location Loc, unsigned LineNumber) {
    const StringRef Line = File.line(LineNumber);
    const size_t Caret =
        File.offset(Loc) -
        static_cast<size_t>(Line.begin() - File.text().begin());
    const size_t First = Line.size() > LineWindow && Caret > LineLead
                             ? characterStart(Line, Caret - LineLead)
                             : 0;
    const size_t Last = characterStart(Line, First + LineWindow);
    const size_t End = std::min(Last, Caret + (Loc.End - Loc.Begin));

    Display Shown;
    Shown.append(First == 0 ? "" : "...");
    Shown.append(Line.slice(First, Caret));
    const size_t Indent = Shown.Width;
    Shown.append(Line.slice(Caret, End));
    std::string Marker = "^";
    Marker.resize(std::max<size_t>(Shown.Width - Indent, 1), '~');
    Shown.append(Line.slice(End, Last));
    Shown.append(Last < Line.size() ? "..." : "");

    const std::string Number = std::to_string(LineNumber);
    Gutter = std::max(MinGutterWidth, Number.size());
    Out.append(Gutter - Number.size(), ' ');
    Out += Number + " | " + Shown.Text + "\n";
    Out += std::string(Gutter, ' ') + " | " + std::string(Indent, ' ') +
           paint(Green, Marker) + "\n";
  }

  void advice(StringRef Text) {
    Out +=
        std::string(Gutter, ' ') + " = " + paint(Cyan, harmless(Text)) + "\n";
  }

  const Sources &Files;
  bool Color;
  size_t Gutter = MinGutterWidth;
  std::string Out;
};

} // namespace

std::string renderText(const Diagnostic &D, const Sources &Files, bool Color) {
  return TextRenderer(Files, Color).render(D);
}

} // namespace lilac
