// BASIC's lexer. A spelling from another language is reported and becomes the
// token that was meant. Other text that it reports becomes one `Invalid` token,
// at which the parser keeps quiet.

#include "lilac/Frontend/Basic/Lexer.h"

#include "lilac/Frontend/Basic/Ast.h"
#include "lilac/Syntax/Dumps.h"
#include "lilac/Syntax/Scanner.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"

#include <array>

using namespace llvm;

namespace lilac::basic {
namespace {

struct KindInfo {
  StringRef Name;
  StringRef Description;
};

constexpr std::array Kinds{
#define TOKEN(Name, Description) KindInfo{#Name, Description},
#include "lilac/Frontend/Basic/Tokens.def"
};

struct Spelt {
  Tok Kind;
  StringRef Spelling;
};

constexpr std::array Symbols{
#define TOKEN(Name, Description)
#define SYMBOL(Name, Spelling) Spelt{Tok::Name, Spelling},
#include "lilac/Frontend/Basic/Tokens.def"
};

constexpr std::array ForeignSymbols{
    Spelt{Tok::Equal, "=="},     Spelt{Tok::Equal, ":="},
    Spelt{Tok::NotEqual, "!="},  Spelt{Tok::NotEqual, "><"},
    Spelt{Tok::LessEqual, "=<"}, Spelt{Tok::GreaterEqual, "=>"},
    Spelt{Tok::And, "&&"},       Spelt{Tok::Or, "||"},
    Spelt{Tok::Mod, "%"},        Spelt{Tok::Slash, "\\"},
    Spelt{Tok::Print, "?"},
};

/// The words that follow `END` in other BASICs.
constexpr std::array SplitClosers{
    Spelt{Tok::EndIf, "IF"},         Spelt{Tok::EndFunc, "FUNC"},
    Spelt{Tok::EndFunc, "FUNCTION"}, Spelt{Tok::EndFunc, "SUB"},
    Spelt{Tok::Wend, "WHILE"},       Spelt{Tok::Next, "FOR"},
};

Tok wordKind(StringRef Word) {
  if (const BuiltinInfo *Info = findBuiltin(Word); Info && Info->IsReserved)
    return Tok::Builtin;
  if (const CommandInfo *Info = findCommand(Word); Info && Info->IsReserved)
    return Tok::Command;
  return StringSwitch<Tok>(Word)
#define TOKEN(Name, Description)
#define KEYWORD(Name, Spelling) .CaseLower(Spelling, Tok::Name)
#include "lilac/Frontend/Basic/Tokens.def"
      .Default(Tok::Name);
}

bool isWordCharacter(char C) { return isAlnum(C) || C == '_'; }

class Lexer : Scanner {
public:
  Lexer(const SourceFile &File, Standard Std, Diagnostics &Diags)
      : Scanner(File, Diags), InQuotes(escapesOf(Std)) {}

  std::vector<Token> run() {
    std::vector<Token> Tokens;
    // Untouched pages cost nothing, and growing would copy a huge list.
    Tokens.reserve(rest().size() + 1);
    while (Last != Tok::EndOfFile) {
      skipBlanks();
      skipComment();
      beginToken();
      const Tok Kind = next();
      if (Kind != Tok::Newline || Last != Tok::Newline)
        Tokens.push_back({Kind, tokenLocation()});
      Last = Kind;
      InFunction = Kind == Tok::Func || (InFunction && Kind != Tok::EndFunc);
      if (is_contained({Tok::If, Tok::While, Tok::Until}, Kind))
        InCondition = true;
      else if (is_contained({Tok::Then, Tok::Colon, Tok::Newline}, Kind))
        InCondition = false;
    }
    return Tokens;
  }

private:
  bool afterOperand() const {
    return is_contained({Tok::Name, Tok::Number, Tok::Character, Tok::Text,
                         Tok::RightParen, Tok::RightBracket},
                        Last);
  }

  void skipComment() {
    beginToken();
    if (rest().starts_with("!=") && peek(2) != '=' && afterOperand()) {
      if (InCondition)
        return;
      advance(2);
      Diags.report(tokenLocation(), diag::BangEqualIsComment)
          .fix(tokenLocation(), "<>");
      skipRestOfLine();
    } else if (peek() == '!' || (rest().starts_with_insensitive("REM") &&
                                 !isWordCharacter(peek(3)))) {
      skipRestOfLine();
    } else if (!(afterOperand() && atWholeDivision()) &&
               (accept("//") || accept("/*") || accept("#") ||
                (atQuoteComment() && accept("'")))) {
      skipForeignComment("!", afterOperand() && tokenText() == "//");
      skipBlanks();
    }
  }

  /// Whether a quote stands where no value can, and starts no CHAR.
  bool atQuoteComment() const {
    return peek() == '\'' && peek(2) != '\'' && peek(1) != '\\' &&
           (afterOperand() ||
            is_contained({Tok::Newline, Tok::Colon, Tok::Then, Tok::Else,
                          Tok::EndIf, Tok::Do, Tok::Wend, Tok::Next, Tok::Begin,
                          Tok::End, Tok::EndFunc, Tok::True, Tok::False},
                         Last));
  }

  Tok next() {
    if (atEnd())
      return Tok::EndOfFile;
    const char First = peek();
    if (isAlpha(First) || First == '_')
      return word();
    if (isDigit(First))
      return number();
    if (First == '"')
      return scanString(InQuotes) ? Tok::Text : Tok::Invalid;
    if (First == '\'')
      return character();
    return accept("\n") ? Tok::Newline : symbol();
  }

