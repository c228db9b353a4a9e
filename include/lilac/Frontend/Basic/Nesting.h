// Follows the blocks of a text line by line, without parsing it.

#ifndef LILAC_FRONTEND_BASIC_NESTING_H
#define LILAC_FRONTEND_BASIC_NESTING_H

#include "lilac/Frontend/Basic/Lexer.h"

#include "llvm/ADT/SmallVector.h"

#include <array>

namespace lilac::basic {

/// The words that open and close each sort of block.
constexpr std::array<std::pair<Tok, Tok>, 6> Brackets{{
    {Tok::If, Tok::EndIf},
    {Tok::While, Tok::Wend},
    {Tok::Do, Tok::Until},
    {Tok::For, Tok::Next},
    {Tok::Func, Tok::EndFunc},
    {Tok::Begin, Tok::End},
}};

class Nesting {
public:
  explicit Nesting(Standard Std) : Std(Std) {}

  void addLine(llvm::StringRef Line);
  /// Whether the lines end inside a block, so that a console asks for more.
  bool isOpen() const { return !Closers.empty(); }
  /// Lines that would close all the blocks that are open.
  std::string closingLines() const;

private:
  void close(Tok Closer);

  Standard Std;
  llvm::SmallVector<Tok> Closers;
};

} // namespace lilac::basic

#endif // LILAC_FRONTEND_BASIC_NESTING_H
