// Parses EasyLang's statements, and tells its soft keywords from names.

#include "Parser.h"

#include "lilac/Source/Speller.h"

#include "llvm/ADT/SmallSet.h"

using namespace llvm;

namespace lilac::script {
namespace {

class EasyLangParser final : public Parser {
public:
  EasyLangParser(const SourceFile &File, ArrayRef<Token> Tokens, Program &Tree,
                 Diagnostics &Diags);

private:
  bool atPrefix(Tok Word) const;
  bool atHeader(Tok Word, Tok Third) const;
  bool atNot() const override {
    return atPrefix(Tok::Not) && startsOperand(peek(1).Kind);
  }
  void finishNumber() override;

  Stmt *statement() override;
  Stmt *simpleStatement();
  Stmt *setStatement();
  Stmt *printStatement();
  Stmt *ifStatement();
  Stmt *whileStatement();
  Stmt *forStatement();
  void function();
  void expectWord(Tok Word, ArrayRef<StringRef> Foreign);
  void openBody(Opener &Open, Tok Word);
  Block body(Opener Open, Tok Word);

  /// The soft keywords that the program gives a value, and those that it
  /// defines as functions.
  SmallSet<Tok, 8> Variables, Functions;
  bool InForHeader = false;
  bool InFunction = false;
  bool InBlock = false;
};

} // namespace

static bool isTerminator(Tok Kind) {
  return Kind == Tok::Newline || Kind == Tok::Dot || Kind == Tok::Semicolon;
}

static bool endsStatement(Tok Kind) {
  return isTerminator(Kind) || is_contained({Tok::Else, Tok::ElseIf, Tok::End,
                                             Tok::RightBrace, Tok::EndOfFile},
                                            Kind);
}

EasyLangParser::EasyLangParser(const SourceFile &File, ArrayRef<Token> Tokens,
                               Program &Tree, Diagnostics &Diags)
    : Parser(File, Tokens, Tree, Diags) {
  bool InParameters = false;
  for (size_t I = 1; I + 1 < Tokens.size(); ++I) {
    const Tok Before = Tokens[I - 1].Kind;
    const Tok Word = Tokens[I].Kind;
    const Tok After = Tokens[I + 1].Kind;
    if (!isName(Word)) {
      InParameters &= Word == Tok::LeftParen || Word == Tok::Comma;
    } else if (Before == Tok::Function && After == Tok::LeftParen) {
      Functions.insert(Word);
      InParameters = true;
    } else if (InParameters || Before == Tok::Set || Before == Tok::Read ||
               (Before == Tok::For && After == Tok::From)) {
      Variables.insert(Word);
    }
  }
}

/// Whether this is the keyword `Word`, which is `not` or `return`.
bool EasyLangParser::atPrefix(Tok Word) const {
  if (!at(Word))
    return false;
  const Tok Next = peek(1).Kind;
  if (Next == Tok::LeftParen && Functions.contains(Word))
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

/// The dot of `5.` ends the statement only if the statement can end there.
void EasyLangParser::finishNumber() {
  if (!at(Tok::Dot) || peek().Loc.Begin != previous().Loc.End ||
      text(previous()).contains('.'))
    return;
  const Tok Next = peek(1).Kind;
  if (Next == Tok::Or ? startsOperand(peek(2).Kind)
      : Next == Tok::Step
          ? InForHeader
          : isBinaryOperator(Next) ||
                is_contained({Tok::RightParen, Tok::RightBracket, Tok::Comma,
                              Tok::Question, Tok::Colon, Tok::To, Tok::Then,
                              Tok::Do, Tok::LeftBrace},
                             Next))
    take();
}

// statement := if-statement | while-statement | for-statement | function
//            | [simple-statement] terminator
Stmt *EasyLangParser::statement() {
  if (accept(Tok::Dot) || accept(Tok::Semicolon))
    return nullptr;
  if (at(Tok::If))
    return ifStatement();
  if (at(Tok::While))
    return whileStatement();
  if (atHeader(Tok::For, Tok::From))
    return forStatement();
  if (atHeader(Tok::Function, Tok::LeftParen)) {
    function();
    return nullptr;
  }
  const size_t Start = cursor();
  Stmt *Simple = simpleStatement();
  if (!isLost() && endsStatement(peek().Kind))
    return Simple;
  const bool AtNext = at(Tok::Set) || at(Tok::Print) || at(Tok::Read);
  Diagnostic &D = expected("the end of the statement");
  if (AtNext)
    D.fix(afterPrevious(), ";", diag::Add, ";");
  if (cursor() == Start)
    take();
  // What opens a block here must not leave its closer behind as a second error.
  Opener Open = opener(Tok::End);
  while (!endsStatement(peek().Kind) && peek().Kind != Tok::If &&
         peek().Kind != Tok::While && peek().Kind != Tok::LeftBrace &&
         peek().Kind != Tok::Then && peek().Kind != Tok::Do)
    take();
  resume();
  if (at(Tok::LeftBrace) || at(Tok::Do) ||
      (at(Tok::Then) && Unclosed.Ends < 0)) {
    Open.IsGuessed = true;
    Unclosed.Ends += at(Tok::Then);
    Open.Closer = take().Kind == Tok::LeftBrace ? Tok::RightBrace : Tok::End;
    (void)block(Open);
    closeBlock(Open);
  } else {
    accept(Tok::Then);
  }
  return nullptr;
}

// simple-statement := set-statement | print-statement | "read" name
//                   | "return" [expr] | expr
Stmt *EasyLangParser::simpleStatement() {
  const Location Loc = peek().Loc;
  if (accept(Tok::Set))
    return setStatement();
  if (at(Tok::Print))
    return printStatement();
  if (accept(Tok::Read))
    return makeStmt(Stmt::Form::Read, Loc, name());
  if (atPrefix(Tok::Return)) {
    take();
    if (!InFunction)
      Diags.report(Loc, diag::ReturnOutsideFunction);
    return endsStatement(peek().Kind)
               ? makeStmt(Stmt::Form::Return, Loc)
               : makeStmt(Stmt::Form::Return, Loc, expression());
  }
  if (isName(peek().Kind) &&
      (peek(1).Kind == Tok::Equal || peek(1).Kind == Tok::ColonEqual ||
       peek(1).Kind == Tok::To)) {
    const StringRef Target = text(take());
    const Location Head = Loc.through(take().Loc);
    Diags.report(Head, diag::AssignWithSet)
        .fix(Head, ("set " + Target + " to ").str(), diag::Write,
             ("set " + Target + " to ...").str());
    expression();
    return nullptr;
  }
  if (acceptUpdate("set {0} to {1}"))
    return nullptr;
  if (at(Tok::Name) && peek(1).Kind == Tok::Name)
    fail(Loc, diag::NotAStatement, text(peek()));
  return makeStmt(Stmt::Form::Evaluate, Loc, expression());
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
    D.fix(Found.Loc, (" " + spelling(Word) + " ").str(), diag::Write,
          spelling(Word));
    take();
    resume();
  } else if (startsOperand(Found.Kind)) {
    D.fix(afterPrevious(), (" " + spelling(Word)).str(), diag::Add,
          spelling(Word));
  }
}

// set-statement := "set" name "to" expr
Stmt *EasyLangParser::setStatement() {
  const Location Loc = previous().Loc;
  const Name Target = name();
  if (at(Tok::LeftBracket))
    fail(peek().Loc, diag::CharacterIsFixed);
  expectWord(Tok::To, {"=", ":=", "as", "be"});
  if (at(Tok::Read))
    fail(peek().Loc, diag::ReadIsStatement)
        .note(diag::Write, ("read " + Target.Key).str());
  return makeStmt(Stmt::Form::Set, Loc, Target, expression());
}

// print-statement := "print" expr
Stmt *EasyLangParser::printStatement() {
  const Location Loc = take().Loc;
  Expr *Value = expression();
  if (at(Tok::Comma))
    fail(peek().Loc, diag::PrintTakesOne)
        .fix(peek().Loc, " +", diag::Write, "+");
  return makeStmt(Stmt::Form::Print, Loc, Value);
}

/// Takes `Word`, which ends a header and may start the next line. After an
/// error, finds the body and the closer that it is likely to have.
void EasyLangParser::openBody(Opener &Open, Tok Word) {
  size_t Ahead = 0;
  while (peek(Ahead).Kind == Tok::Newline)
    ++Ahead;
  const Tok Next = peek(Ahead).Kind;
  if (Next == Word || Next == Tok::LeftBrace)
    while (accept(Tok::Newline)) {
    }
  if (accept(Word))
    return;
  if (at(Tok::LeftBrace))
    expected(describe(Word)).note(diag::BodyIsNotBraced, spelling(Word));
  else if (at(Tok::Newline) || at(Tok::Print) || at(Tok::Set) || at(Tok::Read))
    reportMissing(Word, Word == Tok::LeftBrace       ? "the parameters"
                        : Open.Word.Kind == Tok::For ? "the range"
                                                     : "the condition");
  else
    expectWord(Word, {":", "then", "do"});
  if (isLost()) {
    auto Opens = [](Tok Kind) {
      return Kind == Tok::Then || Kind == Tok::Do || Kind == Tok::LeftBrace;
    };
    while (!endsStatement(peek().Kind) && !Opens(take().Kind)) {
    }
    resume();
  }
  // Bring the count of unclosed blocks in line with what was meant.
  const Tok Taken = previous().Kind;
  const bool CountedEnd = Open.Word.Kind == Tok::If ||
                          Open.Word.Kind == Tok::While || Taken == Tok::Do;
  if (Taken == Tok::LeftBrace) {
    Unclosed.Ends -= CountedEnd;
    Open.Closer = Tok::RightBrace;
  } else if (Taken != Word) {
    Unclosed.Ends -= CountedEnd;
    ++Unclosed.of(Open.Closer);
    Open.IsGuessed = Taken == Tok::Colon || Open.Word.Kind == Tok::For ||
                     Word == Tok::LeftBrace;
  }
}

Block EasyLangParser::body(Opener Open, Tok Word) {
  const SaveAndRestore Inside(InBlock, true);
  openBody(Open, Word);
  const Block Body = block(Open);
  closeBlock(Open);
  return Body;
}

// if-statement := "if" expr "then" block {"else" "if" expr "then" block}
//                 ["else" block] "end"
//
// Where each `if` takes its own `end`, the chain is still read in a loop, and
// it stays flat unless statements stand between those `end`s.
Stmt *EasyLangParser::ifStatement() {
  const SaveAndRestore Inside(InBlock, true);
  Opener Open = opener(Tok::End);
  SmallVector<Branch> Branches;
  // The `if`s that wait for a later `end`, and where their branches start.
  SmallVector<std::pair<Opener, size_t>> Outer;
  size_t First = 0;
  take();
  auto AcceptElse = [&](Tok Kind) {
    if (at(Tok::RightBrace) && Open.Closer == Tok::RightBrace &&
        peek(1).Kind == Kind)
      take();
    return accept(Kind);
  };
  Block Otherwise;
  while (true) {
    checkChain(Branches.size());
    Expr *Condition = expression();
    Open.Closer = Tok::End;
    openBody(Open, Tok::Then);
    Open.TakesElse = true;
    Branches.push_back({Condition, block(Open)});
    Open.TakesElse = false;
    if (AcceptElse(Tok::ElseIf))
      continue;
    if (!AcceptElse(Tok::Else))
      break;
    if (!at(Tok::If)) {
      if (Open.IsGuessed || Open.Closer == Tok::RightBrace)
        accept(Open.IsGuessed ? Tok::Colon : Tok::LeftBrace);
      Otherwise = block(Open);
      break;
    }
    if (!Unclosed.ChainsShareEnd) {
      Outer.emplace_back(Open, std::exchange(First, Branches.size()));
      Open.Word = peek();
    }
    take();
  }
  closeBlock(Open);

  for (const auto &[Waiting, Start] : reverse(Outer)) {
    if (const Block Rest = block(Waiting); !Rest.empty()) {
      StmtList Both = {makeStmt(Stmt::Form::If, Open.Word.Loc, {}, Otherwise,
                                ArrayRef(Branches).drop_front(First))};
      append_range(Both, Rest);
      Otherwise = Tree.Memory.copy<Stmt *>(Both);
      Branches.truncate(First);
    }
    closeBlock(Waiting);
    Open = Waiting;
    First = Start;
  }
  return makeStmt(Stmt::Form::If, Open.Word.Loc, {}, Otherwise, Branches);
}

// while-statement := "while" expr "do" block "end"
Stmt *EasyLangParser::whileStatement() {
  const Opener Open = opener(Tok::End);
  take();
  Expr *Condition = expression();
  return makeStmt(Stmt::Form::While, Open.Word.Loc, Condition,
                  body(Open, Tok::Do));
}

// for-statement := "for" name "from" expr "to" expr ["step" expr]
//                  ("{" block "}" | "do" block "end")
Stmt *EasyLangParser::forStatement() {
  Opener Open = opener(Tok::End);
  take();
  const Name Counter = name();
  if (text(peek()) == "in")
    expected(describe(Tok::From)).note(diag::ForFromTo);
  expectWord(Tok::From, {"=", ":="});
  InForHeader = true;
  SmallVector<Expr *, 3> Numbers = {expression()};
  expectWord(Tok::To, {",", "until"});
  Numbers.push_back(expression());
  if (accept(Tok::Step))
    Numbers.push_back(expression());
  InForHeader = false;
  while (at(Tok::Newline) && (peek(1).Kind == Tok::LeftBrace))
    take();
  const bool IsBraced = at(Tok::LeftBrace);
  if (IsBraced)
    Open.Closer = Tok::RightBrace;
  return makeStmt(Stmt::Form::For, Open.Word.Loc, Counter, Numbers,
                  body(Open, IsBraced ? Tok::LeftBrace : Tok::Do));
}

// function := "function" name "(" [name {"," name}] ")" "{" block "}"
void EasyLangParser::function() {
  const Opener Open = opener(Tok::RightBrace);
  take();
  if (InBlock)
    Diags.report(Open.Word.Loc, diag::OnlyAtTopLevel, "a function");
  const SaveAndRestore Inside(InFunction, true);
  auto *F = Tree.Memory.make<Function>();
  Tree.Functions.push_back(F);
  F->Named = name();
  SmallVector<Name> Parameters;
  if (expect(Tok::LeftParen) && !at(Tok::RightParen))
    do
      Parameters.push_back(name());
    while (accept(Tok::Comma));
  F->IsDamaged = !expect(Tok::RightParen);
  F->Parameters = Tree.Memory.copy<Name>(Parameters);
  F->Body = body(Open, Tok::LeftBrace);
}

bool parseEasyLang(const SourceFile &File, ArrayRef<Token> Tokens,
                   Program &Tree, Diagnostics &Diags) {
  return EasyLangParser(File, Tokens, Tree, Diags).program();
}

} // namespace lilac::script
