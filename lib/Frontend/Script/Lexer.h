// Splits EasyLang and alien source into tokens.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_LEXER_H
#define LILAC_LIB_FRONTEND_SCRIPT_LEXER_H

#include "lilac/Frontend/Script/Nesting.h"
#include "lilac/Syntax/ParserBase.h"

#include <vector>

namespace lilac::script {

enum class Tok : uint8_t {
#define TOKEN(Name, Description) Name,
#include "Tokens.def"
};

using Token = BasicToken<Tok>;

/// How a message names the kind, such as `'('` or `a name`.
llvm::StringRef describe(Tok Kind);
/// The text of a keyword or a symbol.
inline llvm::StringRef spelling(Tok Kind) { return describe(Kind).trim('\''); }

/// The keyword that `Word` spells, or `Name`.
Tok wordKind(llvm::StringRef Word, Dialect Spoken);
std::vector<llvm::StringRef> keywordsOf(Dialect Spoken);
/// Whether it can be a name, as a soft keyword can.
bool isName(Tok Kind, Dialect Spoken);
bool isContextual(Tok Kind);
bool isReserved(Tok Kind, Dialect Spoken);
bool isBinaryOperator(Tok Kind);

/// These two are for EasyLang.
inline bool isTerminator(Tok Kind) {
  return Kind == Tok::Newline || Kind == Tok::Dot || Kind == Tok::Semicolon;
}
inline bool endsStatement(Tok Kind) {
  return isTerminator(Kind) ||
         llvm::is_contained({Tok::Else, Tok::ElseIf, Tok::Catch, Tok::End,
                             Tok::RightBrace, Tok::EndOfFile},
                            Kind);
}

/// The tokens of `File`. The last is `EndOfFile`. Only EasyLang has `Newline`.
std::vector<Token> lex(const SourceFile &File, Dialect Spoken,
                       Diagnostics &Diags);

/// For EasyLang. Adds the keywords that the tokens use as names to `Own`, and
/// turns each contextual keyword that is a name into one. It marks the brackets
/// of literals, and drops the line ends inside them. `Tries` counts those that
/// wait for a `catch` at the start.
void settleContext(std::vector<Token> &Tokens, OwnWords &Own, size_t Tries = 0);

/// These two report a habit once, and mend the tokens so that it gives no other
/// error: `print Hello, World!`, and a loop that tests at its end.
void mendUnquotedText(const SourceFile &File, std::vector<Token> &Tokens,
                      Diagnostics &Diags);
void mendDoWhile(const SourceFile &File, Dialect Spoken,
                 std::vector<Token> &Tokens, Diagnostics &Diags);
bool precedesStatement(Tok Kind);

/// Reports keywords that are misspelt or come from another language, and puts
/// the right ones in their place. It leaves a correct program alone.
void mendKeywords(const SourceFile &File, Dialect Spoken,
                  std::vector<Token> &Tokens, Diagnostics &Diags);

/// The keyword that a statement which starts with `Word` was probably meant to
/// start with, or `Name`.
Tok meantKeyword(llvm::StringRef Word, Dialect Spoken);

/// How many more blocks a file opens than it closes.
struct Balance {
  Balance(llvm::ArrayRef<Token> Tokens, Dialect Spoken);

  ptrdiff_t &of(Tok Closer) { return Closer == Tok::End ? Ends : Braces; }

  ptrdiff_t Ends = 0;
  ptrdiff_t Braces = 0;
  /// Whether `else if` shares the `end` of its chain.
  bool ChainsShareEnd = false;
};

/// Whether the statement that `Rest` starts with runs into `Word`, which is
/// `then` or `do`, with no `if` or `while` before it.
bool isHeader(llvm::ArrayRef<Token> Rest, Tok Word);

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_LEXER_H
