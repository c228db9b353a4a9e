// The lexer of both languages. Text that it reports becomes the token that was
// meant, or else an `Invalid` one, at which the parser keeps quiet.

#include "Lexer.h"
#include "Passes.h"

#include "lilac/Syntax/Dumps.h"
#include "lilac/Syntax/Scanner.h"

#include "llvm/ADT/StringExtras.h"

#include <array>

using namespace llvm;

namespace lilac::script {
namespace {

enum class Use : uint8_t { Absent, Soft, Contextual, Reserved };

struct KindInfo {
  StringRef Name;
  StringRef Description;
  Use InEasyLang = Use::Absent;
  Use InAlien = Use::Absent;
};

constexpr std::array Kinds{
#define TOKEN(Name, Description) KindInfo{#Name, Description},
#define KEYWORD(Name, Spelling, EasyLang, Alien)                               \
  KindInfo{#Name, "'" Spelling "'", Use::EasyLang, Use::Alien},
#include "Tokens.def"
};

struct Spelt {
  Tok Kind;
  StringRef Spelling;
};

constexpr std::array Keywords{
#define TOKEN(Name, Description)
#define KEYWORD(Name, Spelling, ...) Spelt{Tok::Name, Spelling},
#include "Tokens.def"
};

constexpr std::array Symbols{
#define TOKEN(Name, Description)
#define SYMBOL(Name, Spelling) Spelt{Tok::Name, Spelling},
#include "Tokens.def"
};

/// The operators of other languages, and the nearest token.
constexpr std::array ForeignSymbols{
    Spelt{Tok::EqualEqual, "==="}, Spelt{Tok::BangEqual, "!=="},
    Spelt{Tok::BangEqual, "<>"},   Spelt{Tok::BangEqual, "~="},
    Spelt{Tok::LessEqual, "=<"},   Spelt{Tok::GreaterEqual, "=>"},
    Spelt{Tok::And, "&&"},         Spelt{Tok::Or, "||"},
    Spelt{Tok::Star, "**"},        Spelt{Tok::Star, "^"}};

Use useOf(Tok Kind, Dialect Spoken) {
  const KindInfo &Info = Kinds[static_cast<size_t>(Kind)];
  return Spoken == Dialect::Alien ? Info.InAlien : Info.InEasyLang;
}

class Lexer : Scanner {
public:
  Lexer(const SourceFile &File, Dialect Spoken, Diagnostics &Diags)
      : Scanner(File, Diags), Spoken(Spoken) {}

  std::vector<Token> run() {
    std::vector<Token> Tokens;
    // Untouched pages cost nothing, and growing would copy a huge list.
    Tokens.reserve(rest().size() + 1);
    do {
      skipSpace();
      Last = next();
      Tokens.push_back({Last, tokenLocation()});
    } while (Tokens.back().Kind != Tok::EndOfFile);
    return Tokens;
  }

private:
  bool isAlien() const { return Spoken == Dialect::Alien; }

  void skipSpace() {
    do {
      skipBlanks();
      beginToken();
    } while (acceptComment() || (isAlien() && accept("\n")));
  }

  bool followsOperand() const {
    return is_contained(
        {Tok::Name, Tok::Number, Tok::RightParen, Tok::RightBracket}, Last);
  }

  bool acceptComment() {
    if ((!isAlien() && followsOperand() && atWholeDivision()) ||
        (!accept("#") && !accept("//") && !accept("/*")))
      return false;
    if (const StringRef Own = isAlien() ? "//" : "#"; tokenText() != Own)
      skipForeignComment(Own, followsOperand());
    else
      skipRestOfLine();
    return true;
  }

  Tok next() {
    if (atEnd())
      return Tok::EndOfFile;
    const char First = peek();
    if (isAlpha(First) || First == '_') {
      scanWord();
      return wordKind(tokenText(), Spoken);
    }
    if (isDigit(First) || (First == '.' && isDigit(peek(1))))
      return number();
    if (First == '"')
      return scanString(Escapes::Yes) ? Tok::String : Tok::Invalid;
    return accept("\n") ? Tok::Newline : symbol();
  }

  /// In EasyLang the dot of `5.` may end a statement, so the parser decides.
  Tok number() {
    skipWhile(isDigit);
    if ((isAlien() || isDigit(peek(1))) && accept("."))
      skipWhile(isDigit);
    const StringRef Mantissa = tokenText();
    const size_t Marks = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    if (toLower(peek()) != 'e' || !isDigit(peek(Marks)))
      return Tok::Number;
    advance(Marks);
    skipWhile(isDigit);
    if (!isAlien()) {
      const StringRef Power = tokenText().substr(Mantissa.size() + 1);
      Diags.report(tokenLocation(), diag::NoExponent)
          .fix(
              tokenLocation(),
              ("(" + Mantissa + " * pow(10, " + Power.ltrim('+') + "))").str());
    }
    return Tok::Number;
  }

  Tok symbol() {
    if (accept("//")) {
      Diags.report(tokenLocation(), diag::NoSuchOperator, tokenText())
          .note(diag::FloorDivides);
      return Tok::Slash;
    }
    for (const Spelt &S : ForeignSymbols)
      if (S.Spelling.front() == peek() && accept(S.Spelling))
        return foreign(S.Kind);
    for (const Spelt &S : Symbols)
      if (S.Spelling.front() == peek() && accept(S.Spelling))
        return S.Kind == Tok::Percent && isAlien() ? foreign(S.Kind) : S.Kind;
    if (accept("!"))
      return foreign(Tok::Not);
    if (acceptUnicodeMinus())
      return Tok::Minus;
    skipStray();
    return Tok::Invalid;
  }

  Tok foreign(Tok Nearest) {
    Diagnostic &D =
        Diags.report(tokenLocation(), diag::NoSuchOperator, tokenText());
    if (Nearest == Tok::Star || Nearest == Tok::Percent) {
      D.note(isAlien() ? diag::AlienArithmetic : diag::UsePow);
    } else if (isAlien() && useOf(Nearest, Dialect::EasyLang) != Use::Absent) {
      D.note(diag::AlienLogic);
      return Tok::Invalid;
    } else if (isAlpha(spelling(Nearest).front())) {
      // An operator that is a word needs spaces around it.
      const size_t Start = File.offset(tokenLocation());
      const bool Follows = Start > 0 && !isSpace(File.text()[Start - 1]);
      D.fix(tokenLocation(),
            ((Follows ? " " : "") + spelling(Nearest) +
             (isSpace(peek()) ? "" : " "))
                .str(),
            diag::Write, spelling(Nearest))
          .certain(Nearest != Tok::Not);
    } else {
      D.fix(tokenLocation(), spelling(Nearest)).certain(tokenText() != "=>");
    }
    return Nearest;
  }

  Dialect Spoken;
  Tok Last = Tok::Newline;
};

} // namespace

StringRef describe(Tok Kind) {
  return Kinds[static_cast<size_t>(Kind)].Description;
}

Tok wordKind(StringRef Word, Dialect Spoken) {
  for (const Spelt &K : Keywords)
    if (Word.equals_insensitive(K.Spelling) &&
        useOf(K.Kind, Spoken) != Use::Absent)
      return K.Kind;
  return Tok::Name;
}

std::vector<StringRef> keywordsOf(Dialect Spoken) {
  std::vector<StringRef> Words;
  for (const Spelt &K : Keywords)
    if (useOf(K.Kind, Spoken) != Use::Absent)
      Words.push_back(K.Spelling);
  return Words;
}

bool isName(Tok Kind, Dialect Spoken) {
  return Kind == Tok::Name || useOf(Kind, Spoken) == Use::Soft;
}

bool isContextual(Tok Kind) {
  return useOf(Kind, Dialect::EasyLang) == Use::Contextual;
}

bool isReserved(Tok Kind, Dialect Spoken) {
  return useOf(Kind, Spoken) == Use::Reserved;
}

std::vector<Token> lex(const SourceFile &File, Dialect Spoken,
                       Diagnostics &Diags) {
  return Lexer(File, Spoken, Diags).run();
}

void printTokens(const SourceFile &File, Dialect Spoken, Diagnostics &Diags,
                 raw_ostream &OS) {
  for (const Token &T : lex(File, Spoken, Diags))
    printToken(File, T.Loc, Kinds[static_cast<size_t>(T.Kind)].Name, OS);
}

} // namespace lilac::script
