// The tables of built-in functions, commands and operators.

#include "lilac/Frontend/Basic/Ast.h"

using namespace llvm;

namespace lilac::basic {

static constexpr std::array Builtins{
#define BUILTIN(Name, Spelling, IsReserved, Result, ...)                       \
  BuiltinInfo{Builtin::Name, Spelling, IsReserved, Kind::Result, {__VA_ARGS__}},
#include "lilac/Frontend/Basic/Builtins.def"
};

static constexpr std::array Commands{
#define COMMAND(Name, Spelling, IsReserved, Argument)                          \
  CommandInfo{Command::Name, Spelling, IsReserved,                             \
              CommandInfo::Takes::Argument},
#include "lilac/Frontend/Basic/Commands.def"
};

template <typename InfoT>
static const InfoT *findNamed(ArrayRef<InfoT> Table, StringRef Word) {
  for (const InfoT &Info : Table)
    if (Word.equals_insensitive(Info.Name))
      return &Info;
  return nullptr;
}

ArrayRef<BuiltinInfo> builtins() { return Builtins; }

const BuiltinInfo *findBuiltin(StringRef Word) {
  return findNamed<BuiltinInfo>(Builtins, Word);
}

const CommandInfo *findCommand(StringRef Word) {
  return findNamed<CommandInfo>(Commands, Word);
}

bool isComparison(Tok Operator) {
  return is_contained({Tok::Equal, Tok::NotEqual, Tok::Less, Tok::LessEqual,
                       Tok::Greater, Tok::GreaterEqual},
                      Operator);
}

namespace {
struct Signature {
  SmallVector<KindSet, 4> Groups;
  StringRef Description;
};
} // namespace

static Signature signatureOf(Tok Operator) {
  switch (Operator) {
  case Tok::Plus:
    return {{Numbers, Texts}, "two numbers, or STRINGs and CHARs"};
  case Tok::Amp:
  case Tok::Bar:
    return {{Numbers, Bits}, "two numbers or two BITs"};
  case Tok::And:
  case Tok::Or:
    return {{Bits}, "two BITs"};
  case Tok::Equal:
  case Tok::NotEqual:
    return {{Numbers, Bits, Chars, Strings}, "two values of one kind"};
  default:
    if (isComparison(Operator))
      return {{Numbers, Chars, Strings},
              "two numbers, two CHARs or two STRINGs"};
    return {{Numbers}, "two numbers"};
  }
}

SmallVector<KindSet, 4> operandGroups(Tok Operator) {
  return signatureOf(Operator).Groups;
}

StringRef describeOperands(Tok Operator) {
  return signatureOf(Operator).Description;
}

KindSet resultOf(Tok Operator, KindSet Group) {
  if (isComparison(Operator))
    return Bits;
  return Group == Texts ? Strings : Group;
}

Kind Expr::literalKind() const {
  switch (Op) {
  case Tok::Number:
    return Kind::Number;
  case Tok::Character:
    return Kind::Char;
  case Tok::Text:
    return Kind::String;
  default:
    return Kind::Bit;
  }
}

static void forEachPart(const Expr &E, function_ref<void(const Expr &)> Visit) {
  Visit(E);
  for (const Expr *Operand : E.Operands)
    forEachPart(*Operand, Visit);
}

void forEachExpr(ArrayRef<const Stmt *> Body,
                 function_ref<void(const Expr &)> Visit) {
  for (const Stmt *S : Body) {
    for (const Expr *E : S->Exprs)
      forEachPart(*E, Visit);
    forEachExpr(S->Body, Visit);
    forEachExpr(S->Else, Visit);
  }
}

SmallVector<ArrayRef<Item>> Tree::programs() const {
  SmallVector<ArrayRef<Item>> Programs;
  ArrayRef<Item> Rest = Items;
  while (true) {
    Programs.push_back(
        Rest.take_until([](const Item &I) { return I.is(Command::New); }));
    if (Programs.back().size() == Rest.size())
      return Programs;
    Rest = Rest.drop_front(Programs.back().size() + 1);
  }
}

} // namespace lilac::basic
