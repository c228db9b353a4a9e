// Parses what stands only at the top level: functions, `BEGIN` and commands.

#include "Parser.h"

using namespace llvm;

namespace lilac::basic {

// item := function | main-block | command | statement
Item Parser::item() {
  Item Result;
  if (at(Tok::Func)) {
    Result.Is = Item::Form::Function;
    Result.Func = function();
  } else if (at(Tok::Begin)) {
    Result.Is = Item::Form::Main;
    Result.Func = mainBlock();
  } else if (const CommandInfo *Order = atCommand()) {
    keyword();
    Result.Is = Item::Form::Command;
    Result.Order = Order;
    Result.Argument = commandArgument(*Order);
  } else {
    Result.Statement = statement();
    if (Result.Statement && Result.Statement->Is == Stmt::Form::Declarations)
      Result.Is = Item::Form::Declaration;
  }
  return Result;
}

const CommandInfo *Parser::atCommand() const {
  const bool IsCommand =
      (at(Tok::Command) && peek(1).Kind != Tok::Equal) || atFreeWord();
  return IsCommand ? findCommand(text(peek())) : nullptr;
}

// command := word [ number | name | string ]
StringRef Parser::commandArgument(const CommandInfo &Order) {
  using Takes = CommandInfo::Takes;
  switch (Order.Argument) {
  case Takes::Nothing:
    return {};
  case Takes::OptionalNumber:
    return at(Tok::Number) ? text(take()) : "";
  case Takes::OptionalName:
    return atFreeWord() || at(Tok::Begin) ? text(take()) : "";
  case Takes::Name:
    return text(name());
  case Takes::FileName:
    if (at(Tok::Text))
      return text(take()).drop_front().drop_back();
    if (at(Tok::Name) || at(Tok::Number) || isReserved(text(peek())))
      return text(keyword());
    expected("a file name");
    return {};
  }
  llvm_unreachable("unknown argument");
}

Symbol Parser::symbolNamed(StringRef Name, Location Loc) {
  Symbol Sym;
  Sym.Name = Name;
  Sym.Loc = Loc;
  return Sym;
}

// function := "FUNC" name "(" [ name { "," name } ] ")" block "ENDFUNC"
Function *Parser::function() {
  const size_t First = cursor();
  open(take(), Tok::EndFunc);
  auto *F = Out.Nodes.make<Function>();
  const Token Name = name();
  F->Sym = symbolNamed(text(Name), Name.Loc);
  F->Sym.Func = F;
  SmallVector<Symbol *> Parameters;
  if (expect(Tok::LeftParen) && !at(Tok::RightParen)) {
    do {
      if (const Location Loc = peek().Loc;
          peek(1).Kind == Tok::Name && typeName())
        Diags.report(Loc, diag::TypedParameter);
      const Token Word = name();
      Parameters.push_back(
          Out.Nodes.make<Symbol>(symbolNamed(text(Word), Word.Loc)));
      Parameters.back()->IsParameter = true;
    } while (accept(Tok::Comma));
  }
  F->IsMalformed = !expect(Tok::RightParen);
  if (F->IsMalformed)
    recover(First);
  else
    F->Parameters = Out.Nodes.copy<Symbol *>(Parameters);
  F->Body = block();
  close();
  record(syntax::NodeKind::Function, tokens()[First].Loc);
  return F;
}

// main-block := "BEGIN" block "END"
Function *Parser::mainBlock() {
  auto *F = Out.Nodes.make<Function>();
  F->Sym = symbolNamed("BEGIN", peek().Loc);
  open(take(), Tok::End);
  F->Body = block();
  close();
  return F;
}

} // namespace lilac::basic
