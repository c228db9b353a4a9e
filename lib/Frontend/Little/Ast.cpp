// Questions about the syntax tree that several passes ask.

#include "Ast.h"

#include "lilac/Syntax/Scanner.h"

#include "llvm/ADT/STLExtras.h"

#include <limits>

using namespace llvm;

namespace lilac::little {

StringRef describe(Type Ty) {
  switch (Ty) {
  case Type::Invalid:
    return "invalid";
  case Type::Void:
    return "void";
  case Type::Int:
    return "an int";
  case Type::Bool:
    return "a bool";
  case Type::Array:
    return "an array";
  }
  llvm_unreachable("unknown type");
}

StringRef spelling(Type Ty) {
  const auto [First, Second] = describe(Ty).split(' ');
  return Second.empty() ? First : Second;
}

ArrayRef<BuiltinInfo> builtins() {
  static constexpr BuiltinInfo Table[] = {
#define BUILTIN(Name, Spelling, Parameters, Result, PublishedWay)              \
  {Builtin::Name, Spelling, Parameters, Type::Result, PublishedWay},
#include "Builtins.def"
  };
  return Table;
}

std::string IntegerExpr::numeral() const {
  std::string Text = Negative ? "-" : "";
  if (isCharacter())
    return Text +
           std::to_string(stringValue(Digits, Escapes::Character).front());
  copy_if(Digits, std::back_inserter(Text), [](char C) { return C != '_'; });
  return Text;
}

std::optional<int64_t> IntegerExpr::value() const {
  constexpr uint64_t Max = std::numeric_limits<int64_t>::max();
  uint64_t Magnitude = 0;
  const std::string Text = numeral();
  if (StringRef(Text)
          .drop_front(Negative + (isHexadecimal() ? 2 : 0))
          .getAsInteger(isHexadecimal() ? 16 : 10, Magnitude) ||
      Magnitude > (Negative ? Max + 1 : Max))
    return std::nullopt;
  return static_cast<int64_t>(Negative ? 0 - Magnitude : Magnitude);
}

Binding binding(Tok Op) {
  switch (Op) {
  case Tok::BarBar:
    return Binding::Or;
  case Tok::AmpAmp:
    return Binding::And;
  case Tok::Bar:
    return Binding::BitOr;
  case Tok::Amp:
    return Binding::BitAnd;
  case Tok::Less:
  case Tok::LessEqual:
  case Tok::Greater:
  case Tok::GreaterEqual:
  case Tok::EqualEqual:
  case Tok::BangEqual:
    return Binding::Comparison;
  case Tok::LessLess:
  case Tok::GreaterGreater:
    return Binding::Shift;
  case Tok::Plus:
  case Tok::Minus:
    return Binding::Sum;
  case Tok::Star:
  case Tok::Slash:
  case Tok::Percent:
    return Binding::Product;
  default:
    return Binding::None;
  }
}

void walk(const Stmt &Root, function_ref<void(const Stmt &)> Visit) {
  Visit(Root);
  for (const Stmt *Child : Root.Children)
    walk(*Child, Visit);
}

bool holdsJump(const Stmt &Body, LoopJump Jump) {
  if (const auto *Evaluate = dyn_cast<EvaluateStmt>(&Body))
    return Evaluate->Jump == Jump;
  return !isa<WhileStmt, ForStmt>(Body) &&
         any_of(Body.Children,
                [&](const Stmt *Child) { return holdsJump(*Child, Jump); });
}

bool canComplete(const Stmt &S) {
  auto Completes = [](const Stmt *Child) { return canComplete(*Child); };
  if (isa<BlockStmt>(S))
    return all_of(S.Children, Completes);
  if (const auto *If = dyn_cast<IfStmt>(&S))
    return !If->otherwise() || any_of(S.Children, Completes);
  if (const auto *While = dyn_cast<WhileStmt>(&S)) {
    const auto *Constant = dyn_cast<BooleanExpr>(&While->condition());
    return !Constant || !Constant->Value ||
           holdsJump(While->body(), LoopJump::Break);
  }
  return !isa<ReturnStmt, AbortStmt>(S);
}

} // namespace lilac::little
