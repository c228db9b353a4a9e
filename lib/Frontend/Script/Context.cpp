// Settles the tokens of EasyLang whose meaning depends on where they stand, so
// that the parser and the count of open blocks need not look around them.
//
//   for k in {"a": 1} { try print k catch break end }
//
// Here the first braces hold a map and the second a block, and `try`, `catch`
// and `break` are keywords unless the program uses them as names.

#include "Lexer.h"

using namespace llvm;

namespace lilac::script {
namespace {

bool isWord(Tok Kind) {
  return isName(Kind, Dialect::EasyLang) || isContextual(Kind);
}

/// Whether the token shows that no literal goes on here.
bool belongsToStatement(Tok Kind) {
  return Kind == Tok::Semicolon ||
         (Kind != Tok::And && isReserved(Kind, Dialect::EasyLang));
}

void gatherOwnWords(ArrayRef<Token> Tokens, OwnWords &Own) {
  bool InParameters = false;
  for (size_t I = 1; I + 1 < Tokens.size(); ++I) {
    const Tok Before = Tokens[I - 1].Kind;
    const Tok Word = Tokens[I].Kind;
    const Tok After = Tokens[I + 1].Kind;
    if (!isWord(Word)) {
      InParameters &= Word == Tok::LeftParen || Word == Tok::Comma;
    } else if (Before == Tok::Function && After == Tok::LeftParen) {
      Own.Functions.insert(Word);
      InParameters = true;
    } else if (InParameters || Before == Tok::Set || Before == Tok::Read ||
               (Before == Tok::For &&
                (After == Tok::From || After == Tok::In))) {
      Own.Variables.insert(Word);
    }
  }
}

class ContextWalker {
public:
  ContextWalker(std::vector<Token> &Tokens, const OwnWords &Own, size_t Tries)
      : Tokens(Tokens), Own(Own), Tries(Tries) {}

  void run() {
    for (; Tokens[At].Kind != Tok::EndOfFile; ++At) {
      Tok &Kind = Tokens[At].Kind;
      if (Kind == Tok::Newline && !Open.empty()) {
        Breaks.push_back(At);
        continue;
      }
      if (isContextual(Kind) && !isKeyword(Kind))
        Kind = Tok::Name;
      if (Last == Tok::Newline && Kind != Tok::Newline &&
          Kind != Tok::LeftBrace)
        InHeader = false;
      Here = step(Kind);
      Last = Kind;
    }
    dropBreaks();
  }

private:
  enum class Place : uint8_t { Statement, Operand, AfterOperand };

  Tok next() const { return Tokens[At + 1].Kind; }

  bool isKeyword(Tok Word) const {
    const Tok Next = next();
    const bool IsOwn = Own.has(Word);
    if (Word == Tok::Catch && Here == Place::AfterOperand)
      return !IsOwn || Tries > 0;
    if (Here != Place::Statement &&
        (Word != Tok::Catch || Last != Tok::Return || Tries == 0))
      return false;
    if (Word == Tok::Break || Word == Tok::Continue)
      return !IsOwn && endsStatement(Next);
    if ((isBinaryOperator(Next) && Next != Tok::Minus) ||
        is_contained({Tok::Question, Tok::To, Tok::ColonEqual}, Next))
      return false;
    if (!IsOwn)
      return true;
    const bool FitsName =
        (endsStatement(Next) && (Next != Tok::Catch || Tries > 0)) ||
        is_contained({Tok::Minus, Tok::LeftParen, Tok::LeftBracket}, Next);
    return !FitsName && (Word == Tok::Try || Tries > 0);
  }

  /// Where a statement may start, a brace that holds no key is a mistaken
  /// block.
  bool opensMap() const {
    if (Here != Place::Statement)
      return Here == Place::Operand;
    if (InHeader)
      return false;
    bool IsEmpty = true;
    for (const Token &T : drop_begin(Tokens, At + 1)) {
      if (T.Kind == Tok::Colon || T.Kind == Tok::LeftBrace)
        return true;
      if (T.Kind == Tok::RightBrace || belongsToStatement(T.Kind))
        return IsEmpty && T.Kind == Tok::RightBrace;
      IsEmpty &= T.Kind == Tok::Newline;
    }
    return false;
  }

