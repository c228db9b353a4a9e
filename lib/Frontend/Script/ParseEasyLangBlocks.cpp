// Parses the statements of EasyLang that have a body, and its functions.

#include "ParseEasyLang.h"

using namespace llvm;

namespace lilac::script {

/// If `Word` comes later in this header, reports what stands before it, and
/// takes both.
bool EasyLangParser::skipTo(Tok Word) {
  size_t Ahead = 1;
  while (!isTerminator(peek(Ahead).Kind) &&
         !is_contained({Word, Tok::If, Tok::While, Tok::For, Tok::Function,
                        Tok::EndOfFile},
                       peek(Ahead).Kind))
    ++Ahead;
  if (peek(Ahead).Kind != Word)
    return false;
  expected(describe(Word));
  while (take().Kind != Word) {
  }
  resume();
  return true;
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
  if (at(Tok::LeftBrace) && peek(1).Kind != Tok::Newline && skipTo(Word))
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

Block EasyLangParser::loopBody(const Opener &Open, Tok Word) {
  const SaveAndRestore Inside(InLoop, true);
  return body(Open, Word);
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
    Expr *Condition = test();
    Open.Closer = Tok::End;
    openBody(Open, Tok::Then);
    Open.TakesElse = true;
    Branches.push_back({Condition, block(Open)});
    Open.TakesElse = false;
    if (AcceptElse(Tok::ElseIf))
      continue;
    if (!AcceptElse(Tok::Else))
      break;
    if (at(Tok::Then)) {
      const Location Extra = take().Loc;
      Diags.report(Extra, diag::Expected, "a statement", describe(Tok::Then))
          .fix(Extra, "", diag::RemoveIt);
    } else if (isHeader(tokens().drop_front(cursor()), Tok::Then)) {
      reportMissing(Tok::If, describe(Tok::Else));
      continue;
    }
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
  Expr *Condition = test();
  return makeStmt(Stmt::Form::While, Open.Word.Loc, Condition,
                  loopBody(Open, Tok::Do));
}

// for-statement := "for" name ("from" expr "to" expr ["step" expr] | "in" expr)
//                  ("{" block "}" | "do" block "end")
Stmt *EasyLangParser::forStatement() {
  Opener Open = opener(Tok::End);
  take();
  if (at(Tok::LeftParen)) {
    expected("a name").note(diag::ForFromTo);
    while (!atEnd() &&
           !is_contained({Tok::Newline, Tok::LeftBrace, Tok::Do}, peek().Kind))
      take();
  }
  const Name Counter = name();
  const bool Counts = !at(Tok::In) && text(peek()) != "of";
  expectWord(Counts ? Tok::From : Tok::In, {"=", ":=", "of"});
  InForHeader = true;
  SmallVector<Expr *, 3> Values = {expression()};
  if (Counts) {
    expectWord(Tok::To, {",", "until"});
    Values.push_back(expression());
  }
  if (Counts && (at(Tok::Step) || text(peek()) == "by")) {
    expectWord(Tok::Step, {"by"});
    Values.push_back(expression());
  }
  InForHeader = false;
  while (at(Tok::Newline) && (peek(1).Kind == Tok::LeftBrace))
    take();
  const bool IsBraced = at(Tok::LeftBrace);
  if (IsBraced)
    Open.Closer = Tok::RightBrace;
  return makeStmt(Counts ? Stmt::Form::For : Stmt::Form::ForIn, Open.Word.Loc,
                  Counter, Values,
                  loopBody(Open, IsBraced ? Tok::LeftBrace : Tok::Do));
}

// try-statement := "try" block "catch" [name] block "end"
Stmt *EasyLangParser::tryStatement() {
  const SaveAndRestore Inside(InBlock, true);
  Opener Open = opener(Tok::End);
  take();
  const bool IsBraced = at(Tok::LeftBrace);
  if (IsBraced || at(Tok::Colon)) {
    const Token Extra = take();
    Diags.report(Extra.Loc, diag::Expected, "a statement", describe(Extra.Kind))
        .note(diag::TryHasCatch);
    Open.IsGuessed = true;
    Unclosed.Ends -= IsBraced;
    Open.Closer = IsBraced ? Tok::RightBrace : Tok::End;
  }
  Open.TakesCatch = true;
  const Block Tried = block(Open);
  Open.TakesCatch = false;
  if (IsBraced && peek(1).Kind == Tok::Catch)
    accept(Tok::RightBrace);
  Name Message = {"", peek().Loc};
  Block Handler;
  if (accept(Tok::Catch)) {
    if (Open.IsGuessed) {
      while (!endsStatement(peek().Kind) && take().Kind != Tok::LeftBrace) {
      }
    } else if (isName(peek().Kind) && endsStatement(peek(1).Kind) &&
               !atPrefix(Tok::Return)) {
      Message = name();
    }
    Handler = block(Open);
  } else if (!Open.IsGuessed && !isAbandoned()) {
    Diags
        .report(Open.Word.Loc, diag::NeverClosed, describe(Tok::Try),
                describe(Tok::Catch))
        .note(diag::TryHasCatch);
    Open.IsGuessed = true;
  }
  closeBlock(Open);
  Stmt *Try = makeStmt(Stmt::Form::Try, Open.Word.Loc, Message, {}, Handler);
  Try->Handler = std::exchange(Try->Body, Tried);
  for (const Stmt *Child : Tried)
    Try->Height = std::max(Try->Height, Child->Height + 1);
  return Try;
}

// function := "function" name "(" [name {"," name}] ")" "{" block "}"
void EasyLangParser::function() {
  const Opener Open = opener(Tok::RightBrace);
  take();
  if (InBlock)
    Diags.report(Open.Word.Loc, diag::OnlyAtTopLevel, "a function");
  const SaveAndRestore Inside(InFunction, true);
  const SaveAndRestore Outside(InLoop, false);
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
  F->Range = since(Open.Word.Loc);
  record(syntax::NodeKind::Function, F->Range);
}

} // namespace lilac::script
