// Splits Core's text into tokens. The first character tells each one's kind.

#include "Lexer.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::core {

/// Where a run of letters, digits and `Others` that starts at `From` ends.
static size_t endOfRun(StringRef Text, size_t From, StringRef Others) {
  auto IsPart = [&](char C) { return isAlnum(C) || Others.contains(C); };
  return std::min(Text.find_if_not(IsPart, From), Text.size());
}

/// Where the text that `Text[From]` opens ends: after `Closer`, or at the end
/// of the line.
static size_t endOfEnclosed(StringRef Text, size_t From, char Closer) {
  for (size_t At = From + 1; At < Text.size(); ++At) {
    if (Text[At] == '\n')
      return At;
    if (Text[At] == Closer)
      return At + 1;
    At += Text[At] == '\\' && !Text.substr(At + 1).starts_with("\n");
  }
  return Text.size();
}

static Token firstToken(StringRef Text) {
  auto Run = [&](Tok Kind, StringRef Others) {
    return Token{Kind, Text.take_front(endOfRun(Text, 1, Others))};
  };
  auto Name = [&](Tok Kind) {
    bool IsQuoted = Text.drop_front().starts_with("\"");
    size_t Rest = IsQuoted ? endOfEnclosed(Text, 1, '"') : 1;
    return Token{Kind, Text.take_front(endOfRun(Text, Rest, "_."))};
  };
  switch (char First = Text.front()) {
  case '\n':
    return {Tok::LineEnd, Text.take_front()};
  case '"':
    return {Tok::String, Text.take_front(endOfEnclosed(Text, 0, '"'))};
  case '[':
    return {Tok::Range, Text.take_front(endOfEnclosed(Text, 0, ']'))};
  case '%':
    return Name(Tok::Value);
  case '$':
    return Name(Tok::Variable);
  case '^':
    return Name(Tok::Label);
  case '@':
    return Text.size() > 1 && isDigit(Text[1]) ? Run(Tok::Place, ":")
                                               : Name(Tok::Function);
  case '!':
    return Run(Tok::Attribute, "-");
  case '#':
    return Run(Tok::AliasClass, "");
  default:
    if (isDigit(First) || First == '-')
      return Run(Tok::Number, ".+-");
    if (isAlpha(First))
      return Run(Tok::Word, "_.-<>");
    // A character outside ASCII stays whole.
    auto Continues = [](char C) { return (C & 0xC0) == 0x80; };
    return {Tok::Mark, Text.take_front(Text.find_if_not(Continues, 1))};
  }
}

std::vector<Token> lex(StringRef Text) {
  std::vector<Token> Tokens;
  auto Add = [&](Token T) {
    bool IsEmptyLine = T.Kind == Tok::LineEnd &&
                       (Tokens.empty() || Tokens.back().Kind == Tok::LineEnd);
    if (!IsEmptyLine)
      Tokens.push_back(T);
  };
  while (!(Text = Text.ltrim(" \t")).empty()) {
    if (Text.front() == ';') {
      Text = Text.drop_until([](char C) { return C == '\n'; });
      continue;
    }
    Token Next = firstToken(Text);
    Add(Next);
    Text = Text.drop_front(Next.Text.size());
  }
  Add({Tok::LineEnd, Text});
  Add({Tok::End, Text});
  return Tokens;
}

std::optional<std::string> unquote(StringRef Quoted) {
  if (!Quoted.consume_front("\"") || !Quoted.consume_back("\""))
    return std::nullopt;
  std::string Bytes;
  while (!Quoted.empty()) {
    bool IsEscape = Quoted.consume_front("\\");
    size_t Short = StringRef("\\\"nt").find(Quoted.take_front());
    uint8_t Octal = 0;
    if (Quoted.empty() || (!IsEscape && Quoted.front() == '"'))
      return std::nullopt;
    if (!IsEscape || Short != StringRef::npos) {
      Bytes += IsEscape ? "\\\"\n\t"[Short] : Quoted.front();
      Quoted = Quoted.drop_front();
    } else if (Quoted.size() >= 3 &&
               !Quoted.take_front(3).getAsInteger(8, Octal)) {
      Bytes += static_cast<char>(Octal);
      Quoted = Quoted.drop_front(3);
    } else {
      return std::nullopt;
    }
  }
  return Bytes;
}

} // namespace lilac::core
