// Parses expressions, by precedence climbing.

#include "Parser.h"

using namespace llvm;

namespace lilac::basic {

using Form = Expr::Form;

/// How tightly the comparisons bind.
constexpr unsigned Comparing = 3;

/// How tightly a binary operator binds; 0 for any other token.
static unsigned bindingOf(Tok Kind, Standard Std) {
  switch (Kind) {
  case Tok::Or:
    return 1;
  case Tok::And:
    return 2;
  case Tok::Bar:
    return 5;
  case Tok::Amp:
    return 6;
  case Tok::Plus:
  case Tok::Minus:
    return Std == Standard::Hopper3 ? 4 : 7;
  case Tok::Star:
  case Tok::Slash:
  case Tok::Mod:
    return 8;
  default:
    return isComparison(Kind) ? Comparing : 0;
  }
}

Expr *Parser::makeExpr(Form Is, const Token &At, Location Start,
                       ArrayRef<Expr *> Operands) {
  Expr *E = Out.Nodes.make<Expr>();
  E->Is = Is;
  E->Op = At.Kind;
  E->Loc = At.Loc;
  E->Range = since(Start);
  E->Text = text(At);
  E->Operands = Out.Nodes.copy(Operands);
  for (const Expr *Operand : Operands)
    E->Height = std::max(E->Height, Operand->Height + 1);
  checkHeight(E->Height);
  using syntax::NodeKind;
  if (Is == Form::Call || Is == Form::Index)
    record(Is == Form::Call ? NodeKind::Call : NodeKind::Index, Start);
  else if (Is == Form::Binary)
    record(NodeKind::Binary, Start);
  else if (Is == Form::Unary || (At.Kind == Tok::Number && At.Loc != Start))
    record(NodeKind::Unary, Start);
  return E;
}

StringRef Parser::unquoted(const Token &Literal) {
  return Out.Nodes.copy(stringValue(text(Literal), escapesOf(Std)));
}

Expr *Parser::stringLiteral(Location Loc, StringRef Bytes) {
  Expr *E = makeExpr(Form::Literal, {Tok::Text, Loc}, Loc);
  E->Text = Bytes;
  return E;
}

Expr *Parser::expression() { return binary(1); }

// expression := ( negation | unary ) { operator ( negation | unary ) }
Expr *Parser::binary(unsigned Weakest) {
  const Location Start = peek().Loc;
  Expr *Left = Std == Standard::Hopper3 && at(Tok::Not) && Weakest <= Comparing
                   ? negation()
                   : unary();
  for (size_t Links = 1; !isLost() && bindingOf(peek().Kind, Std) >= Weakest;
       ++Links) {
    checkChain(Links);
    const Token Operator = take();
    Expr *Right = binary(bindingOf(Operator.Kind, Std) + 1);
    Left = makeExpr(Form::Binary, Operator, Start, {Left, Right});
    if (isComparison(Operator.Kind) && isComparison(peek().Kind))
      fail(peek().Loc, diag::ChainedComparison).note(diag::JoinWithAnd);
  }
  return Left;
}

// negation := "NOT" comparison, in version 3
Expr *Parser::negation() {
  const auto Level = nest();
  const Token Operator = take();
  return makeExpr(Form::Unary, Operator, Operator.Loc, binary(Comparing));
}

// unary := ( "-" | "NOT" | "~" ) unary | postfix
Expr *Parser::unary() {
  if (!at(Tok::Minus) && !at(Tok::Not) && !at(Tok::Tilde))
    return postfix();
  const auto Level = nest();
  const Token Operator = take();
  if (Operator.Kind == Tok::Minus && at(Tok::Number))
    return number(Operator.Loc, /*IsNegative=*/true);
  return makeExpr(Form::Unary, Operator, Operator.Loc, unary());
}

// postfix := primary { "[" expression "]" }
Expr *Parser::postfix() {
  const Token Start = peek();
  Expr *E = primary();
  for (size_t Links = 1; at(Tok::LeftBracket); ++Links) {
    const auto Level = nest();
    checkChain(Links);
    take();
    Expr *Index = expression();
    if (at(Tok::Comma))
      fail(peek().Loc, diag::OneDimension);
    expect(Tok::RightBracket);
    E = makeExpr(Form::Index, Start, Start.Loc, {E, Index});
  }
  return E;
}

// primary := literal | name | call | "(" expression ")"
Expr *Parser::primary() {
  const Token Start = peek();
  if (at(Tok::Number))
    return number(Start.Loc, /*IsNegative=*/false);
  if (at(Tok::Name) || at(Tok::Builtin))
    return nameOrCall();
  if (accept(Tok::Text))
    return stringLiteral(Start.Loc, unquoted(Start));
  if (accept(Tok::Character) || accept(Tok::True) || accept(Tok::False)) {
    Expr *E = makeExpr(Form::Literal, Start, Start.Loc);
    E->Number = Start.Kind == Tok::Character
                    ? static_cast<uint8_t>(unquoted(Start).front())
                    : static_cast<uint8_t>(Start.Kind == Tok::True);
    return E;
  }
  if (!at(Tok::LeftParen)) {
    expected("a value");
    return Out.Nodes.make<Expr>();
  }
  const auto Level = nest();
  take();
  Expr *E = expression();
  expect(Tok::RightParen);
  record(syntax::NodeKind::Group, Start.Loc);
  return E;
}

Expr *Parser::number(Location Start, bool IsNegative) {
  const Token Digits = take();
  Expr *E = makeExpr(Form::Literal, Digits, Start);
  const bool Wraps = Std == Standard::Hopper3;
  const uint64_t Largest =
      Wraps ? UINT32_MAX : uint64_t(INT64_MAX) + (IsNegative ? 1 : 0);
  const uint64_t Magnitude = numberValue(text(Digits)).value_or(UINT64_MAX);
  if (Magnitude > Largest)
    Diags.report(E->Range, diag::NumberTooLarge, Wraps ? 32 : 64);
  E->Number = static_cast<int64_t>(IsNegative ? -Magnitude : Magnitude);
  if (Wraps)
    E->Number = SignExtend64<32>(E->Number);
  return E;
}

// call := name "(" [ expression { "," expression } ] ")"
Expr *Parser::nameOrCall() {
  const Token Name = take();
  if (!at(Tok::LeftParen)) {
    if (Name.Kind == Tok::Builtin)
      fail(Name.Loc, diag::CallNeedsParentheses, text(Name));
    return makeExpr(Form::Name, Name, Name.Loc);
  }
  const auto Level = nest();
  take();
  SmallVector<Expr *> Arguments;
  if (!at(Tok::RightParen)) {
    do
      Arguments.push_back(expression());
    while (accept(Tok::Comma));
  }
  expect(Tok::RightParen);
  return makeExpr(Form::Call, Name, Name.Loc, Arguments);
}

} // namespace lilac::basic
