// What the parsers of all languages share: a cursor over the tokens, the state
// of error recovery, and the limits on nesting and chains.
//
// After a syntax error the parser is *lost*: it matches no token and reports
// nothing, so every rule returns at once, until one that knows a safe place
// skips there and calls `resume`. Past a limit it stays lost to the end.

#ifndef LILAC_SYNTAX_PARSERBASE_H
#define LILAC_SYNTAX_PARSERBASE_H

#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Limits.h"
#include "lilac/Syntax/Tree.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lilac {

template <typename KindT> struct BasicToken {
  KindT Kind;
  Location Loc;
};

/// `KindT` has the enumerators `EndOfFile`, which the last token must be, and
/// `Invalid`, for text that the lexer has reported. `describe(KindT)` names a
/// kind for messages.
template <typename KindT> class ParserBase {
protected:
  using Token = BasicToken<KindT>;

  ParserBase(const SourceFile &File, llvm::ArrayRef<Token> Tokens,
             Diagnostics &Diags, syntax::Tree *Concrete)
      : File(File), Diags(Diags), Concrete(Concrete), Tokens(Tokens) {
    if (Concrete)
      syntax::addTokens(*Concrete, Tokens);
  }

  llvm::ArrayRef<Token> tokens() const { return Tokens; }
  /// The index of the current token.
  size_t cursor() const { return Cursor; }
  const Token &peek(size_t Ahead = 0) const {
    return Tokens[std::min(Cursor + Ahead, Tokens.size() - 1)];
  }
  const Token &previous() const { return Tokens[Cursor == 0 ? 0 : Cursor - 1]; }
  llvm::StringRef text(const Token &T) const { return File.text(T.Loc); }
  /// From `Start` to the end of the last token taken.
  Location since(Location Start) const {
    return {Start.Begin, std::max(Start.End, previous().Loc.End)};
  }

  bool atEnd() const { return peek().Kind == KindT::EndOfFile; }
  bool at(KindT Kind) const { return !Lost && peek().Kind == Kind; }
  const Token &take() { return atEnd() ? peek() : Tokens[Cursor++]; }
  bool accept(KindT Kind) {
    if (!at(Kind))
      return false;
    take();
    return true;
  }
  bool expect(KindT Kind) {
    if (accept(Kind))
      return true;
    expected(describe(Kind));
    return false;
  }

  /// Reports a syntax error and becomes lost. Nothing is said if the parser was
  /// lost already, or if the lexer has reported the current token.
  template <typename... Ts>
  Diagnostic &fail(Location Loc, diag::Id Which, const Ts &...Args) {
    const bool Known = Lost || peek().Kind == KindT::Invalid;
    Lost = true;
    return Known ? Diags.discard() : Diags.report(Loc, Which, Args...);
  }
  /// Fails with "expected `What`, found" the current token.
  Diagnostic &expected(llvm::StringRef What) {
    const llvm::StringRef Found = text(peek());
    return fail(peek().Loc, diag::Expected, What,
                Found.empty() || Found == "\n" || Found.starts_with("\"")
                    ? std::string(describe(peek().Kind))
                    : "'" + Found.str() + "'");
  }
  bool isLost() const { return Lost; }
  void resume() { Lost = Abandoned; }

  /// These three build the concrete tree, if one is wanted. A node runs from
  /// `Start` to the last token taken.
  void record(syntax::NodeKind Kind, Location Start) {
    if (Concrete)
      Concrete->addNode(Kind, Start.through(lastOnItsLine(Start)));
  }
  /// A block runs from the end of `Opener` to the current token.
  void recordBlock(Location Opener) {
    if (Concrete)
      Concrete->addNode(syntax::NodeKind::Block,
                        {Opener.End, peek().Loc.Begin});
  }
  void reclassify(const Token &T, syntax::TokenClass Is) {
    if (Concrete)
      Concrete->reclassify(T.Loc, Is);
  }

  /// Counts one level of nesting for as long as the result lives.
  [[nodiscard]] llvm::SaveAndRestore<unsigned> nest() {
    checkNesting(Depth + 1);
    return {Depth, Depth + 1};
  }
  /// For nesting that the parser builds without recursion.
  void checkNesting(unsigned Levels) {
    if (Levels > limits::Nesting)
      abandon(diag::NestingTooDeep, limits::Nesting);
  }
  /// Call with the number of each link of a chain, counted from 1.
  void checkChain(size_t Links) {
    if (Links > limits::Chain)
      abandon(diag::ChainTooLong, limits::Chain);
  }
  /// Call with the height of each expression, to bound recursion over the tree.
  void checkHeight(unsigned Height) {
    if (Height > limits::ExpressionHeight)
      abandon(diag::ExpressionTooDeep, limits::ExpressionHeight);
  }
  /// Whether a limit was passed, so that the rest of the file was not parsed.
  bool isAbandoned() const { return Abandoned; }

  const SourceFile &File;
  Diagnostics &Diags;
  syntax::Tree *Concrete;

private:
  /// The last token taken that is no line end.
  Location lastOnItsLine(Location Start) const {
    for (const Token &T : llvm::reverse(Tokens.take_front(Cursor)))
      if (T.Kind != KindT::Newline || T.Loc.End <= Start.End)
        return T.Loc.End < Start.End ? Start : T.Loc;
    return Start;
  }

  void abandon(diag::Id Which, unsigned Limit) {
    if (!Abandoned)
      Diags.report(peek().Loc, Which, Limit);
    Abandoned = Lost = true;
    Cursor = Tokens.size() - 1;
  }

  llvm::ArrayRef<Token> Tokens;
  size_t Cursor = 0;
  unsigned Depth = 0;
  bool Lost = false;
  bool Abandoned = false;
};

} // namespace lilac

#endif // LILAC_SYNTAX_PARSERBASE_H
