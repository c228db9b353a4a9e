// Parses statements.

#include "Parser.h"

using namespace llvm;

namespace lilac::basic {

using Form = Stmt::Form;

Stmt *Parser::makeStmt(Form Is, Location Loc, ArrayRef<Expr *> Exprs) {
  Stmt *S = Out.Nodes.make<Stmt>();
  S->Is = Is;
  S->Loc = Loc;
  S->Exprs = Out.Nodes.copy(Exprs);
  return S;
}

Token Parser::name() {
  const Token Found = peek();
  if (!isLost() && isReserved(text(Found))) {
    fail(Found.Loc, diag::KeywordAsName, text(Found));
    take();
    // Skip the checker, which would report each use of the name again.
    BlocksInDoubt = true;
  } else {
    expect(Tok::Name);
  }
  return Found;
}

Token Parser::keyword() {
  reclassify(peek(), syntax::TokenClass::Keyword);
  return take();
}

/// Gives null for a statement that is dropped.
Stmt *Parser::statement() {
  const Token Start = peek();
  if (peek(1).Kind == Tok::Equal && isReserved(text(Start))) {
    if (BlocksInDoubt)
      recover(cursor());
    else
      name();
    return nullptr;
  }
  if (at(Tok::Func) || at(Tok::Begin) || atCommand()) {
    Diags.report(Start.Loc, diag::OnlyAtTopLevel, text(Start).upper());
    BlocksInDoubt |= item().Func != nullptr;
    return nullptr;
  }
  switch (Start.Kind) {
  case Tok::If:
    return ifStatement();
  case Tok::While:
    return whileStatement();
  case Tok::Do:
    return doStatement();
  case Tok::For:
    return forStatement();
  case Tok::Print:
    return printStatement();
  case Tok::Return:
    take();
    return atStatementEnd() ? makeStmt(Form::Return, Start.Loc)
                            : makeStmt(Form::Return, Start.Loc, expression());
  case Tok::Name:
    return atFreeWord() ? wordStatement() : assignmentOrCall();
  case Tok::Builtin:
    return assignmentOrCall();
  default:
    return declarations();
  }
}

/// A statement that starts with a word that is also free as a name.
Stmt *Parser::wordStatement() {
  if (atWord("LONG"))
    return declarations();
  if (atWord("INPUT"))
    return inputStatement();
  if (atWord("BREAK"))
    return makeStmt(Form::Break, keyword().Loc);
  if (atWord("CONTINUE"))
    return makeStmt(Form::Continue, keyword().Loc);
  if (atWord("CLS"))
    return makeStmt(Form::ClearScreen, keyword().Loc);
  foreignStatement();
  return nullptr;
}

// assignment := target "=" expression
Stmt *Parser::assignmentOrCall() {
  const Location Start = peek().Loc;
  Expr *Left = postfix();
  if (Left->Is == Expr::Form::Call && !at(Tok::Equal))
    return isLost() ? nullptr : makeStmt(Form::Call, Start, Left);
  expect(Tok::Equal);
  Expr *Right = expression();
  return isLost() ? nullptr : makeStmt(Form::Assign, Start, {Left, Right});
}

// target := name [ "[" expression "]" ]
Expr *Parser::target() {
  if (!at(Tok::Name))
    name();
  return postfix();
}

std::optional<Type> Parser::typeName() {
  if (at(Tok::Name) && peek(1).Kind == Tok::Equal)
    return std::nullopt;
  for (const Type Ty : {Type::Byte, Type::Int, Type::Word, Type::Long,
                        Type::Bit, Type::Char, Type::String, Type::Var})
    if (!isLost() && text(peek()).equals_insensitive(spelling(Ty))) {
      keyword();
      return Ty;
    }
  return std::nullopt;
}

// declarations := ( type | "CONST" [ type ] ) declarator { "," declarator }
Stmt *Parser::declarations() {
  const Location Start = peek().Loc;
  Symbol Model;
  Model.IsConstant = accept(Tok::Const);
  const std::optional<Type> Ty = typeName();
  if (!Ty && !Model.IsConstant) {
    expected("a statement");
    return nullptr;
  }
  Model.IsUntyped = !Ty;
  Model.Ty = Ty.value_or(Type::Var);
  SmallVector<Stmt *> Names;
  do {
    if (Stmt *Declared = declarator(Model); !isLost())
      Names.push_back(Declared);
  } while (accept(Tok::Comma));
  Stmt *S = makeStmt(Form::Declarations, Start);
  S->Body = Out.Nodes.copy<Stmt *>(Names);
  return S;
}

// declarator := name [ "=" expression | "[" expression "]" ]
Stmt *Parser::declarator(Symbol Model) {
  const Token Name = name();
  Model.Name = text(Name);
  Model.Loc = Name.Loc;
  SmallVector<Expr *, 1> Operand;
  if (at(Tok::LeftParen)) {
    fail(peek().Loc, diag::SizeInBrackets, Model.Name);
  } else if (!Model.IsConstant && accept(Tok::LeftBracket)) {
    Model.IsArray = true;
    Operand.push_back(expression());
    if (at(Tok::Comma) || (expect(Tok::RightBracket) && at(Tok::LeftBracket)))
      fail(peek().Loc, diag::OneDimension);
    else if (at(Tok::Equal))
      fail(peek().Loc, diag::ArrayInitialiser);
    else if (Model.Ty == Type::Var)
      fail(Name.Loc, diag::ArrayOfVar);
  } else if (accept(Tok::Equal)) {
    Operand.push_back(expression());
  } else if (Model.IsConstant) {
    fail(Name.Loc, diag::ConstantNeedsValue, Model.Name);
  }
  Stmt *S = makeStmt(Form::Declare, Name.Loc, Operand);
  S->Sym = Out.Nodes.make<Symbol>(Model);
  return S;
}

// print := "PRINT" { expression | "," | ";" }, with no two expressions in a row
Stmt *Parser::printStatement() {
  const Location Start = take().Loc;
  SmallVector<Expr *> Items;
  bool EndsLine = true;
  while (!isLost() && !atStatementEnd()) {
    if (at(Tok::Comma) || at(Tok::Semicolon)) {
      if (const Token Separator = take(); Separator.Kind == Tok::Comma)
        Items.push_back(stringLiteral(Separator.Loc, " "));
      EndsLine = false;
    } else if (EndsLine && !Items.empty()) {
      expected("';', ',' or the end of the statement");
    } else {
      Items.push_back(expression());
      EndsLine = true;
    }
  }
  if (EndsLine)
    Items.push_back(stringLiteral(Start, "\n"));
  return isLost() ? nullptr : makeStmt(Form::Print, Start, Items);
}

// input := "INPUT" [ string ( "," | ";" ) ] target
Stmt *Parser::inputStatement() {
  const Location Start = keyword().Loc;
  const bool HasPrompt = at(Tok::Text);
  Expr *Prompt = HasPrompt ? primary() : stringLiteral(Start, "? ");
  if (HasPrompt && !accept(Tok::Comma) && !accept(Tok::Semicolon))
    expected("',' or ';'");
  Expr *Target = target();
  if (at(Tok::Comma))
    fail(peek().Loc, diag::InputTakesOne);
  return isLost() ? nullptr : makeStmt(Form::Input, Start, {Prompt, Target});
}

// if := "IF" expression "THEN" block [ "ELSE" block ] "ENDIF"
Stmt *Parser::ifStatement() {
  const Token Start = take();
  open(Start, Tok::EndIf);
  Stmt *S = ifArms(Start);
  close();
  return S;
}

Stmt *Parser::ifArms(const Token &Start) {
  const size_t First = cursor();
  Stmt *S = makeStmt(Form::If, Start.Loc, expression());
  if (!expect(Tok::Then)) {
    S->expr(0) = Expr();
    recover(First, Tok::Then);
    accept(Tok::Then);
  }
  Open.back().EndsWithLine =
      Surplus[Tok::EndIf] < 0 && !atStatementEnd() && !lineHas(Tok::EndIf);
  S->Body = block();
  if (atElseIf()) {
    const auto Level = nest();
    const Token Word = take();
    Diags.report(Word.Loc, diag::NoSuchStatement, text(Word).upper())
        .note(diag::NestElseIf);
    S->Else = Out.Nodes.copy<Stmt *>(ifArms(Word));
  } else if (accept(Tok::Else)) {
    S->Else = block();
    while (Surplus[Tok::EndIf] >= 0 && (at(Tok::Else) || atElseIf())) {
      Diags.report(take().Loc, diag::SecondElse);
      std::ignore = block();
    }
  }
  return S;
}

// while := "WHILE" expression block "WEND"
Stmt *Parser::whileStatement() {
  const size_t First = cursor();
  open(peek(), Tok::Wend);
  const Location Start = take().Loc;
  Stmt *S = makeStmt(Form::While, Start, expression());
  if (at(Tok::Then) || (at(Tok::Do) && Surplus[Tok::Until] < 0)) {
    Diags.report(peek().Loc, diag::WordAfterWhile, text(peek()).upper());
    Surplus[Tok::Until] += take().Kind == Tok::Do ? 1 : 0;
  }
  if (isLost()) {
    S->expr(0) = Expr();
    recover(First);
  }
  S->Body = block();
  close();
  return S;
}

// do := "DO" block "UNTIL" expression
Stmt *Parser::doStatement() {
  const Token Start = take();
  open(Start, Tok::Until);
  if (at(Tok::While) && Surplus[Tok::Wend] < 0) {
    // The `LOOP` of `DO WHILE` is reported, with what to write.
    take();
    ++Surplus[Tok::Wend];
    recover(cursor());
  }
  const Block Body = block();
  if (!close())
    return nullptr;
  Stmt *S = makeStmt(Form::Do, Start.Loc, expression());
  S->Body = Body;
  if (isLost())
    S->expr(0) = Expr();
  return S;
}

// for := "FOR" name "=" expression "TO" expression [ "STEP" expression ]
//        block "NEXT" [ name ]
Stmt *Parser::forStatement() {
  const size_t First = cursor();
  const Token Start = take();
  open(Start, Tok::Next);
  const Token Name = name();
  Expr *Counter = makeExpr(Expr::Form::Name, Name, Name.Loc);
  expect(Tok::Equal);
  Expr *From = expression();
  expect(Tok::To);
  Expr *Limit = expression();
  Expr *Step = nullptr;
  if (accept(Tok::Step)) {
    Step = expression();
  } else {
    Step = makeExpr(Expr::Form::Literal, {Tok::Number, Start.Loc}, Start.Loc);
    Step->Number = 1;
  }
  Stmt *S = makeStmt(Form::For, Start.Loc, {Counter, From, Limit, Step});
  S->Sym = Out.Nodes.make<Symbol>(symbolNamed(Counter->Text, Name.Loc));
  if (isLost()) {
    *From = *Limit = *Step = Expr();
    recover(First);
  }
  S->Body = block();
  if (close() && at(Tok::Name))
    nextName(*Counter);
  return S;
}

void Parser::nextName(const Expr &Counter) {
  const Token Name = take();
  if (at(Tok::Comma)) {
    fail(peek().Loc, diag::NextClosesOne);
    BlocksInDoubt = MissingNextIsReported = true;
  } else if (!text(Name).equals_insensitive(Counter.Text) && !BlocksInDoubt) {
    Diags.report(Name.Loc, diag::WrongNextName, text(Name), Counter.Text)
        .note(Counter.Loc, diag::OpenedHere, "FOR");
    // With a `NEXT` missing, this one belongs to an outer loop.
    BlocksInDoubt = MissingNextIsReported = Surplus[Tok::Next] < 0;
  }
}

} // namespace lilac::basic
