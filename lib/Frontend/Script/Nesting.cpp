// Follows the blocks of a text line by line, without parsing it.

#include "Lexer.h"

using namespace llvm;

namespace lilac::script {

/// A mistake must not end a function early, or its other lines would run as
/// entries of their own. So a closer also closes the inner blocks that are
/// still open, and one that matches no open block is ignored.
void Nesting::close(Tok Closer) {
  auto Found = find_if(reverse(Closers), [&](Tok Open) {
    return Open == Closer || (Closer == Tok::End && Open == Tok::Catch) ||
           (Closer == Tok::RightBrace && Open == Tok::MapClose);
  });
  if (Found != Closers.rend())
    Closers.erase(std::prev(Found.base()), Closers.end());
}

bool Nesting::isInLiteral() const {
  return !Closers.empty() && (Closers.back() == Tok::RightBracket ||
                              Closers.back() == Tok::MapClose);
}

void Nesting::add(Tok Kind, Tok Before) {
  if (Kind != Tok::And && isReserved(Kind, Spoken))
    while (isInLiteral())
      Closers.pop_back();
  auto Replace = [&](Tok Awaited, Tok Closer) {
    if (Closers.empty() || Closers.back() != Awaited)
      return false;
    Closers.back() = Closer;
    return true;
  };
  switch (Kind) {
  case Tok::If:
    if (Before != Tok::Else)
      Closers.push_back(Tok::End);
    break;
  case Tok::While:
    Closers.push_back(Tok::Do);
    break;
  case Tok::Do:
    if (!Replace(Tok::Do, Tok::End))
      Closers.push_back(Tok::End);
    break;
  case Tok::Try:
    Closers.push_back(Tok::Catch);
    break;
  case Tok::Catch:
    Replace(Tok::Catch, Tok::End);
    break;
  case Tok::LeftBrace:
  case Tok::MapOpen:
    if ((Kind == Tok::MapOpen && Before != Tok::Newline) ||
        !Replace(Tok::Do, Tok::RightBrace))
      Closers.push_back(Kind == Tok::MapOpen ? Tok::MapClose : Tok::RightBrace);
    break;
  case Tok::ListOpen:
  case Tok::LeftBracket:
    if (Kind == Tok::ListOpen || isInLiteral())
      Closers.push_back(Tok::RightBracket);
    break;
  case Tok::RightBracket:
    if (!Closers.empty() && Closers.back() == Kind)
      Closers.pop_back();
    break;
  case Tok::MapClose:
  case Tok::RightBrace:
    close(Tok::RightBrace);
    break;
  case Tok::End:
    close(Tok::End);
    break;
  default:
    if ((Before == Tok::For || Before == Tok::Function) && Kind != Tok::Or &&
        isName(Kind, Spoken))
      Closers.push_back(Tok::Do);
  }
}

/// Whether no later line could make a statement of this one, as of `2 + 2`.
static bool isBareValue(ArrayRef<Token> Line) {
  if (Line.front().Kind == Tok::Name)
    return Line[1].Kind != Tok::Equal && Line[1].Kind != Tok::EndOfFile &&
           none_of(Line,
                   [](const Token &T) { return T.Kind == Tok::LeftBrace; });
  return is_contained({Tok::Number, Tok::String, Tok::LeftParen, Tok::Minus},
                      Line.front().Kind);
}

void Nesting::addLine(StringRef Line) {
  Sources Scratch;
  Diagnostics Unseen(Scratch);
  std::vector<Token> Tokens = lex(Scratch.add("", Line), Spoken, Unseen);
  if (Spoken == Dialect::Alien) {
    if (!isOpen() && isBareValue(Tokens))
      return;
    for (const Token &T : drop_end(Tokens)) {
      if (T.Kind == Tok::LeftBrace || T.Kind == Tok::RightBrace)
        add(T.Kind, Tok::Newline);
      IsMidStatement = T.Kind != Tok::Semicolon && T.Kind != Tok::LeftBrace &&
                       T.Kind != Tok::RightBrace;
    }
    return;
  }
  settleContext(Tokens, Own, count(Closers, Tok::Catch));
  // A header whose body does not start here is wrong. If it was a loop's, an
  // `end` is likely to follow.
  if (!Closers.empty() && Closers.back() == Tok::Do &&
      !is_contained({Tok::Do, Tok::LeftBrace, Tok::MapOpen, Tok::EndOfFile},
                    Tokens.front().Kind))
    Closers.back() = Tok::End;
  Tok Before = Tok::Newline;
  for (const Token &T : Tokens)
    add(T.Kind, std::exchange(Before, T.Kind));
}

std::optional<std::string> Nesting::closingLines() const {
  if (IsMidStatement || isInLiteral() || is_contained(Closers, Tok::Do))
    return std::nullopt;
  std::string Lines;
  for (const Tok Closer : reverse(Closers))
    (Lines += spelling(Closer)) += Closer == Tok::Catch ? "\nend\n" : "\n";
  return Lines;
}

} // namespace lilac::script
