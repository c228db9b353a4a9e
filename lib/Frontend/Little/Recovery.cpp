// Explains syntax errors, above all the habits of C, and finds where parsing
// can go on.
//
// One mistake should give one error. So the names in skipped text are noted,
// lest their uses be called undeclared, and a damaged function is marked, lest
// it be said to lack a `return`.

#include "Parser.h"

#include "lilac/Source/Speller.h"

using namespace llvm;

namespace lilac::little {

static bool isBinaryOperator(Tok Kind) {
  return binding(Kind) != Binding::None || Kind == Tok::Caret ||
         Kind == Tok::Question || Kind == Tok::Colon;
}

/// What a token adds to the number of open brackets of one sort.
static int opens(const Token &T, Tok Open, Tok Close) {
  if (T.Kind == Open)
    return 1;
  return T.Kind == Close ? -1 : 0;
}

void Parser::damage(Damage Level) {
  Current->Damaged = std::max(Current->Damaged, Level);
}

void Parser::noteSkippedNames(size_t Start) {
  if (isAbandoned())
    return;
  for (const Token &T : tokens().slice(Start, cursor() - Start))
    if (T.Kind == Tok::Name)
      Tree.SkippedNames.insert({Current, text(T)});
}

/// Reports and skips text between functions.
void Parser::skipToFunction() {
  const size_t Start = cursor();
  if (at(Tok::Int) || at(Tok::Bool) || at(Tok::Array)) {
    if (peek(1).Kind == Tok::Name && peek(2).Kind != Tok::LeftBrace)
      fail(peek(1).Loc, diag::GlobalVariable);
  } else if (!at(Tok::Invalid) && SurplusBraces > 0 &&
             !Tree.Functions.empty()) {
    // A `}` too many may have ended the last function early.
    Damage &Last = Tree.Functions.back()->Damaged;
    Last = std::max(Last, Damage::Statements);
  }
  expected("a function, such as 'void main() { ... }'");
  do
    take();
  while (!atEnd() && !atFunction());
  noteSkippedNames(Start);
  record(syntax::NodeKind::Broken, tokens()[Start].Loc);
  resume();
}

/// Whether the current line end looks to be in the middle of an expression.
bool Parser::continuesOnNextLine() const {
  const Tok Before = previous().Kind;
  const Tok After = peek(1).Kind;
  return peek().Kind == Tok::Newline &&
         (isBinaryOperator(Before) || Before == Tok::Comma ||
          Before == Tok::LeftParen || isBinaryOperator(After) ||
          After == Tok::RightParen);
}

/// Skips to the end of the statement that began at token `Start`, or of its
/// header if `StopAtBrace`.
void Parser::skipStatement(size_t Start, bool StopAtBrace) {
  int Parentheses = 0;
  for (const Token &T : tokens().slice(Start, cursor() - Start))
    Parentheses += opens(T, Tok::LeftParen, Tok::RightParen);
  for (int Braces = 0; !atEnd(); take()) {
    const Tok Kind = peek().Kind;
    const bool EndsLine =
        Kind == Tok::Newline && (Parentheses <= 0 || !continuesOnNextLine());
    if (Braces == 0 && (EndsLine || Kind == Tok::RightBrace ||
                        (StopAtBrace && Kind == Tok::LeftBrace)))
      break;
    Parentheses += opens(peek(), Tok::LeftParen, Tok::RightParen);
    Braces += opens(peek(), Tok::LeftBrace, Tok::RightBrace);
  }
  noteSkippedNames(Start);
  damage(Damage::Statements);
  resume();
}

/// The body is a block if the file has a `}` to spare for it, and otherwise one
/// statement. C's `for (a; b; c) {` comes here too: its brace is in a comment.
BlockStmt *Parser::bodyWithoutBrace(bool Reported) {
  const Location Loc = peek().Loc;
  if (!Reported)
    expected(describe(Tok::LeftBrace)).note(diag::NeedsBraces);
  resume();
  damage(Damage::Statements);
  if (SurplusBraces > 0) {
    --SurplusBraces;
    return blockFrom(Loc);
  }
  StmtList Statements;
  if (!Reported) {
    accept(Tok::Newline);
    if (!atEnd() && !atStatementEnd() && !atFunction())
      statement(Statements);
  }
  return makeStmt<BlockStmt>(Loc, {}, Statements);
}

/// Whether a function starts here that was not meant to be a nested one.
bool Parser::atOuterFunction() const {
  return SurplusBraces < 0 && atFunction() &&
         File.position(peek().Loc).Column <= FunctionColumn;
}

void Parser::unclosedBlock(Location Open) {
  // An earlier error, such as an open string, may have swallowed the brace.
  if (Current->Damaged == Damage::None && !isAbandoned())
    Diags.report(Open, diag::UnclosedBlock);
  damage(Damage::Scopes);
}

/// Expects the token that ends a bracketed expression.
bool Parser::close(Tok Kind) {
  if (accept(Kind))
    return true;
  foreignOperator();
  unexpectedInExpression(describe(Kind));
  return false;
}

void Parser::missingExpression() {
  if (at(Tok::String))
    fail(peek().Loc, diag::MisplacedString);
  foreignOperator();
  unexpectedInExpression("an expression");
}

void Parser::unexpectedInExpression(StringRef What) {
  Diagnostic &D = expected(What);
  if (continuesOnNextLine())
    D.fix({peek().Loc.Begin, peek().Loc.Begin}, " \\", diag::ContinueLine);
}

/// Explains an operator of another language, if one is next.
void Parser::foreignOperator() {
  const Token Op = peek();
  if (at(Tok::Equal))
    fail(Op.Loc, diag::SingleEquals).fix(Op.Loc, "==").certain();
  else if (at(Tok::Step) || at(Tok::CompoundAssign))
    fail(Op.Loc, diag::NoSuchOperator, text(Op));

  const Location Pair = previous().Loc.through(Op.Loc);
  const StringRef Written = File.text(Pair);
  if (Written == "**")
    fail(Pair, diag::NoSuchOperator, Written).fix(Pair, "^").certain();
  else if (Written == "<>")
    fail(Pair, diag::NoSuchOperator, Written).fix(Pair, "!=").certain();
}

/// The text of `E`, in parentheses unless it binds tighter than any operator.
std::string Parser::asOperand(const Expr &E) const {
  const std::string Text = File.text(E.Range).str();
  return isa<BinaryExpr, ChoiceExpr>(E) && !E.Parenthesized ? "(" + Text + ")"
                                                            : Text;
}

/// Shows `g[r][c]` or `g[r, c]` as a flat array has it, from its `[` or `,` on.
void Parser::furtherDimensions(Location Array, const Expr &First, bool IsSize) {
  const Location Second = peek().Loc;
  std::string Flat = asOperand(First);
  for (size_t Links = 1; accept(Tok::Comma) || accept(Tok::LeftBracket);
       ++Links) {
    checkChain(Links);
    const Expr *Next = expression();
    if (!at(Tok::Comma))
      close(Tok::RightBracket);
    const bool IsLast = !at(Tok::Comma) && !at(Tok::LeftBracket);
    if (IsSize)
      Flat += " * " + asOperand(*Next);
    else if (IsLast)
      Flat += " * width + " + asOperand(*Next);
    else
      (Flat.insert(0, "(") += " * height + " + asOperand(*Next)) += ")";
  }
  fail(since(Second), diag::SecondDimension)
      .note(IsSize ? diag::FlatSize : diag::FlatIndex,
            File.text(Array).str() + "[" + Flat + "]");
}

/// Spells out `x += e` or `x++`, from its operator on.
void Parser::foreignAssignment(const Expr &Target) {
  const Token Op = take();
  const std::string Amount =
      Op.Kind == Tok::Step ? "1" : asOperand(*expression());
  fail(Op.Loc, diag::NoSuchOperator, text(Op))
      .fix(since(Target.Range),
           formatv("{0} := {0} {1} {2}", File.text(Target.Range),
                   text(Op).drop_back(), Amount)
               .str())
      .certain(!File.text(Target.Range).contains('(') &&
               isa<NameExpr, IndexExpr>(Target) && !text(Op).starts_with("^") &&
               is_contained({Tok::Newline, Tok::RightBrace, Tok::EndOfFile},
                            peek().Kind));
}

/// C's `do { ... } while (c)`. Its body is kept as a loop's.
Stmt *Parser::doWhile() {
  const Location Loc = take().Loc;
  Diags.report(Loc, diag::NoDoWhile)
      .note(diag::Write, "while (true) { ... if (!condition) { break } }");
  Stmt *Body = nestedBody(cursor());
  const size_t Start = cursor();
  Expr *Condition =
      acceptOnThisOrNextLine(Tok::While) ? condition() : invalid();
  if (isLost())
    skipStatement(Start, /*StopAtBrace=*/false);
  damage(Damage::Statements);
  return makeStmt<WhileStmt>(Loc, Condition, Body);
}

/// Two names in a row are a misspelt keyword, or a type of another language.
void Parser::unknownStatement() {
  Speller Keyword(text(peek()));
  for (const Tok Kind : {Tok::Int, Tok::Bool, Tok::Array, Tok::Return})
    Keyword.consider(spelling(Kind));
  fail(peek().Loc, diag::UnknownType, text(peek())).suggest(Keyword.best());
}

} // namespace lilac::little
