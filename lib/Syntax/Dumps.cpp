// Writes the lines of token lists and syntax trees.

#include "lilac/Syntax/Dumps.h"

using namespace llvm;

namespace lilac {

/// Deeper nodes give their depth as a number, so the output stays linear.
constexpr unsigned DeepestIndent = 40;

void printToken(const SourceFile &File, Location Loc, StringRef Kind,
                raw_ostream &OS) {
  const Position Where = File.position(Loc);
  OS << Where.Line << ':' << Where.Column << ' ' << Kind;
  if (const StringRef Text = File.text(Loc); !Text.empty() && Text != "\n")
    OS << ' ' << Text;
  OS << '\n';
}

void TreePrinter::line(unsigned Depth, const Twine &Label, Location Loc) {
  OS.indent(2 * std::min(Depth, DeepestIndent));
  if (Depth > DeepestIndent)
    OS << '[' << Depth << "] ";
  const Position Where = File.position(Loc);
  OS << Label << " <" << Where.Line << ':' << Where.Column << ">\n";
}

} // namespace lilac