  Place afterName(Tok Word) {
    const Tok Next = next();
    if (Here == Place::AfterOperand)
      return Word == Tok::Name ? Place::AfterOperand : Place::Operand;
    if (Here == Place::Statement && isWord(Next) &&
        (Word == Tok::For || Word == Tok::Function)) {
      InHeader = true;
      return Place::Operand;
    }
    if (Word != Tok::Not && (Word != Tok::Return || Here != Place::Statement))
      return Place::AfterOperand;
    const bool FitsName =
        Next == Tok::LeftBracket || Next == Tok::Or ||
        (InHeader && (Next == Tok::LeftBrace || Next == Tok::Step));
    return FitsName && Own.Variables.contains(Word) ? Place::AfterOperand
                                                    : Place::Operand;
  }

  void close() {
    Open.pop_back();
    if (Open.empty())
      append_range(Dropped, std::exchange(Breaks, {}));
  }

  /// A literal that is never closed keeps its line ends, so that the parser
  /// reports it there.
  void abandon() {
    Open.clear();
    Breaks.clear();
  }

  Place step(Tok &Kind) {
    if (belongsToStatement(Kind))
      abandon();
    switch (Kind) {
    case Tok::LeftBracket:
      if (Here != Place::AfterOperand)
        Kind = Tok::ListOpen;
      if (Kind == Tok::ListOpen || !Open.empty())
        Open.push_back(Tok::RightBracket);
      return Place::Operand;
    case Tok::RightBracket:
      if (!Open.empty() && Open.back() == Kind)
        close();
      return Place::AfterOperand;
    case Tok::LeftBrace:
      if (opensMap()) {
        Kind = Tok::MapOpen;
        Open.push_back(Tok::RightBrace);
        return Place::Operand;
      }
      abandon();
      [[fallthrough]];
    case Tok::Do:
    case Tok::Semicolon:
      InHeader = false;
      return Place::Statement;
    case Tok::RightBrace:
      if (Open.empty() || Open.back() != Kind) {
        abandon();
        return Place::Statement;
      }
      Kind = Tok::MapClose;
      close();
      return Place::AfterOperand;
    case Tok::Try:
      ++Tries;
      return Place::Statement;
    case Tok::Catch:
      Tries -= Tries > 0;
      return Place::Statement;
    case Tok::Dot:
      return Open.empty() ? Place::Statement : Here;
    case Tok::Newline:
    case Tok::Then:
    case Tok::Else:
    case Tok::End:
      return Place::Statement;
    case Tok::Number:
    case Tok::String:
    case Tok::Invalid:
    case Tok::RightParen:
    case Tok::Break:
    case Tok::Continue:
      return Place::AfterOperand;
    default:
      return isWord(Kind) ? afterName(Kind) : Place::Operand;
    }
  }

  void dropBreaks() {
    size_t Kept = 0;
    ArrayRef<size_t> Rest = Dropped;
    for (size_t I = 0; I < Tokens.size(); ++I)
      if (!Rest.empty() && Rest.front() == I)
        Rest = Rest.drop_front();
      else
        Tokens[Kept++] = Tokens[I];
    Tokens.resize(Kept);
  }

  std::vector<Token> &Tokens;
  const OwnWords &Own;
  size_t Tries;
  size_t At = 0;
  Place Here = Place::Statement;
  Tok Last = Tok::Newline;
  /// Whether a `for` or a `function` waits for its body.
  bool InHeader = false;
  /// The closers of the outermost open literal, and of the brackets inside it.
  SmallVector<Tok> Open;
  /// The line ends inside that literal, and inside the closed ones.
  std::vector<size_t> Breaks, Dropped;
};

} // namespace

void settleContext(std::vector<Token> &Tokens, OwnWords &Own, size_t Tries) {
  gatherOwnWords(Tokens, Own);
  ContextWalker(Tokens, Own, Tries).run();
}

} // namespace lilac::script
