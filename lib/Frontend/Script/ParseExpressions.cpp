// Parses expressions. Chains are read in loops, so only nesting makes the
// parser recurse.

#include "Parser.h"

#include "lilac/Syntax/Scanner.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace lilac::script {
namespace {

/// How tightly an operator binds.
enum Binding : uint8_t {
  None,
  Either,
  Both,
  Negation,
  Comparison,
  Sum,
  Product
};

struct Infix {
  Binding Level = None;
  Operator Op = {};
};

} // namespace

static Infix infix(Tok Kind) {
  switch (Kind) {
  case Tok::Or:
    return {Either, Operator::Or};
  case Tok::And:
    return {Both, Operator::And};
  case Tok::Equal: // An error, but parsed as `==`.
  case Tok::EqualEqual:
    return {Comparison, Operator::Equal};
  case Tok::BangEqual:
    return {Comparison, Operator::NotEqual};
  case Tok::Less:
    return {Comparison, Operator::Less};
  case Tok::LessEqual:
    return {Comparison, Operator::LessEqual};
  case Tok::Greater:
    return {Comparison, Operator::Greater};
  case Tok::GreaterEqual:
    return {Comparison, Operator::GreaterEqual};
  case Tok::Plus:
    return {Sum, Operator::Add};
  case Tok::Minus:
    return {Sum, Operator::Subtract};
  case Tok::Star:
    return {Product, Operator::Multiply};
  case Tok::Slash:
    return {Product, Operator::Divide};
  case Tok::Percent:
    return {Product, Operator::Remainder};
  default:
    return {};
  }
}

bool isBinaryOperator(Tok Kind) { return infix(Kind).Level != None; }

bool Parser::startsOperand(Tok Kind) const {
  return isName(Kind) ||
         is_contained({Tok::Number, Tok::String, Tok::LeftParen, Tok::Minus,
                       Tok::ListOpen, Tok::MapOpen, Tok::Invalid},
                      Kind);
}

static std::optional<syntax::NodeKind> nodeKindOf(Expr::Form Is) {
  using syntax::NodeKind;
  switch (Is) {
  case Expr::Form::Index:
    return NodeKind::Index;
  case Expr::Form::Call:
    return NodeKind::Call;
  case Expr::Form::Unary:
    return NodeKind::Unary;
  case Expr::Form::Binary:
    return NodeKind::Binary;
  case Expr::Form::Choice:
    return NodeKind::Choice;
  case Expr::Form::List:
  case Expr::Form::Map:
    return NodeKind::Collection;
  default:
    return std::nullopt;
  }
}

Expr *Parser::makeExpr(Expr::Form Is, Location Loc, ArrayRef<Expr *> Operands,
                       Operator Op) {
  Expr *E = Tree.Memory.make<Expr>();
  E->Is = Is;
  E->Op = Op;
  E->Loc = Loc;
  E->Operands = Tree.Memory.copy(Operands);
  for (const Expr *Operand : Operands)
    E->Height = std::max(E->Height, Operand->Height + 1);
  checkHeight(E->Height);
  const bool IsInfix = Is == Expr::Form::Binary || Is == Expr::Form::Choice;
  E->Range = since(IsInfix ? Operands.front()->Range : Loc);
  if (const std::optional<syntax::NodeKind> Kind = nodeKindOf(Is))
    record(*Kind, E->Range);
  return E;
}

/// If an operand follows another, adds advice to `D` and returns true.
bool Parser::adviseOnGap(Diagnostic &D) {
  const Tok Left = previous().Kind;
  const Tok Right = peek().Kind;
  if (!startsOperand(Right))
    return false;
  if (Left == Tok::String || Right == Tok::String)
    D.fix(afterPrevious(), " +", diag::JoinWithPlus);
  else if ((Left == Tok::Number || Left == Tok::RightParen) &&
           Right != Tok::Number && touchesPrevious())
    D.fix(afterPrevious(), " * ", diag::MultiplyWithStar);
  else if (isName(Left) && isName(Right))
    D.note(diag::TextNeedsQuotes);
  else
    return false;
  return true;
}

