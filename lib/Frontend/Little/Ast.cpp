// Questions about the syntax tree that several passes ask.

#include "Ast.h"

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

std::optional<int64_t> IntegerExpr::value() const {
  constexpr uint64_t Max = std::numeric_limits<int64_t>::max();
  uint64_t Magnitude = 0;
  if (Digits.getAsInteger(10, Magnitude) ||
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

bool canComplete(const Stmt &S) {
  auto Completes = [](const Stmt *Child) { return canComplete(*Child); };
  if (isa<BlockStmt>(S))
    return all_of(S.Children, Completes);
  if (const auto *If = dyn_cast<IfStmt>(&S))
    return !If->otherwise() || any_of(S.Children, Completes);
  if (const auto *While = dyn_cast<WhileStmt>(&S)) {
    const auto *Constant = dyn_cast<BooleanExpr>(&While->condition());
    return !Constant || !Constant->Value;
  }
  return !isa<ReturnStmt, AbortStmt>(S);
}

} // namespace lilac::little
