// Follows the blocks of a text line by line, without parsing it.

#ifndef LILAC_FRONTEND_SCRIPT_NESTING_H
#define LILAC_FRONTEND_SCRIPT_NESTING_H

#include "lilac/Frontend/Script/Script.h"

#include "llvm/ADT/SmallSet.h"
#include "llvm/ADT/SmallVector.h"

#include <string>

namespace lilac::script {

enum class Tok : uint8_t;

/// The keywords that a program gives a value, and those that it defines as
/// functions.
struct OwnWords {
  llvm::SmallSet<Tok, 8> Variables, Functions;

  bool has(Tok Word) const {
    return Variables.contains(Word) || Functions.contains(Word);
  }
};

class Nesting {
public:
  Nesting(Dialect Spoken, OwnWords Own) : Spoken(Spoken), Own(std::move(Own)) {}

  void addLine(llvm::StringRef Line);
  /// Whether the lines end inside a block, so that a console asks for more.
  bool isOpen() const { return !Closers.empty() || IsMidStatement; }
  /// Lines that would close all the blocks that are open. There are none in
  /// the middle of a statement.
  std::optional<std::string> closingLines() const;

private:
  void add(Tok Kind, Tok Before);
  void close(Tok Closer);
  bool isInLiteral() const;

  Dialect Spoken;
  OwnWords Own;
  /// `do` stands for the body that a header waits for.
  llvm::SmallVector<Tok> Closers;
  /// An alien statement lacks its end.
  bool IsMidStatement = false;
};

} // namespace lilac::script

#endif // LILAC_FRONTEND_SCRIPT_NESTING_H