void Parser::closeBracket(Tok Closer, const Token &Open) {
  if (accept(Closer))
    return;
  if (isAlien() && (text(peek()) == "and" || text(peek()) == "or")) {
    fail(peek().Loc, diag::NoSuchOperator, text(peek())).note(diag::AlienLogic);
    return;
  }
  Diagnostic &D = expected(describe(Closer));
  if (!startsLine() && adviseOnGap(D))
    return;
  if (startsOperand(peek().Kind) || peek().Kind == Tok::Comma)
    D.note(Open.Loc, diag::OpenedHere, describe(Open.Kind));
  else if (Closer != Tok::Colon)
    D.fix(afterPrevious(), spelling(Closer), diag::Add, spelling(Closer));
}

/// Reports and takes the further items of `print a, b`. A bare `+` would add
/// two numbers, so the fix joins them with a space.
void Parser::severalItems(const Expr &First) {
  auto AsTerm = [&](const Expr &E) {
    const bool IsLoose = !E.Parenthesized &&
                         (E.Is == Expr::Form::Choice || E.Op == Operator::Not ||
                          (E.Is == Expr::Form::Binary &&
                           !is_contained({Operator::Multiply, Operator::Divide,
                                          Operator::Remainder},
                                         E.Op)));
    return IsLoose ? ("(" + File.text(E.Range) + ")").str()
                   : File.text(E.Range).str();
  };
  const Location Comma = peek().Loc;
  std::string Joined = AsTerm(First);
  for (const Expr *Last = &First; accept(Tok::Comma);) {
    const bool EndsInSpace =
        Last->Is == Expr::Form::String && Last->Bytes.ends_with(" ");
    Last = expression();
    Joined += (EndsInSpace ? " + " : " + \" \" + ") + AsTerm(*Last);
  }
  if (!isLost())
    Diags.report(Comma, diag::PrintTakesOne)
        .fix(since(First.Range), Joined)
        // `1,000` may be one number.
        .certain(!isDigit(File.text({Comma.End, Comma.End + 1}).front()));
}

/// An expression between the current token and `Closer`.
Expr *Parser::nested(Tok Closer) {
  const auto Level = nest();
  const bool IsPrinted = previous().Kind == Tok::Print;
  const Token Open = take();
  Expr *Inner = expression();
  if (IsPrinted && at(Tok::Comma))
    severalItems(*Inner);
  closeBracket(Closer, Open);
  return Inner;
}

Expr *Parser::test() {
  const SaveAndRestore Inside(InCondition, true);
  return expression();
}

// expr := binary {"?" expr ":" binary}
Expr *Parser::expression() {
  struct Arm {
    Expr *Condition;
    Location Question;
    Expr *Value;
  };
  SmallVector<Arm, 1> Arms;
  Expr *Last = binary(None);
  if (isAlien() && at(Tok::Question))
    fail(peek().Loc, diag::NoSuchOperator, "?:");
  while (at(Tok::Question)) {
    checkChain(Arms.size() + 1);
    Arms.push_back({Last, peek().Loc, nested(Tok::Colon)});
    Last = binary(None);
  }
  for (const Arm &A : reverse(Arms))
    Last =
        makeExpr(Expr::Form::Choice, A.Question, {A.Condition, A.Value, Last});
  return Last;
}

/// The current token's kind, or the operator that it spells out, as `mod` does.
Tok Parser::infixKind() const {
  if (isAlien() || !at(Tok::Name) || !startsOperand(peek(1).Kind))
    return peek().Kind;
  return StringSwitch<Tok>(text(peek()))
      .CaseLower("mod", Tok::Percent)
      .CaseLower("equals", Tok::EqualEqual)
      .CaseLower("is",
                 peek(1).Kind == Tok::Not ? Tok::BangEqual : Tok::EqualEqual)
      .Default(Tok::Name);
}

