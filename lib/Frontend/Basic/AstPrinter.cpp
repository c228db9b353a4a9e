// Prints the syntax tree for `--emit=ast`.

#include "lilac/Frontend/Basic/Ast.h"
#include "lilac/Syntax/Dumps.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::basic {
namespace {

std::string label(const Stmt &S) {
  static constexpr std::array Names{
      "declarations", "declare",  "assign", "evaluate", "print",
      "input",        "if",       "while",  "do",       "for",
      "break",        "continue", "return", "cls"};
  std::string Label = Names[static_cast<size_t>(S.Is)];
  if (S.Is != Stmt::Form::Declare)
    return Label;
  if (S.Sym->IsConstant)
    Label += " CONST";
  if (!S.Sym->IsUntyped)
    Label += " " + spelling(S.Sym->Ty).str();
  return Label + " " + S.Sym->Name.str() + (S.Sym->IsArray ? "[]" : "");
}

class Printer : TreePrinter {
public:
  using TreePrinter::TreePrinter;

  void item(const Item &I) {
    if (I.Statement) {
      statement(*I.Statement, 0);
    } else if (I.Order) {
      const std::string Label = (I.Order->Name + " " + I.Argument).str();
      line(0, "command " + StringRef(Label).rtrim(), I.Range);
    } else {
      line(0,
           I.Is == Item::Form::Main ? "begin"
                                    : "function " + I.Func->Sym.Name.str(),
           I.Func->Sym.Loc);
      for (const Symbol *Parameter : I.Func->Parameters)
        line(1, "parameter " + Parameter->Name, Parameter->Loc);
      block(I.Func->Body, 1);
    }
  }

private:
  void block(Block Body, unsigned Depth) {
    for (const Stmt *S : Body)
      statement(*S, Depth);
  }

  void statement(const Stmt &S, unsigned Depth) {
    line(Depth, label(S), S.Loc);
    const bool TestsLast = S.Is == Stmt::Form::Do;
    if (TestsLast)
      block(S.Body, Depth + 1);
    for (const Expr *E : S.Exprs)
      expression(*E, Depth + 1);
    if (!TestsLast)
      block(S.Body, Depth + 1);
    if (!S.Else.empty())
      line(Depth, "else", S.Else.front()->Loc);
    block(S.Else, Depth + 1);
  }

  void expression(const Expr &E, unsigned Depth) {
    line(Depth, labelOf(E), E.Loc);
    for (const Expr *Operand : E.Operands)
      expression(*Operand, Depth + 1);
  }

  std::string labelOf(const Expr &E) const {
    switch (E.Is) {
    case Expr::Form::Literal:
      if (E.Op == Tok::Text)
        return E.Text == "\n" ? "newline" : "\"" + E.Text.str() + "\"";
      return E.Op == Tok::Number ? itostr(E.Number) : File.text(E.Loc).str();
    case Expr::Form::Name:
      return "name " + E.Text.str();
    case Expr::Form::Call:
      return "call " + E.Text.str();
    case Expr::Form::Index:
      return "index";
    default:
      return spelling(E.Op).str();
    }
  }
};

} // namespace

void printAst(const SourceFile &File, const Tree &Parsed, raw_ostream &OS) {
  Printer Out(File, OS);
  for (const Item &I : Parsed.Items)
    Out.item(I);
}

} // namespace lilac::basic
