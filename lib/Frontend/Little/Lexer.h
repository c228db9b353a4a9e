// Splits Little source into tokens.

#ifndef LILAC_LIB_FRONTEND_LITTLE_LEXER_H
#define LILAC_LIB_FRONTEND_LITTLE_LEXER_H

#include "lilac/Syntax/ParserBase.h"

#include <vector>

namespace lilac::little {

enum class Tok : uint8_t {
#define TOKEN(Name, Description) Name,
#include "Tokens.def"
};

using Token = BasicToken<Tok>;

/// How a message names the kind, such as `'('` or `a name`.
llvm::StringRef describe(Tok Kind);
/// The text of a keyword or a symbol.
inline llvm::StringRef spelling(Tok Kind) { return describe(Kind).trim('\''); }
bool isKeyword(Tok Kind);

/// The tokens of `File`. The last is `EndOfFile`, and a `Newline` is never the
/// first nor follows another. In the comments that are `Revealed`, which are in
/// order, a `;` counts as a line end.
std::vector<Token> lex(const SourceFile &File, Diagnostics &Diags,
                       llvm::ArrayRef<Location> Revealed = {});

void printTokens(const SourceFile &File, llvm::ArrayRef<Token> Tokens,
                 llvm::raw_ostream &OS);

} // namespace lilac::little

#endif // LILAC_LIB_FRONTEND_LITTLE_LEXER_H
