// Parses functions and statements.

#include "Parser.h"

#include "lilac/Syntax/Scanner.h"

using namespace llvm;

namespace lilac::little {

static Type typeNamedBy(Tok Kind) {
  switch (Kind) {
  case Tok::Int:
    return Type::Int;
  case Tok::Bool:
    return Type::Bool;
  case Tok::Array:
    return Type::Array;
  case Tok::Void:
    return Type::Void;
  default:
    return Type::Invalid;
  }
}

static bool isType(const Token &T) {
  return typeNamedBy(T.Kind) != Type::Invalid;
}

Parser::Parser(const SourceFile &File, ArrayRef<Token> Tokens, Program &Tree,
               Diagnostics &Diags)
    : ParserBase(File, Tokens, Diags, Tree.Concrete), Tree(Tree) {
  for (const Token &T : Tokens) {
    if (T.Kind == Tok::RightBrace)
      ++SurplusBraces;
    else if (T.Kind == Tok::LeftBrace)
      --SurplusBraces;
    else if (Concrete &&
             is_contained({Tok::Print, Tok::Abort, Tok::SizeOf, Tok::Input},
                          T.Kind))
      reclassify(T, syntax::TokenClass::Name);
  }
}

// program := function+
bool Parser::program() {
  while (!atEnd()) {
    if (atFunction())
      function();
    else if (!accept(Tok::Newline))
      skipToFunction();
  }
  return !isAbandoned();
}

bool Parser::atFunction() const {
  return isType(peek()) &&
         (peek(1).Kind == Tok::Name || isKeyword(peek(1).Kind)) &&
         peek(2).Kind == Tok::LeftParen;
}

// function := type name "(" parameters ")" block
void Parser::function() {
  const size_t Start = cursor();
  auto *F = Tree.Nodes.make<Function>();
  Tree.Functions.push_back(F);
  const SaveAndRestore InFunction(Current, F);
  const SaveAndRestore AtColumn(FunctionColumn,
                                File.position(peek().Loc).Column);
  const Variable Head = variable(type());
  F->Name = Head.Name;
  F->Loc = Head.Loc;
  F->Result = Head.Ty;
  F->Parameters = parameters();
  if (isLost())
    damage(Damage::Signature);
  F->Body = body(Start);
  F->Range = since(tokens()[Start].Loc);
  record(syntax::NodeKind::Function, F->Range);
}

// parameters := [type name {"," type name}]
ArrayRef<Variable> Parser::parameters() {
  SmallVector<Variable> List;
  expect(Tok::LeftParen);
  if (at(Tok::Void) && peek(1).Kind == Tok::RightParen)
    fail(peek().Loc, diag::VoidParameterList)
        .fix(previous().Loc.through(peek(1).Loc), "()")
        .certain();
  if (!at(Tok::RightParen))
    do
      List.push_back(variable(type()));
    while (accept(Tok::Comma));
  expect(Tok::RightParen);
  return Tree.Nodes.copy<Variable>(List);
}

// type := "int" | "bool" | "array" | "void"
Type Parser::type() {
  if (!isLost() && isType(peek()))
    return typeNamedBy(take().Kind);
  expected("a type");
  return Type::Invalid;
}

/// The name is empty if there is none.
Variable Parser::variable(Type Ty) {
  const Token Name = peek();
  if (isKeyword(Name.Kind))
    fail(Name.Loc, diag::KeywordAsName, text(Name));
  return {expect(Tok::Name) ? text(Name) : "", Name.Loc, Ty};
}

bool Parser::acceptOnThisOrNextLine(Tok Kind) {
  if (at(Tok::Newline) && peek(1).Kind == Kind)
    take();
  return accept(Kind);
}

// block := "{" {statement} "}"
BlockStmt *Parser::body(size_t HeaderStart) {
  const bool BadHeader = isLost() || at(Tok::Invalid);
  if (BadHeader)
    skipStatement(HeaderStart, /*StopAtBrace=*/true);
  return acceptOnThisOrNextLine(Tok::LeftBrace) ? blockFrom(previous().Loc)
                                                : bodyWithoutBrace(BadHeader);
}

BlockStmt *Parser::blockFrom(Location Open) {
  StmtList Statements;
  while (!atEnd() && !at(Tok::RightBrace) && !atOuterFunction())
    if (!accept(Tok::Newline))
      statement(Statements);
  auto *Block = makeStmt<BlockStmt>(Open, {}, Statements);
  Block->CloseLoc = peek().Loc;
  recordBlock(Open);
  if (!accept(Tok::RightBrace))
    unclosedBlock(Open);
  return Block;
}

Stmt *Parser::nestedBody(size_t HeaderStart) {
  const auto Level = nest();
  return body(HeaderStart);
}

bool Parser::atStatementEnd() const {
  return at(Tok::Newline) || at(Tok::RightBrace) || at(Tok::EndOfFile);
}

// statement := compound-statement | (declaration | simple-statement) end
void Parser::statement(StmtList &Into) {
  if (atFunction()) {
    const auto Level = nest();
    if (!isLost())
      Diags.report(peek(1).Loc, diag::NestedFunction);
    function();
    return;
  }
  const Location First = peek().Loc;
  if (Stmt *Compound = compoundStatement()) {
    Into.push_back(Compound);
    record(syntax::NodeKind::Statement, First);
    return;
  }
  const size_t Start = cursor();
  Stmt *Simple = nullptr;
  if (isType(peek()))
    declaration(Into);
  else
    Simple = simpleStatement();
  if (!atStatementEnd())
    expected(describe(Tok::Newline));
  const bool IsBroken = isLost();
  if (IsBroken)
    skipStatement(Start, /*StopAtBrace=*/false);
  else if (Simple)
    Into.push_back(Simple);
  record(IsBroken ? syntax::NodeKind::Broken : syntax::NodeKind::Statement,
         First);
}

// compound-statement := block | if-statement | while-statement | for-statement
Stmt *Parser::compoundStatement() {
  switch (peek().Kind) {
  case Tok::LeftBrace:
    return nestedBody(cursor());
  case Tok::If:
    return ifStatement();
  case Tok::While:
    return whileStatement();
  case Tok::For:
    return forStatement();
  case Tok::Name:
    return text(peek()) == "do" && peek(1).Kind == Tok::LeftBrace ? doWhile()
                                                                  : nullptr;
  default:
    return nullptr;
  }
}

// if-statement := "if" "(" expr ")" block ["else" (block | if-statement)]
Stmt *Parser::ifStatement() {
  const Location Loc = take().Loc;
  SmallVector<Expr *> Conditions;
  SmallVector<Location> ElseIfLocs;
  StmtList Bodies;
  while (true) {
    const size_t Start = cursor();
    Conditions.push_back(condition());
    Bodies.push_back(nestedBody(Start));
    if (!acceptOnThisOrNextLine(Tok::Else))
      break;
    const Location Else = previous().Loc;
    if (!accept(Tok::If)) {
      Bodies.push_back(nestedBody(cursor()));
      break;
    }
    ElseIfLocs.push_back(since(Else));
    checkChain(ElseIfLocs.size());
  }
  auto *If = makeStmt<IfStmt>(Loc, Conditions, Bodies);
  If->ElseIfLocs = Tree.Nodes.copy<Location>(ElseIfLocs);
  return If;
}

// while-statement := "while" "(" expr ")" block
Stmt *Parser::whileStatement() {
  const size_t Start = cursor();
  const Location Loc = take().Loc;
  Expr *Condition = condition();
  return makeStmt<WhileStmt>(Loc, Condition, nestedBody(Start));
}

// for-statement := "for" "(" name ":" expr ")" block
Stmt *Parser::forStatement() {
  const size_t Start = cursor();
  const Location Loc = take().Loc;
  expect(Tok::LeftParen);
  if (at(Tok::Int) || at(Tok::Newline) || peek(1).Kind == Tok::Assign ||
      peek(1).Kind == Tok::Equal)
    fail(Loc, diag::ThreePartFor).note(diag::ForSpelling);
  const Variable Var = variable(Type::Int);
  expect(Tok::Colon);
  Expr *Range = expression();
  if (!expect(Tok::RightParen))
    Range = invalid();
  auto *For = makeStmt<ForStmt>(Loc, Range, nestedBody(Start));
  For->Own = Var;
  return For;
}

/// Takes `=` for `:=` as well, after an error.
bool Parser::acceptAssign() {
  if (!accept(Tok::Equal))
    return accept(Tok::Assign);
  Diags.report(previous().Loc, diag::SingleEquals)
      .fix(previous().Loc, ":=")
      .certain();
  return true;
}

// declaration := ("int" | "bool") name [":=" expr] {"," name [":=" expr]}
//              | "array" name ["[" expr "]"] {"," name ["[" expr "]"]}
void Parser::declaration(StmtList &Into) {
  const Location TypeLoc = peek().Loc;
  const Type Ty = type();
  do {
    Variable Var = variable(Ty);
    SmallVector<Expr *, 1> Value;
    if (Ty == Type::Array) {
      if (at(Tok::LeftBracket))
        Value.push_back(bracketed(Var.Loc, /*IsSize=*/true));
      if (at(Tok::Assign) || at(Tok::Equal))
        fail(peek().Loc, diag::ArrayInitialiser);
    } else if (at(Tok::LeftBracket)) {
      fail(peek().Loc, diag::ScalarWithSize)
          .fix(TypeLoc, "array")
          .certain(Ty == Type::Int &&
                   !File.line(File.position(TypeLoc).Line).contains(','));
      Var.Ty = Type::Invalid;
    } else if (acceptAssign()) {
      Value.push_back(expression());
    }
    if (!atStatementEnd() && !at(Tok::Comma))
      Value.clear();
    auto *Declare = makeStmt<DeclareStmt>(Var.Loc, Value);
    Declare->Var = Var;
    Into.push_back(Declare);
  } while (accept(Tok::Comma));
}

// simple-statement := ("print" | "abort") items | "return" [expr]
//                   | assignment-or-expression
Stmt *Parser::simpleStatement() {
  const Location Loc = peek().Loc;
  if (accept(Tok::Print))
    return makeStmt<PrintStmt>(Loc, items());
  if (accept(Tok::Abort))
    return makeStmt<AbortStmt>(Loc, items());
  if (accept(Tok::Return))
    return atStatementEnd() ? makeStmt<ReturnStmt>(Loc, {})
                            : makeStmt<ReturnStmt>(Loc, expression());
  if (at(Tok::Name) && peek(1).Kind == Tok::Name)
    unknownStatement();
  return assignmentOrExpression();
}

// assignment-or-expression := name ["[" expr "]"] ":=" expr | expr
Stmt *Parser::assignmentOrExpression() {
  const Location Loc = peek().Loc;
  Expr *Target = expression();
  if (at(Tok::CompoundAssign) || at(Tok::Step))
    foreignAssignment(*Target);
  if (!at(Tok::Assign) && !at(Tok::Equal))
    return makeStmt<EvaluateStmt>(Loc, Target);
  if (!isa<NameExpr, IndexExpr>(Target) || Target->Parenthesized)
    fail(Target->Range, diag::NotAssignable);
  acceptAssign();
  return makeStmt<AssignStmt>(Loc, {Target, expression()});
}

// items := "(" {(string | expr) [","]} ")"
SmallVector<Expr *> Parser::items() {
  SmallVector<Expr *> List;
  expect(Tok::LeftParen);
  while (!isLost() && !at(Tok::RightParen) &&
         (!atStatementEnd() || continuesOnNextLine())) {
    if (at(Tok::String) && peek(1).Kind != Tok::Plus) {
      auto *String = makeExpr<StringExpr>(take().Loc);
      String->Value =
          Tree.Nodes.copy(stringValue(text(previous()), Escapes::Yes));
      List.push_back(String);
    } else {
      List.push_back(expression());
    }
    accept(Tok::Comma);
  }
  expect(Tok::RightParen);
  return List;
}

} // namespace lilac::little
