// Scans the pieces of text that look the same in every language.

#include "lilac/Syntax/Scanner.h"

#include "lilac/Source/Encoding.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Unicode.h"

using namespace llvm;

namespace lilac {

// A legacy byte is taken for what it is in Windows-1252.

static bool isBlank(Character C) {
  return (C.Code >= 0x2000 && C.Code <= 0x200A) ||
         is_contained<uint32_t>(
             {' ', '\t', '\f', '\v', 0xA0, 0x202F, 0x205F, 0x3000, 0xFEFF},
             C.Code);
}

/// A soft hyphen, or a mark of no width.
static bool isInvisible(Character C) {
  return C.Code == 0xAD || (C.Code >= 0x200B && C.Code <= 0x200F) ||
         C.Code == 0x2060;
}

/// The letters that typesetting has joined, or empty.
static StringRef ligatureLetters(Character C) {
  constexpr uint32_t First = 0xFB00;
  constexpr StringRef Letters[] = {"ff", "fi", "fl", "ffi", "ffl", "st", "st"};
  return C.Code - First < std::size(Letters) ? Letters[C.Code - First] : "";
}

static bool isCurlyQuote(Character C) {
  return (C.Code >= 0x2018 && C.Code <= 0x201F) ||
         (C.isLegacy() && C.Code >= 0x91 && C.Code <= 0x94);
}

static bool isDash(Character C) {
  return C.Code == 0x2212 || (C.Code >= 0x2010 && C.Code <= 0x2015) ||
         (C.isLegacy() && (C.Code == 0x96 || C.Code == 0x97));
}

/// A rough test, which only decides how an error is worded.
static bool isForeignLetter(Character C) {
  return (C.Code >= 0xC0 && C.Code < 0x2000 && C.Code != 0xD7 &&
          C.Code != 0xF7 && C.Code != 0x2C6) ||
         (C.Code >= 0x3040 && C.Code < 0xD800) || !ligatureLetters(C).empty();
}

/// The ASCII operator that a mathematical sign stands for, or empty.
static StringRef asciiOperator(Character C) {
  switch (C.Code) {
  case 0x2C6:
    return "^";
  case 0xD7:
  case 0x2217:
    return "*";
  case 0xF7:
  case 0x2215:
    return "/";
  case 0x2264:
    return "<=";
  case 0x2265:
    return ">=";
  default:
    return "";
  }
}

/// Names the character that `Text` starts with.
static std::string describeFirst(StringRef Text) {
  const Character C = firstCharacter(Text);
  if (C.isLegacy())
    return "byte 0x" + utohexstr(C.Code);
  if (isPrint(Text.front()))
    return {'\'', Text.front(), '\''};
  std::string Number =
      "U+" + utohexstr(C.Code, /*LowerCase=*/false, C.Code > 0xFFFF ? 0 : 4);
  if (!sys::unicode::isPrintable(static_cast<int>(C.Code)))
    return Number;
  return "'" + Text.take_front(C.Length).str() + "' " + Number;
}

std::string stringValue(StringRef Literal, Escapes Mode) {
  const StringRef Body = Literal.drop_front().drop_back();
  std::string Value;
  for (size_t I = 0; I < Body.size(); ++I) {
    char C = Body[I];
    if (C == '\\' && Mode != Escapes::No) {
      C = Body[++I];
      if (const size_t Letter = StringRef("btnfr").find(C);
          Letter != StringRef::npos)
        C = "\b\t\n\f\r"[Letter];
    }
    Value += C;
  }
  return Value;
}

size_t countBlanks(StringRef Text) {
  size_t Count = 0;
  // Most tokens start with printable ASCII, which needs no decoding.
  while (Count < Text.size() && (Text[Count] == ' ' || !isPrint(Text[Count]))) {
    const Character Next = firstCharacter(Text.substr(Count));
    if (!isBlank(Next))
      break;
    Count += Next.Length;
  }
  return Count;
}

void Scanner::skipBlanks() { advance(countBlanks(rest())); }

bool Scanner::atWholeDivision() const {
  if (!rest().starts_with("//"))
    return false;
  const StringRef After = rest().drop_front(2).ltrim(' ');
  const StringRef Operand =
      After.take_while([](char C) { return isAlnum(C) || C == '_'; });
  const StringRef Beyond = After.drop_front(Operand.size()).ltrim(' ');
  if (Operand.empty())
    return After.starts_with("(");
  const bool EndsLine = Beyond.empty() || Beyond.front() == '\n';
  // One longer word alone is likelier to be a comment.
  if (EndsLine)
    return isDigit(Operand.front()) || Operand.size() == 1;
  return StringRef(")]+-*/%<>=!,[(;").contains(Beyond.front()) ||
         (isDigit(Operand.front()) &&
          any_of(std::array{"then", "do", "to", "and", "or"},
                 [&](StringRef Word) {
                   return Beyond.take_while(isAlpha).equals_insensitive(Word);
                 }));
}

/// Whether the text cannot be a divisor and the rest of a statement.
static bool isProse(StringRef Text) {
  constexpr StringRef AfterOperands[] = {"and", "do", "else", "end",  "endif",
                                         "mod", "or", "step", "then", "to"};
  const StringRef Second = getToken(getToken(Text).second).first;
  return all_of(getToken(Text).first, isAlpha) && !Second.empty() &&
         isAlpha(Second.front()) &&
         !is_contained(AfterOperands, Second.take_while(isAlpha).lower());
}

void Scanner::skipForeignComment(StringRef OwnMark, bool FollowsOperand) {
  const Location Mark = tokenLocation();
  Diagnostic &D = Diags.report(Mark, diag::ForeignComment, tokenText());
  if (tokenText() != "/*") {
    const StringRef Words = rest().take_front(rest().find('\n'));
    const StringRef Before = File.text().take_front(File.offset(Mark));
    // `#` is also a suffix of names, and the sign of a channel.
    const bool StandsApart = tokenText() != "#" ||
                             Before.rtrim(" \t").empty() ||
                             Before.rtrim(" \t").ends_with("\n") ||
                             (isSpace(Before.back()) && Words.starts_with(" "));
    D.fix(Mark, OwnMark)
        .certain(StandsApart && (!FollowsOperand || isProse(Words)));
    skipRestOfLine();
    return;
  }
  advance(std::min(rest().find("*/"), rest().size()));
  const StringRef Inside = tokenText().drop_front(2).rtrim(' ');
  const bool EndsLine =
      accept("*/") && rest().take_front(rest().find('\n')).trim().empty();
  if (!EndsLine) {
    D.note(diag::Write, OwnMark);
    return;
  }
  std::string Mended;
  for (const StringRef Line : split(Inside.rtrim(), '\n'))
    Mended += ((Mended.empty() ? "" : "\n") + OwnMark + Line).str();
  D.fix(tokenLocation(), Mended, diag::Write, OwnMark).certain();
}

void Scanner::skipRestOfLine() {
  skipWhile([](char C) { return C != '\n'; });
}

void Scanner::scanWord() {
  bool Reported = false;
  while (true) {
    skipWhile([](char C) { return isAlnum(C) || C == '_'; });
    if (isASCII(peek()))
      return;
    const Character Next = firstCharacter(rest());
    if (!isForeignLetter(Next))
      return;
    if (!std::exchange(Reported, true)) {
      const Location Loc = File.location(Offset, Next.Length);
      Diagnostic &D =
          Diags.report(Loc, diag::NonAsciiName, describeFirst(rest()));
      if (const StringRef Letters = ligatureLetters(Next); !Letters.empty())
        D.fix(Loc, Letters).certain();
    }
    advance(Next.Length);
  }
}

bool Scanner::scanString(Escapes Mode) {
  advance();
  while (!atEnd() && peek() != '\n') {
    if (accept("\""))
      return true;
    if (peek() == '\\' && Mode != Escapes::No)
      scanEscape(Mode);
    else
      advance();
  }
  Diags.report(tokenLocation(), diag::UnterminatedString);
  return false;
}

bool Scanner::acceptCharacter(Escapes Mode) {
  const bool IsEscape = peek(1) == '\\' && Mode != Escapes::No;
  if (peek() != '\'' || peek(1 + IsEscape) == '\n' ||
      peek(2 + IsEscape) != '\'')
    return false;
  advance();
  if (IsEscape)
    scanEscape(Mode);
  else
    advance();
  advance();
  return true;
}

void Scanner::scanEscape(Escapes Mode) {
  const size_t Backslash = Offset;
  advance();
  if (atEnd() || peek() == '\n')
    return;
  const StringRef Known = Mode == Escapes::Yes         ? "nt\"\\"
                          : Mode == Escapes::Character ? "nt\"'\\"
                                                       : "btnfr\"'\\";
  const bool IsKnown = Known.contains(peek());
  advance(firstCharacter(rest()).Length);
  if (IsKnown)
    return;
  SmallVector<std::string> Listed;
  for (const char Letter : Known.drop_back())
    Listed.push_back({'\\', Letter});
  Diags
      .report(File.location(Backslash, Offset - Backslash), diag::UnknownEscape,
              Text.slice(Backslash, Offset))
      .fix(File.location(Backslash, 1), "\\\\", diag::KnownEscapes,
           join(Listed, ", "));
}

bool Scanner::acceptUnicodeMinus() {
  if (isASCII(peek()) || !isDash(firstCharacter(rest())))
    return false;
  const unsigned Length = firstCharacter(rest()).Length;
  const Location Loc = File.location(Offset, Length);
  Diags.report(Loc, diag::UnicodeMinus, describeFirst(rest()))
      .fix(Loc, "-")
      .certain();
  advance(Length);
  return true;
}

bool Scanner::skipWronglyQuoted() {
  const Character Open = firstCharacter(rest());
  const bool Curly = isCurlyQuote(Open);
  if (!Curly && Open.Code != '\'')
    return false;
  advance(Open.Length);
  std::string Mended = "\"";
  bool IsClosed = false;
  while (!atEnd() && peek() != '\n') {
    const Character Next = firstCharacter(rest());
    const StringRef Bytes = rest().take_front(Next.Length);
    advance(Next.Length);
    // An apostrophe inside a word does not close the string.
    IsClosed =
        Curly ? Next.Code == '"' || (isCurlyQuote(Next) && !isAlpha(peek()))
              : Next.Code == '\'' && !isAlpha(peek());
    if (IsClosed)
      break;
    Mended += Bytes;
  }
  Diagnostic &D = Curly ? Diags.report(tokenLocation(), diag::CurlyQuote,
                                       describeFirst(tokenText()))
                        : Diags.report(tokenLocation(), diag::SingleQuote);
  D.fix(tokenLocation(), Mended + "\"")
      .certain(IsClosed && StringRef(Mended).count('"') == 1);
  return true;
}

void Scanner::skipStray() {
  if (skipWronglyQuoted())
    return;
  if (accept("\x1b[")) {
    skipWhile([](char C) { return isDigit(C) || C == ';'; });
    accept("m");
    Diags.report(tokenLocation(), diag::ColorCode)
        .fix(tokenLocation(), "", diag::RemoveIt)
        .certain();
    return;
  }
  const Character Stray = firstCharacter(rest());
  if (isForeignLetter(Stray)) {
    scanWord();
    return;
  }
  const StringRef Bytes = rest().take_front(Stray.Length);
  while (rest().starts_with(Bytes))
    advance(Bytes.size());
  Diagnostic &D =
      Diags.report(tokenLocation(), diag::StrayCharacter, describeFirst(Bytes));
  if (const StringRef Operator = asciiOperator(Stray); !Operator.empty())
    D.fix(tokenLocation(), Operator).certain();
  else if (isInvisible(Stray))
    D.fix(tokenLocation(), "", diag::RemoveIt).certain();
}

} // namespace lilac
