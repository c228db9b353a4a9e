// Little's lexer. Text that it reports becomes one `Invalid` token, at which
// the parser keeps quiet.

#include "Lexer.h"

#include "lilac/Syntax/Dumps.h"
#include "lilac/Syntax/Scanner.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/ConvertUTF.h"

#include <array>

using namespace llvm;

namespace lilac::little {
namespace {

struct KindInfo {
  StringRef Name;
  StringRef Description;
};

constexpr std::array Kinds{
#define TOKEN(Name, Description) KindInfo{#Name, Description},
#include "Tokens.def"
};

struct Symbol {
  Tok Kind;
  StringRef Spelling;
};

constexpr std::array Symbols{
#define TOKEN(Name, Description)
#define SYMBOL(Name, Spelling) Symbol{Tok::Name, Spelling},
#include "Tokens.def"
};

Tok wordKind(StringRef Word) {
  return StringSwitch<Tok>(Word)
#define TOKEN(Name, Description)
#define KEYWORD(Name, Spelling) .Case(Spelling, Tok::Name)
#include "Tokens.def"
      .Default(Tok::Name);
}

class Lexer : Scanner {
public:
  Lexer(const SourceFile &File, Diagnostics &Diags, ArrayRef<Location> Revealed)
      : Scanner(File, Diags), Revealed(Revealed) {}

  std::vector<Token> run() {
    std::vector<Token> Tokens;
    // Untouched pages cost nothing, and growing would copy a huge list.
    Tokens.reserve(rest().size() + 1);
    while (Last != Tok::EndOfFile) {
      skipSpace();
      beginToken();
      const Tok Kind = next();
      if (Kind != Tok::Newline || Last != Tok::Newline)
        Tokens.push_back({Kind, tokenLocation()});
      Last = Kind;
    }
    return Tokens;
  }

private:
  void skipSpace() {
    skipBlanks();
    while (peek() == '\\' && acceptContinuation())
      skipBlanks();
    if (peek() == ';' && !isRevealed())
      skipRestOfLine();
  }

  bool isRevealed() {
    const uint32_t Here =
        File.location(File.text().size() - rest().size()).Begin;
    Revealed =
        Revealed.drop_while([&](Location Loc) { return Loc.End <= Here; });
    return !Revealed.empty() && Revealed.front().Begin <= Here;
  }

  /// A backslash that only blanks or a comment follow is reported, but still
  /// joins the lines as was meant.
  bool acceptContinuation() {
    if (accept("\\\n"))
      return true;
    const StringRef After = rest().drop_front().ltrim(" \t");
    if (!After.starts_with("\n") && !After.starts_with(";"))
      return false;
    strayBackslash();
    skipRestOfLine();
    advance();
    return true;
  }

  Tok strayBackslash() {
    beginToken();
    advance();
    Diags.report(tokenLocation(), diag::StrayBackslash);
    return Tok::Invalid;
  }

  Tok next() {
    if (atEnd())
      return Tok::EndOfFile;
    const char First = peek();
    if (isAlpha(First) || First == '_') {
      scanWord();
      return wordKind(tokenText());
    }
    if (isDigit(First))
      return integer();
    if (First == '"')
      return scanString(Escapes::Yes) ? Tok::String : Tok::Invalid;
    if (First == '\'')
      return character();
    if (First == '\\')
      return strayBackslash();
    if (accept("\n") || accept(";"))
      return Tok::Newline;
    const bool FollowsOperand = is_contained(
        {Tok::Name, Tok::Integer, Tok::RightParen, Tok::RightBracket}, Last);
    if (FollowsOperand && atWholeDivision()) {
      advance(2);
      Diags.report(tokenLocation(), diag::NoSuchOperator, tokenText())
          .fix(tokenLocation(), "/", diag::SlashDivides);
      return Tok::Slash;
    }
    if (accept("//") || accept("/*") || accept("#")) {
      skipForeignComment(";", FollowsOperand);
      return Tok::Invalid;
    }
    return symbol();
  }

  Tok integer() {
    skipWhile([](char C) { return isAlnum(C) || C == '_' || C == '.'; });
    StringRef Digits = tokenText();
    const auto IsOfRadix =
        Digits.consume_front_insensitive("0x") ? isHexDigit : isDigit;
    if (!Digits.empty() &&
        all_of(Digits, [&](char C) { return C == '_' || IsOfRadix(C); })) {
      if (Digits.front() != '_' && Digits.back() != '_' &&
          !Digits.contains("__"))
        return Tok::Integer;
      Diags.report(tokenLocation(), diag::MisplacedUnderscore);
      return Tok::Invalid;
    }
    Diagnostic &D =
        Diags.report(tokenLocation(), diag::BadInteger, tokenText());
    if (int64_t Value = 0; !tokenText().getAsInteger(/*Radix=*/0, Value))
      D.fix(tokenLocation(), std::to_string(Value)).certain();
    return Tok::Invalid;
  }

  /// Longer text in single quotes is taken for a string.
  Tok character() {
    if (isASCII(peek(1)) && peek(1) != '\'' &&
        acceptCharacter(Escapes::Character))
      return Tok::Character;
    const unsigned Size = getNumBytesForUTF8(peek(1));
    if (accept("'''")) {
      Diags.report(tokenLocation(), diag::CharacterNotAscii)
          .fix(tokenLocation(), "'\\''")
          .certain();
    } else if (accept("'\\'")) {
      Diags.report(tokenLocation(), diag::CharacterNotAscii)
          .fix(tokenLocation(), "'\\\\'")
          .certain();
    } else if (Size > 1 && peek(Size + 1) == '\'') {
      advance(Size + 2);
      Diags.report(tokenLocation(), diag::CharacterNotAscii)
          .note(diag::UseItsBytes, Size);
    } else {
      skipStray();
    }
    return Tok::Invalid;
  }

  /// `a--1` subtracts, so `--` is C's operator only if no operand follows.
  bool atDecrement() const {
    StringRef After = rest();
    if (!After.consume_front("--"))
      return false;
    After = After.ltrim(" \t");
    return After.empty() || StringRef("\n;)]}").contains(After.front());
  }

  Tok symbol() {
    if (peek(1) == '=' && StringRef("+-*/%^&|").contains(peek())) {
      advance(2);
      return Tok::CompoundAssign;
    }
    if (accept("<<=") || accept(">>="))
      return Tok::CompoundAssign;
    if (accept("++") || (atDecrement() && accept("--")))
      return Tok::Step;
    for (const Symbol &S : Symbols)
      if (S.Spelling.front() == peek() && accept(S.Spelling))
        return S.Kind;
    if (acceptUnicodeMinus())
      return Tok::Minus;
    skipStray();
    return Tok::Invalid;
  }

  ArrayRef<Location> Revealed;
  Tok Last = Tok::Newline;
};

} // namespace

StringRef describe(Tok Kind) {
  return Kinds[static_cast<size_t>(Kind)].Description;
}

bool isKeyword(Tok Kind) { return wordKind(spelling(Kind)) != Tok::Name; }

std::vector<Token> lex(const SourceFile &File, Diagnostics &Diags,
                       ArrayRef<Location> Revealed) {
  return Lexer(File, Diags, Revealed).run();
}

void printTokens(const SourceFile &File, ArrayRef<Token> Tokens,
                 raw_ostream &OS) {
  for (const Token &T : Tokens)
    printToken(File, T.Loc, Kinds[static_cast<size_t>(T.Kind)].Name, OS);
}

} // namespace lilac::little
