// Splits Core's text into tokens.

#ifndef LILAC_LIB_CORE_LEXER_H
#define LILAC_LIB_CORE_LEXER_H

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <vector>

namespace lilac::core {

enum class Tok : uint8_t {
  Word,       ///< add.checked, array<i64>
  Number,     ///< -5, 1.5e3
  String,     ///< "text"
  Range,      ///< [0..9]
  Place,      ///< @4:12
  Value,      ///< %x.1
  Function,   ///< @f
  Variable,   ///< $x
  Label,      ///< ^loop
  Attribute,  ///< !rare
  AliasClass, ///< #2
  Mark,       ///< any other character
  LineEnd,
  End,
};

struct Token {
  Tok Kind;
  llvm::StringRef Text; ///< A part of the file's text.
};

/// Drops comments and empty lines. The last two tokens end a line and the text.
/// A token is only delimited here; the parser finds what is wrong within one.
std::vector<Token> lex(llvm::StringRef Text);

/// The bytes that a string token stands for, unless it is malformed.
std::optional<std::string> unquote(llvm::StringRef Quoted);

} // namespace lilac::core

#endif // LILAC_LIB_CORE_LEXER_H