  Tok word() {
    scanWord();
    if (peek() == '$' || (peek() == '%' && atPercentSuffix()))
      return suffixedName();
    if (tokenText().starts_with("_")) {
      if (Reported.insert(tokenText().upper()).second)
        Diags.report(tokenLocation(), diag::NameNeedsLetter);
      return Tok::Invalid;
    }
    const Tok Kind = wordKind(tokenText());
    return Kind == Tok::End ? endOrSplitCloser() : Kind;
  }

  /// In `a%b`, the sign is meant as an operator.
  bool atPercentSuffix() const {
    const StringRef After = rest().drop_front().ltrim(' ');
    return After.empty() || !isAlnum(After.front());
  }

  Tok suffixedName() {
    const StringRef Name = tokenText();
    const StringRef Ty = peek() == '$' ? "STRING" : "INT";
    advance();
    if (!Reported.insert(tokenText().upper()).second)
      return Tok::Invalid;
    Diagnostic &D =
        Diags.report(tokenLocation(), diag::TypeSuffix, tokenText().back());
    if (findBuiltin(Name))
      // Other BASICs count the positions in MID$ from 1.
      D.fix(tokenLocation(), Name).certain(!Name.equals_insensitive("MID"));
    else if (const StringRef Advice = adviceOnFunction(Name); !Advice.empty())
      D.note(diag::Instead, Advice);
    else
      D.note(diag::DeclareAs, Ty, Name);
    return Tok::Invalid;
  }

  Tok endOrSplitCloser() {
    const StringRef After = rest().ltrim(" \t");
    const StringRef Second = After.take_while(isWordCharacter);
    const StringRef Beyond = After.drop_front(Second.size()).ltrim(" \t");
    if (!Beyond.empty() && !StringRef("\n:!'").contains(Beyond.front()))
      return Tok::End;
    for (const Spelt &Closer : SplitClosers)
      if (Second.equals_insensitive(Closer.Spelling)) {
        advance(Second.end() - rest().begin());
        // Without a `FUNC`, the parser reports the word that began the block.
        const bool IsOrphan = Closer.Kind == Tok::EndFunc && !InFunction;
        return IsOrphan ? Closer.Kind : meant(Closer.Kind);
      }
    return Tok::End;
  }

  Tok meant(Tok Kind) {
    // An operator that is a word needs spaces around it.
    const StringRef Own = spelling(Kind);
    const bool IsWord = isAlpha(Own.front());
    const size_t Start = File.offset(tokenLocation());
    const bool Follows =
        IsWord && Start > 0 && !isSpace(File.text()[Start - 1]);
    const bool Leads = IsWord && !atEnd() && !isSpace(peek());
    Diags.report(tokenLocation(), diag::ForeignSpelling, tokenText())
        .fix(tokenLocation(),
             ((Follows ? " " : "") + Own + (Leads ? " " : "")).str(),
             diag::Write, Own)
        .certain();
    return Kind;
  }

  Tok number() {
    skipWhile([](char C) { return isWordCharacter(C) || C == '.'; });
    StringRef Digits = tokenText();
    const bool IsHex = Digits.consume_front_insensitive("0x");
    if (!Digits.empty() && all_of(Digits, IsHex ? isHexDigit : isDigit))
      return Tok::Number;
    Diags.report(tokenLocation(), diag::BadNumber, tokenText());
    return Tok::Invalid;
  }

  Tok character() {
    if (acceptCharacter(InQuotes))
      return Tok::Character;
    advance();
    skipWhile([](char C) { return C != '\'' && C != '\n'; });
    const StringRef Inside = tokenText().drop_front();
    const bool IsClosed = accept("'");
    Diagnostic &D = Diags.report(tokenLocation(), diag::CharIsOneByte);
    if (IsClosed)
      D.fix(tokenLocation(), ("\"" + Inside + "\"").str())
          .certain(!Inside.contains('"'));
    return Tok::Invalid;
  }

  Tok symbol() {
    if (accept("//")) {
      Diags.report(tokenLocation(), diag::NoSuchOperator, tokenText())
          .fix(tokenLocation(), "/", diag::SlashDivides);
      return Tok::Slash;
    }
    for (const Spelt &S : ForeignSymbols)
      if (S.Spelling.front() == peek() && accept(S.Spelling))
        return meant(S.Kind);
    if (accept("^") || accept("**") || accept("<<") || accept(">>")) {
      Diags.report(tokenLocation(), diag::NoSuchOperator, tokenText());
      return Tok::Invalid;
    }
    for (const Spelt &S : Symbols)
      if (S.Spelling.front() == peek() && accept(S.Spelling))
        return S.Kind;
    if (acceptUnicodeMinus())
      return Tok::Minus;
    skipStray();
    return Tok::Invalid;
  }

  Escapes InQuotes;
  Tok Last = Tok::Newline;
  bool InCondition = false;
  bool InFunction = false;
  /// Malformed names, each of which is reported once.
  StringSet<> Reported;
};

} // namespace

StringRef describe(Tok Kind) {
  return Kinds[static_cast<size_t>(Kind)].Description;
}

bool isReserved(StringRef Word) { return wordKind(Word) != Tok::Name; }

std::optional<uint64_t> numberValue(StringRef Text) {
  const unsigned Radix = Text.consume_front_insensitive("0x") ? 16 : 10;
  uint64_t Value = 0;
  if (Text.getAsInteger(Radix, Value))
    return std::nullopt;
  return Value;
}

std::vector<Token> lex(const SourceFile &File, Standard Std,
                       Diagnostics &Diags) {
  return Lexer(File, Std, Diags).run();
}

void printTokens(const SourceFile &File, ArrayRef<Token> Tokens,
                 raw_ostream &OS) {
  for (const Token &T : Tokens)
    printToken(File, T.Loc, Kinds[static_cast<size_t>(T.Kind)].Name, OS);
}

} // namespace lilac::basic