// binary := unary {binop unary}, for operators that bind tighter than `Looser`
Expr *Parser::binary(unsigned Looser) {
  const Location Start = peek().Loc;
  Expr *Left = unary();
  if (Looser < Comparison && at(Tok::In) && startsOperand(peek(1).Kind)) {
    const StringRef Member = File.text(since(Start));
    const Location In = take().Loc;
    const Location Second = peek().Loc;
    unary();
    Diags.report(In, diag::NoSuchOperator, File.text(In))
        .fix(since(Start),
             ("contains(" + File.text(since(Second)) + ", " + Member + ")")
                 .str());
  }
  for (size_t Links = 1; !isLost() && infix(infixKind()).Level > Looser;
       ++Links) {
    checkChain(Links);
    const Tok Meant = infixKind();
    const Token Op = take();
    if (Op.Kind == Tok::Equal) {
      Diags.report(Op.Loc, diag::EqualsCompares)
          .fix(Op.Loc, "==")
          .certain(InCondition);
    } else if (Op.Kind == Tok::Name) {
      if (Meant == Tok::BangEqual)
        take();
      const Location Words = since(Op.Loc);
      Diags.report(Words, diag::NoSuchOperator, File.text(Words))
          .fix(Words, spelling(Meant))
          .certain(InCondition || Meant == Tok::Percent);
    }
    const Infix Found = infix(Meant);
    Left = makeExpr(Expr::Form::Binary, Op.Loc, {Left, binary(Found.Level)},
                    Found.Op);
  }
  return Left;
}

// unary := ("-" | "+") unary | "not" binary | primary
Expr *Parser::unary() {
  const bool IsNot = atNot();
  if (!IsNot && !at(Tok::Minus) && !(isAlien() && at(Tok::Plus)))
    return primary();
  const auto Level = nest();
  const Token Op = take();
  if (IsNot)
    return makeExpr(Expr::Form::Unary, Op.Loc, binary(Negation), Operator::Not);
  return makeExpr(Expr::Form::Unary, Op.Loc, unary(),
                  Op.Kind == Tok::Minus ? Operator::Negate : Operator::Plus);
}

// primary := atom {"[" expr "]"}
Expr *Parser::primary() {
  const Location Start = peek().Loc;
  return indexes(atom(), Start);
}

Expr *Parser::indexes(Expr *Base, Location Start) {
  if (isAlien() && at(Tok::LeftBracket))
    fail(Start, diag::AlienLacks, "indexing");
  for (size_t Links = 1; at(Tok::LeftBracket); ++Links) {
    checkChain(Links);
    Expr *Position = nested(Tok::RightBracket);
    Base = makeExpr(Expr::Form::Index, since(Start), {Base, Position});
  }
  return Base;
}

// atom := number | string | name-or-call | list | map | "(" expr ")"
Expr *Parser::atom() {
  const Token First = peek();
  if (at(Tok::LeftParen)) {
    Expr *Inner = nested(Tok::RightParen);
    Inner->Parenthesized = true;
    Inner->Range = since(First.Loc);
    record(syntax::NodeKind::Group, First.Loc);
    return Inner;
  }
  if (at(Tok::ListOpen))
    return literal(Expr::Form::List, Tok::RightBracket);
  if (at(Tok::MapOpen))
    return literal(Expr::Form::Map, Tok::MapClose);
  if (!isLost() && isName(First.Kind))
    return nameOrCall();
  if (accept(Tok::String)) {
    Expr *String = makeExpr(Expr::Form::String, First.Loc);
    String->Bytes = Tree.Memory.copy(stringValue(text(First), Escapes::Yes));
    return String;
  }
  Expr *Number = makeExpr(Expr::Form::Number, First.Loc);
  if (accept(Tok::Number)) {
    to_float(text(First), Number->Number);
    if (!finishNumber() && all_of(text(First), isDigit))
      Number->Bytes = text(First);
    Number->Range = since(First.Loc);
  } else if (isAlien() && at(Tok::LeftBracket)) {
    fail(First.Loc, diag::AlienLacks, "lists");
  } else if (at(Tok::End) && Unclosed.Ends < 0) {
    name(); // No block needs this `end`, so it was meant as a variable.
  } else {
    expected("a value");
  }
  return Number;
}

