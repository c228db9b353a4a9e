// Splits BASIC source into tokens.

#ifndef LILAC_FRONTEND_BASIC_LEXER_H
#define LILAC_FRONTEND_BASIC_LEXER_H

#include "lilac/Source/LanguageOptions.h"
#include "lilac/Syntax/ParserBase.h"
#include "lilac/Syntax/Scanner.h"

#include <optional>
#include <vector>

namespace lilac::basic {

enum class Tok : uint8_t {
#define TOKEN(Name, Description) Name,
#include "lilac/Frontend/Basic/Tokens.def"
};

using Token = BasicToken<Tok>;

/// How a message names the kind, such as `'('` or `a name`.
llvm::StringRef describe(Tok Kind);
/// The text of a keyword or a symbol.
inline llvm::StringRef spelling(Tok Kind) { return describe(Kind).trim('\''); }
/// Whether `Word`, in any case, cannot be a name.
bool isReserved(llvm::StringRef Word);
/// The value of a `Number` token, if it fits in 64 bits without a sign.
std::optional<uint64_t> numberValue(llvm::StringRef Text);

/// The tokens of `File`. The last is `EndOfFile`, and a `Newline` is never the
/// first nor follows another.
std::vector<Token> lex(const SourceFile &File, Standard Std,
                       Diagnostics &Diags);

inline Escapes escapesOf(Standard Std) {
  return Std == Standard::Hopper3 ? Escapes::All : Escapes::No;
}

void printTokens(const SourceFile &File, llvm::ArrayRef<Token> Tokens,
                 llvm::raw_ostream &OS);

} // namespace lilac::basic

#endif // LILAC_FRONTEND_BASIC_LEXER_H
