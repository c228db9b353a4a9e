// Parses alien's statements.

#include "Parser.h"

using namespace llvm;

namespace lilac::script {
namespace {

class AlienParser final : public Parser {
public:
  using Parser::Parser;

private:
  Stmt *statement() override;
  Stmt *ifStatement();
  Stmt *whileStatement();
  Stmt *simpleStatement();
  Stmt *assignment();
  Expr *condition();
  Block body(Opener Open);
  void notAStatement();
  void skipStatement(size_t Start);
  bool atStatement() const;
};

} // namespace

// statement := if-statement | while-statement | block | simple-statement ";"
Stmt *AlienParser::statement() {
  const Location Loc = peek().Loc;
  if (peek(1).Kind != Tok::Equal) {
    if (at(Tok::If) || at(Tok::ElseIf))
      return ifStatement();
    if (at(Tok::While))
      return whileStatement();
  }
  if (at(Tok::LeftBrace))
    return makeStmt(Stmt::Form::Group, Loc, {}, body(opener(Tok::RightBrace)));

  const size_t Start = cursor();
  Stmt *Simple = simpleStatement();
  if (accept(Tok::Semicolon))
    return Simple;
  if (!isLost() &&
      (startsLine() || atStatement() || at(Tok::RightBrace) || atEnd())) {
    if (atHiddenDivision())
      Diags.report(afterPrevious(), diag::NoSuchOperator, "//")
          .note(diag::AlienArithmetic);
    else
      reportMissing(Tok::Semicolon, "the statement");
    return Simple;
  }
  adviseOnGap(expected(describe(Tok::Semicolon)));
  skipStatement(Start);
  return nullptr;
}

// if-statement := "if" condition block ["else" (block | if-statement)]
Stmt *AlienParser::ifStatement() {
  const Location Loc = peek().Loc;
  SmallVector<Branch> Branches;
  Block Otherwise;
  while (true) {
    checkChain(Branches.size());
    const Opener Open = opener(Tok::RightBrace);
    take();
    Branches.push_back({condition(), body(Open)});
    if (at(Tok::Semicolon) && peek(1).Kind == Tok::Else) {
      const Location Extra = take().Loc;
      Diags
          .report(Extra, diag::Expected, describe(Tok::Else),
                  describe(Tok::Semicolon))
          .fix(Extra, "", diag::RemoveIt);
    }
    if (at(Tok::ElseIf))
      continue;
    if (at(Tok::Else) && peek(1).Kind == Tok::LeftParen) {
      Diags.report(peek().Loc, diag::MissingAfter, "if", describe(Tok::Else))
          .fix(peek().Loc, "else if");
      continue;
    }
    const Opener Else = opener(Tok::RightBrace);
    if (!accept(Tok::Else))
      break;
    if (!at(Tok::If)) {
      Otherwise = body({Else.Word, Open.Indent, Tok::RightBrace});
      break;
    }
  }
  return makeStmt(Stmt::Form::If, Loc, {}, Otherwise, Branches);
}

// while-statement := "while" condition block
Stmt *AlienParser::whileStatement() {
  const Opener Open = opener(Tok::RightBrace);
  take();
  Expr *Condition = condition();
  return makeStmt(Stmt::Form::While, Open.Word.Loc, Condition, body(Open));
}

// condition := "(" expr ")"
Expr *AlienParser::condition() {
  const Token Open = peek();
  const bool HasParentheses = accept(Tok::LeftParen);
  Expr *Condition = test();
  if (HasParentheses) {
    closeBracket(Tok::RightParen, Open);
  } else if (!isLost()) {
    const Location Whole = since(Open.Loc);
    Diags.report(Whole, diag::ConditionNeedsParentheses)
        .fix(Whole, ("(" + File.text(Whole) + ")").str())
        .certain();
  }
  return Condition;
}

// block := "{" {statement} "}"
Block AlienParser::body(Opener Open) {
  if (at(Tok::Semicolon) && peek(1).Kind == Tok::LeftBrace)
    expected(describe(Tok::LeftBrace)).fix(peek().Loc, "", diag::RemoveIt);
  else if (!at(Tok::LeftBrace))
    expected(describe(Tok::LeftBrace)).note(diag::NeedsBraces);
  if (isLost()) {
    while (!atEnd() && !atStatement() && peek().Kind != Tok::LeftBrace &&
           peek().Kind != Tok::RightBrace)
      take();
    resume();
  }
  if (!accept(Tok::LeftBrace)) {
    if (Unclosed.Braces >= 0) {
      // With no `}` to spare, the body was meant to be one statement.
      const auto Level = nest();
      if (!atEnd() && !at(Tok::RightBrace))
        statement();
      return {};
    }
    ++Unclosed.Braces;
  }
  const Block Body = block(Open);
  closeBlock(Open);
  return Body;
}

// simple-statement := "write" arguments | "read" "(" name ")" | assignment
Stmt *AlienParser::simpleStatement() {
  const Location Loc = peek().Loc;
  if (peek(1).Kind == Tok::Equal || peek(1).Kind == Tok::ColonEqual)
    return assignment();
  if (accept(Tok::Write)) {
    if (!at(Tok::LeftParen))
      expected(describe(Tok::LeftParen)).note(diag::Write, "write(...);");
    return makeStmt(Stmt::Form::Print, Loc, arguments());
  }
  if (accept(Tok::Read)) {
    auto Refuse = [&](StringRef Wanted) {
      expected(Wanted).note(diag::ReadTakesName, "read(x);");
    };
    const Token Open = peek();
    if (!accept(Tok::LeftParen))
      Refuse(describe(Tok::LeftParen));
    if (at(Tok::String) || at(Tok::RightParen))
      Refuse("a name");
    const Name Target = name();
    if (at(Tok::Comma))
      Refuse(describe(Tok::RightParen));
    closeBracket(Tok::RightParen, Open);
    return makeStmt(Stmt::Form::Read, Loc, Target);
  }
  if (!acceptUpdate("{0} = {1}"))
    notAStatement();
  return nullptr;
}

// assignment := name "=" expr
Stmt *AlienParser::assignment() {
  const Name Target = name();
  if (at(Tok::ColonEqual))
    fail(peek().Loc, diag::NoSuchOperator, ":=").fix(peek().Loc, "=").certain();
  expect(Tok::Equal);
  if (at(Tok::Read))
    fail(peek().Loc, diag::ReadIsStatement)
        .note(diag::Write, ("read(" + Target.Key + ");").str());
  return makeStmt(Stmt::Form::Set, Target.Loc, Target, expression());
}

void AlienParser::notAStatement() {
  const Token First = peek();
  const Token Second = peek(1);
  const StringRef Word = text(First);
  if (at(Tok::Else)) {
    fail(First.Loc, diag::NothingToClose, Word);
  } else if (Word == "for") {
    fail(First.Loc, diag::AlienLacks, "'for' loop; use 'while'");
    while (!atEnd() && peek().Kind != Tok::RightParen &&
           peek().Kind != Tok::LeftBrace && peek().Kind != Tok::RightBrace)
      take();
  } else if (Word == "break" || Word == "continue" || Word == "return") {
    fail(First.Loc, diag::NoLoopJump, Word);
  } else if (!at(Tok::Name)) {
    Diagnostic &D = expected("a statement");
    if (First.Kind == Tok::Semicolon)
      D.fix(First.Loc, "", diag::RemoveIt);
  } else if (Second.Kind == Tok::Name && peek(2).Kind == Tok::Equal) {
    fail(First.Loc, diag::NoDeclarations)
        .fix({First.Loc.Begin, Second.Loc.Begin}, "", diag::RemoveIt)
        .certain(is_contained({"var", "let", "float", "double"}, Word));
    take();
  } else if (Second.Kind == Tok::LeftParen || peek(2).Kind == Tok::LeftParen) {
    fail(First.Loc, diag::AlienLacks, "functions");
  } else if (Second.Kind == Tok::EqualEqual) {
    fail(Second.Loc, diag::DoubleEqualsAssigns).fix(Second.Loc, "=").certain();
  } else {
    fail(First.Loc, diag::NotAStatement, Word).note(diag::AlienStatements);
  }
}

bool AlienParser::atStatement() const {
  return is_contained({Tok::If, Tok::While, Tok::Write, Tok::Read},
                      peek().Kind) ||
         (isName(peek().Kind) && peek(1).Kind == Tok::Equal);
}

void AlienParser::skipStatement(size_t Start) {
  if (cursor() == Start && take().Kind == Tok::Semicolon) {
    resume();
    return;
  }
  resume();
  while (!atEnd() && !at(Tok::LeftBrace) && !at(Tok::RightBrace) &&
         !(atStatement() && (startsLine() || previous().Kind == Tok::Else)) &&
         !accept(Tok::Semicolon))
    take();
}

bool parseAlien(const SourceFile &File, ArrayRef<Token> Tokens, Program &Tree,
                Diagnostics &Diags) {
  return AlienParser(File, Tokens, Tree, Diags).program();
}

} // namespace lilac::script
