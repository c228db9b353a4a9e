// Follows the blocks of a text line by line, without parsing it.

#include "lilac/Frontend/Basic/Nesting.h"

#include "lilac/Frontend/Basic/Ast.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::basic {

/// A mistake must not end a function early, or its other lines would run as
/// entries of their own. So a closing word also closes the inner blocks that
/// are still open, and one that matches no open block is ignored.
void Nesting::close(Tok Closer) {
  if (auto Found = find(reverse(Closers), Closer); Found != Closers.rend())
    Closers.erase(std::prev(Found.base()), Closers.end());
}

std::string Nesting::closingLines() const {
  std::string Lines;
  for (const Tok Closer : reverse(Closers))
    (Lines += spelling(Closer)) += Closer == Tok::Until ? " TRUE\n" : "\n";
  return Lines;
}

void Nesting::addLine(StringRef Line) {
  Sources Scratch;
  Diagnostics Unseen(Scratch);
  const SourceFile &File = Scratch.add("", Line);
  StringRef Before;
  for (const Token &T : lex(File, Std, Unseen)) {
    const CommandInfo *Order =
        findCommand(std::exchange(Before, File.text(T.Loc)));
    if (T.Kind == Tok::Begin && Order &&
        Order->Argument == CommandInfo::Takes::OptionalName)
      continue; // As in `LIST BEGIN`.
    for (const auto &[Opener, Closer] : Brackets) {
      if (T.Kind == Opener)
        Closers.push_back(Closer);
      else if (T.Kind == Closer)
        close(Closer);
    }
  }
}

} // namespace lilac::basic
