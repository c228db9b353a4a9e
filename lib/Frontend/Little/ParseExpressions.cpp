// Parses expressions. Chains are read in loops, those that group to the right
// too, so only nesting makes the parser recurse.

#include "Parser.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {

Expr *Parser::invalid() { return makeExpr<InvalidExpr>(peek().Loc); }

void Parser::recordExpression(const Expr &E) {
  using syntax::NodeKind;
  if (isa<CallExpr, SizeOfExpr, InputExpr>(E))
    record(NodeKind::Call, E.Range);
  else if (isa<IndexExpr>(E))
    record(NodeKind::Index, E.Range);
  else if (isa<BinaryExpr>(E))
    record(NodeKind::Binary, E.Range);
  else if (isa<ChoiceExpr>(E))
    record(NodeKind::Choice, E.Range);
  else if (isa<UnaryExpr>(E) ||
           (isa<IntegerExpr>(E) && File.text(E.Range).starts_with("-")))
    record(NodeKind::Unary, E.Range);
}

// condition := "(" expr ")"
Expr *Parser::condition() {
  expect(Tok::LeftParen);
  Expr *Condition = expression();
  return close(Tok::RightParen) ? Condition : invalid();
}

Expr *Parser::nestedExpression(Tok Open, Tok Close) {
  const auto Level = nest();
  expect(Open);
  Expr *Inner = expression();
  close(Close);
  return Inner;
}

// expr := binary {"?" expr ":" binary}
Expr *Parser::expression() {
  struct Arm {
    Expr *Condition;
    Location Question;
    Expr *Value;
  };
  SmallVector<Arm, 1> Arms;
  Expr *Last = binary(Binding::None);
  while (at(Tok::Question)) {
    checkChain(Arms.size() + 1);
    const Location Question = peek().Loc;
    Arms.push_back(
        {Last, Question, nestedExpression(Tok::Question, Tok::Colon)});
    Last = binary(Binding::None);
  }
  for (const Arm &A : reverse(Arms)) {
    Last =
        makeExpr<ChoiceExpr>(A.Condition->Range, {A.Condition, A.Value, Last});
    Last->Loc = A.Question;
  }
  return Last;
}

Expr *Parser::makeBinary(const Token &Op, Expr *Left, Expr *Right) {
  auto *Binary = makeExpr<BinaryExpr>(Left->Range, {Left, Right});
  Binary->Op = Op.Kind;
  Binary->Loc = Op.Loc;
  return Binary;
}

// binary := unary {binop unary}, for operators that bind tighter than `Looser`
Expr *Parser::binary(Binding Looser) {
  Expr *Left = unary();
  Binding Before = Binding::None;
  for (size_t Links = 1; !isLost() && binding(peek().Kind) > Looser; ++Links) {
    checkChain(Links);
    const Token Op = take();
    const Binding Level = binding(Op.Kind);
    if (Level == Binding::Comparison && Before == Level)
      fail(Op.Loc, diag::ChainedComparison).note(diag::JoinComparisons);
    Before = Level;
    Left = makeBinary(Op, Left, binary(Level));
  }
  return Left;
}

bool Parser::atUnaryOperator() const {
  return at(Tok::Minus) || at(Tok::Bang) || at(Tok::Tilde);
}

// unary := ("-" | "!" | "~") unary | power
Expr *Parser::unary() {
  if (!atUnaryOperator())
    return power();
  if (at(Tok::Minus) && peek(1).Kind == Tok::Integer &&
      peek(2).Kind != Tok::Caret)
    return integer();
  const auto Level = nest();
  const Token Op = take();
  auto *Unary = makeExpr<UnaryExpr>(Op.Loc, unary());
  Unary->Op = Op.Kind;
  Unary->Loc = Op.Loc;
  return Unary;
}

// power := primary ["^" unary]
Expr *Parser::power() {
  SmallVector<std::pair<Expr *, Token>, 1> Bases;
  Expr *Last = primary();
  while (at(Tok::Caret)) {
    checkChain(Bases.size() + 1);
    Bases.emplace_back(Last, take());
    Last = atUnaryOperator() ? unary() : primary();
  }
  for (const auto &[Base, Op] : reverse(Bases))
    Last = makeBinary(Op, Base, Last);
  return Last;
}

// primary := integer | "true" | "false" | name-or-access | call | sizeof
//          | "input" "(" ")" | "(" expr ")"
Expr *Parser::primary() {
  const Token First = peek();
  if (at(Tok::Integer) || at(Tok::Character))
    return integer();
  if (at(Tok::Name))
    return peek(1).Kind == Tok::LeftParen ? call() : nameOrAccess();
  if (at(Tok::SizeOf))
    return sizeOf();
  if (accept(Tok::True) || accept(Tok::False)) {
    auto *Boolean = makeExpr<BooleanExpr>(First.Loc);
    Boolean->Value = First.Kind == Tok::True;
    return Boolean;
  }
  if (accept(Tok::Input)) {
    expect(Tok::LeftParen);
    expect(Tok::RightParen);
    return makeExpr<InputExpr>(First.Loc);
  }
  if (at(Tok::LeftParen)) {
    Expr *Inner = nestedExpression(Tok::LeftParen, Tok::RightParen);
    Inner->Parenthesized = true;
    Inner->Range = since(First.Loc);
    record(syntax::NodeKind::Group, First.Loc);
    return Inner;
  }
  missingExpression();
  return invalid();
}

// integer := ["-"] digits | character
Expr *Parser::integer() {
  const Location Start = peek().Loc;
  const bool Negative = accept(Tok::Minus);
  const StringRef Digits = text(take());
  auto *Integer = makeExpr<IntegerExpr>(Start);
  Integer->Digits = Digits;
  Integer->Negative = Negative;
  return Integer;
}

Expr *Parser::name() {
  if (!expect(Tok::Name))
    return invalid();
  auto *Name = makeExpr<NameExpr>(previous().Loc);
  Name->Name = File.text(Name->Loc);
  return Name;
}

// name-or-access := name [bracketed]
Expr *Parser::nameOrAccess() {
  Expr *Name = name();
  if (!at(Tok::LeftBracket))
    return Name;
  return makeExpr<IndexExpr>(Name->Loc,
                             {Name, bracketed(Name->Loc, /*IsSize=*/false)});
}

// bracketed := "[" expr "]"
Expr *Parser::bracketed(Location Array, bool IsSize) {
  const auto Level = nest();
  expect(Tok::LeftBracket);
  Expr *Inner = expression();
  if (at(Tok::Comma) || (close(Tok::RightBracket) && at(Tok::LeftBracket)))
    furtherDimensions(Array, *Inner, IsSize);
  return Inner;
}

// call := name "(" [expr {"," expr}] ")"
Expr *Parser::call() {
  const Token Name = take();
  const auto Level = nest();
  SmallVector<Expr *> Arguments;
  expect(Tok::LeftParen);
  if (!at(Tok::RightParen))
    do
      Arguments.push_back(expression());
    while (accept(Tok::Comma));
  close(Tok::RightParen);
  auto *Call = makeExpr<CallExpr>(Name.Loc, Arguments);
  Call->Name = text(Name);
  Call->NameLoc = Name.Loc;
  return Call;
}

// sizeof := "sizeof" "(" name ")"
Expr *Parser::sizeOf() {
  const Location Start = take().Loc;
  expect(Tok::LeftParen);
  Expr *Array = name();
  expect(Tok::RightParen);
  return makeExpr<SizeOfExpr>(Start, Array);
}

} // namespace lilac::little