// list := "[" [expr {"," expr} [","]] "]"
// map  := "{" [expr ":" expr {"," expr ":" expr} [","]] "}"
Expr *Parser::literal(Expr::Form Is, Tok Closer) {
  const auto Level = nest();
  const Token Open = take();
  SmallVector<Expr *> Items;
  while (!isLost() && !at(Closer)) {
    Items.push_back(expression());
    if (Is == Expr::Form::Map) {
      if (!accept(Tok::Colon))
        expected(describe(Tok::Colon)).note(diag::MapEntry);
      Items.push_back(expression());
    }
    if (!isLost() && startsOperand(peek().Kind))
      Diags.report(afterPrevious(), diag::MissingAfter, ",", "this value")
          .fix(afterPrevious(), ",", diag::Add, ",");
    else if (!accept(Tok::Comma))
      break;
  }
  closeBracket(Closer, Open);
  return makeExpr(Is, since(Open.Loc), Items);
}

Expr *Parser::variable(Name Named) {
  Expr *Variable = makeExpr(Expr::Form::Variable, Named.Loc);
  Variable->Named = Named;
  return Variable;
}

// name-or-call := name | name arguments
Expr *Parser::nameOrCall() {
  const Name *Receiver = nullptr;
  if (cursor() >= 2 && previous().Kind == Tok::Dot && touchesPrevious())
    if (const Token Left = tokens()[cursor() - 2];
        isName(Left.Kind) && Left.Loc.End == previous().Loc.Begin)
      Receiver = Tree.Memory.make<Name>(Name{"", Left.Loc, text(Left)});
  const Name Named = name();
  if (isAlien() && at(Tok::LeftParen))
    fail(Named.Loc, diag::AlienLacks, "functions");
  Expr *Made = nullptr;
  if (at(Tok::LeftParen)) {
    const auto Level = nest();
    const SmallVector<Expr *> Arguments = arguments();
    Made = makeExpr(Expr::Form::Call, since(Named.Loc), Arguments);
    Made->Named = Named;
  } else {
    Made = variable(Named);
  }
  Made->Receiver = Receiver;
  return Made;
}

// arguments := "(" [expr {"," expr}] ")"
SmallVector<Expr *> Parser::arguments() {
  SmallVector<Expr *> List;
  const Token Open = peek();
  if (expect(Tok::LeftParen) && !at(Tok::RightParen))
    do
      List.push_back(expression());
    while (accept(Tok::Comma));
  closeBracket(Tok::RightParen, Open);
  return List;
}

/// The key is empty if there is no name.
Name Parser::name() {
  const Token Word = peek();
  if (!isLost() && isName(Word.Kind)) {
    reclassify(Word, syntax::TokenClass::Name);
    const StringRef Text = text(take());
    const bool Folds = !isAlien() && any_of(Text, isUpper);
    return {Folds ? Tree.Memory.copy(Text.lower()) : Text, Word.Loc, Text};
  }
  if (!isLost() && isReserved(Word.Kind, Tree.Spoken)) {
    fail(Word.Loc, diag::KeywordAsName, text(Word));
    Unclosed.Ends += take().Kind == Tok::End;
  } else if (at(Tok::Number) && isName(peek(1).Kind) &&
             Word.Loc.End == peek(1).Loc.Begin) {
    fail(Word.Loc.through(peek(1).Loc), diag::NameStartsWithDigit);
  }
  expected("a name");
  return {"", Word.Loc};
}

} // namespace lilac::script
