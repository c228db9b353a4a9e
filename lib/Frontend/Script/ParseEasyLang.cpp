// Parses EasyLang's simple statements, and tells its soft keywords from names.

#include "ParseEasyLang.h"

#include "lilac/Source/Speller.h"

using namespace llvm;

namespace lilac::script {

/// Whether this is the keyword `Word`, which is `not` or `return`.
bool EasyLangParser::atPrefix(Tok Word) const {
  if (!at(Word))
    return false;
  const Tok Next = peek(1).Kind;
  if (Next == Tok::LeftParen && Tree.Own.Functions.contains(Word))
    return false;
  const bool IsInfix =
      (Next == Tok::Or || (Next == Tok::Step && InForHeader)) &&
      startsOperand(peek(2).Kind);
  if (IsInfix || endsStatement(Next) || Next == Tok::Minus ||
      Next == Tok::LeftParen)
    return !Variables.contains(Word);
  return startsOperand(Next);
}

/// Whether this is the keyword `Word`, which takes a name and then `Third`.
bool EasyLangParser::atHeader(Tok Word, Tok Third) const {
  if (!at(Word))
    return false;
  const Tok Next = peek(1).Kind;
  if (Next != Tok::Or && isName(Next))
    return true;
  return peek(2).Kind == Third &&
         (Next == Tok::Or || isReserved(Next, Tree.Spoken)) &&
         (Next == Tok::Or ? Third == Tok::From || !Variables.contains(Word) ||
                                peek(3).Kind == Tok::RightParen
                          : Next != Tok::And && !endsStatement(Next));
}

/// Whether this is C's `for (i = ` or `for (int i = `, which no call can be.
bool EasyLangParser::atThreePartFor() const {
  return at(Tok::For) && peek(1).Kind == Tok::LeftParen &&
         peek(2).Kind == Tok::Name &&
         (peek(3).Kind == Tok::Equal || peek(3).Kind == Tok::Name);
}

/// The dot of `5.` ends the statement only if the statement can end there.
bool EasyLangParser::finishNumber() {
  if (!at(Tok::Dot) || peek().Loc.Begin != previous().Loc.End ||
      text(previous()).contains('.'))
    return false;
  const Tok Next = peek(1).Kind;
  const bool GoesOn =
      Next == Tok::Or ? startsOperand(peek(2).Kind)
      : Next == Tok::Step
          ? InForHeader
          : isBinaryOperator(Next) ||
                is_contained({Tok::RightParen, Tok::RightBracket, Tok::MapClose,
                              Tok::Comma, Tok::Question, Tok::Colon, Tok::To,
                              Tok::Then, Tok::Do, Tok::LeftBrace},
                             Next);
  return GoesOn && accept(Tok::Dot);
}

// statement := if-statement | while-statement | for-statement | try-statement
//            | function | [simple-statement] terminator
Stmt *EasyLangParser::statement() {
  if (accept(Tok::Dot) || accept(Tok::Semicolon))
    return nullptr;
  if (at(Tok::If))
    return ifStatement();
  if (at(Tok::While))
    return whileStatement();
  if (atHeader(Tok::For, Tok::From) || atHeader(Tok::For, Tok::In) ||
      atThreePartFor())
    return forStatement();
  if (at(Tok::Try))
    return tryStatement();
  if (atHeader(Tok::Function, Tok::LeftParen)) {
    function();
    return nullptr;
  }
  const size_t Start = cursor();
  Stmt *Simple = simpleStatement();
  if (!isLost() && endsStatement(peek().Kind))
    return Simple;
  Diagnostic &D = expected("the end of the statement");
  if (is_contained({Tok::Set, Tok::Print, Tok::Read}, peek().Kind))
    D.fix(afterPrevious(), ";", diag::Add, ";");
  else if (peek().Kind == Tok::RightParen)
    D.fix(peek().Loc, "", diag::RemoveIt);
  else
    adviseOnGap(D);
  if (cursor() == Start && peek().Kind != Tok::Do)
    take();
  skipStatement();
  return nullptr;
}

/// What opens a block here must not leave its closer behind as a second error.
void EasyLangParser::skipStatement() {
  Opener Open = opener(Tok::End);
  while (
      !endsStatement(peek().Kind) &&
      !is_contained({Tok::If, Tok::While, Tok::LeftBrace, Tok::Then, Tok::Do},
                    peek().Kind))
    take();
  resume();
  const bool HasSpareEnd = Unclosed.Ends < 0;
  const bool IsIndented = at(Tok::Newline) && peek(1).Kind != Tok::Newline &&
                          File.position(peek(1).Loc).Column > Open.Indent;
  if (at(Tok::LeftBrace) || at(Tok::Do) ||
      (HasSpareEnd && (at(Tok::Then) || IsIndented))) {
    Unclosed.Ends += at(Tok::Then) || IsIndented;
    Open.Closer = take().Kind == Tok::LeftBrace ? Tok::RightBrace : Tok::End;
    skipGuessedBlock(Open);
    // As in `set a{i} to 1`.
    if (at(Tok::To))
      while (!endsStatement(peek().Kind))
        take();
  } else {
    accept(Tok::Then);
  }
}

// simple-statement := set-statement | print-statement | read-statement
//                   | "return" [expr] | "break" | "continue" | expr
Stmt *EasyLangParser::simpleStatement() {
  const Location Loc = peek().Loc;
  if (accept(Tok::Set))
    return setStatement();
  if (at(Tok::Print))
    return printStatement();
  if (at(Tok::Read))
    return readStatement();
  if (atPrefix(Tok::Return)) {
    take();
    if (!InFunction)
      Diags.report(Loc, diag::ReturnOutsideFunction);
    return endsStatement(peek().Kind)
               ? makeStmt(Stmt::Form::Return, Loc)
               : makeStmt(Stmt::Form::Return, Loc, expression());
  }
  if (at(Tok::Break) || at(Tok::Continue))
    return loopJump();
  if (acceptForeignAssignment() || acceptUpdate("set {0} to {1}"))
    return nullptr;
  if (at(Tok::Do) || (at(Tok::Name) && (peek(1).Kind == Tok::Name ||
                                        peek(1).Kind == Tok::Number))) {
    const std::string Word = text(peek()).lower();
    Diagnostic &D = fail(Loc, diag::NotAStatement, text(peek()));
    if (is_contained({"do", "repeat", "loop", "until"}, Word))
      D.note(diag::EasyLangLoops);
  }
  return makeStmt(Stmt::Form::Evaluate, Loc, expression());
}

/// Reports and takes `x = 1`, `a[i] := 1` and their like.
bool EasyLangParser::acceptForeignAssignment() {
  size_t Ahead = 1;
  for (size_t Depth = 0; !endsStatement(peek(Ahead).Kind); ++Ahead) {
    const Tok Kind = peek(Ahead).Kind;
    if (Depth == 0 && Kind != Tok::LeftBracket)
      break;
    Depth += Kind == Tok::LeftBracket || Kind == Tok::ListOpen;
    Depth -= Kind == Tok::RightBracket;
  }
  if (!isName(peek().Kind) ||
      !is_contained({Tok::Equal, Tok::ColonEqual, Tok::To}, peek(Ahead).Kind))
    return false;
  const Location Start = peek().Loc;
  while (Ahead-- > 0)
    take();
  const std::string Setter = ("set " + File.text(since(Start)) + " to ").str();
  const Location Head = Start.through(take().Loc);
  const Location Replaced = {
      Head.Begin, endsStatement(peek().Kind) ? Head.End : peek().Loc.Begin};
  Diags.report(Head, diag::AssignWithSet)
      .fix(Replaced, Setter, diag::Write, Setter + "...")
      .certain();
  expression();
  return true;
}

/// Outside a loop, the word is a name that nothing sets.
Stmt *EasyLangParser::loopJump() {
  const Token Word = take();
  if (InLoop)
    return makeStmt(Word.Kind == Tok::Break ? Stmt::Form::Break
                                            : Stmt::Form::Continue,
                    Word.Loc);
  return makeStmt(Stmt::Form::Evaluate, Word.Loc,
                  variable({spelling(Word.Kind), Word.Loc, text(Word)}));
}

/// Takes a misspelling of `Word` too, or one of `Foreign`, after an error.
void EasyLangParser::expectWord(Tok Word, ArrayRef<StringRef> Foreign) {
  if (accept(Word) || isLost())
    return;
  const Token Found = peek();
  Speller Spell(text(Found));
  Spell.consider(spelling(Word));
  Diagnostic &D = expected(describe(Word));
  if (!Spell.best().empty() || is_contained(Foreign, text(Found))) {
    const uint32_t Before = previous().Loc.End;
    take();
    const bool EndsLine = endsStatement(peek().Kind);
    D.fix({Before, EndsLine ? Found.Loc.End : peek().Loc.Begin},
          (" " + spelling(Word) + (EndsLine ? "" : " ")).str(), diag::Write,
          spelling(Word))
        .certain(is_contained({"=", ":=", "then", "do"}, text(Found)));
    resume();
  } else if (startsOperand(Found.Kind)) {
    D.fix(afterPrevious(), (" " + spelling(Word)).str(), diag::Add,
          spelling(Word));
  }
}

// set-statement := "set" name {"[" expr "]"} "to" expr
Stmt *EasyLangParser::setStatement() {
  const Location Loc = previous().Loc;
  if (acceptUpdate("{0} to {1}"))
    return nullptr;
  const Name Target = name();
  if (at(Tok::Name) && peek(1).Kind == Tok::To) {
    const Location Both = Target.Loc.through(peek().Loc);
    fail(Both, diag::NameIsOneWord)
        .fix(Both, (File.text(Target.Loc) + "_" + text(peek())).str());
  }
  Expr *Element =
      at(Tok::LeftBracket) ? indexes(variable(Target), Target.Loc) : nullptr;
  expectWord(Tok::To, {"=", ":=", "==", "as", "be"});
  if (at(Tok::Read))
    fail(peek().Loc, diag::ReadIsStatement)
        .note(diag::Write, ("read " + Target.Key).str());
  if (Element)
    return makeStmt(Stmt::Form::SetElement, Loc, {Element, expression()});
  return makeStmt(Stmt::Form::Set, Loc, Target, expression());
}

// print-statement := "print" expr
Stmt *EasyLangParser::printStatement() {
  const Location Loc = take().Loc;
  if (isTerminator(peek().Kind) || atEnd() ||
      (at(Tok::LeftParen) && peek(1).Kind == Tok::RightParen))
    expected("a value").note(diag::Write, "print \"\"");
  Expr *Value = expression();
  if (at(Tok::Comma))
    severalItems(*Value);
  return makeStmt(Stmt::Form::Print, Loc, Value);
}

// read-statement := "read" name
Stmt *EasyLangParser::readStatement() {
  const Location Loc = take().Loc;
  if (at(Tok::String) || at(Tok::LeftParen))
    expected("a name").note(diag::ReadTakesName, "read x");
  const Name Target = name();
  if (!endsStatement(peek().Kind) &&
      (at(Tok::Comma) || startsOperand(peek().Kind)))
    expected("the end of the statement").note(diag::ReadTakesName, "read x");
  return makeStmt(Stmt::Form::Read, Loc, Target);
}

bool parseEasyLang(const SourceFile &File, ArrayRef<Token> Tokens,
                   Program &Tree, Diagnostics &Diags) {
  return EasyLangParser(File, Tokens, Tree, Diags).program();
}

} // namespace lilac::script
