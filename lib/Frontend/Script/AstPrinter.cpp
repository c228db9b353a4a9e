// Prints the syntax tree for `--emit=ast`.

#include "Passes.h"

#include "lilac/Syntax/Dumps.h"

#include <array>

using namespace llvm;

namespace lilac::script {
namespace {

class AstPrinter : TreePrinter {
public:
  using TreePrinter::TreePrinter;

  void function(const Function &F) {
    line(0, "function " + F.Named.Key, F.Named.Loc);
    for (const Name &Parameter : F.Parameters)
      line(1, "parameter " + Parameter.Key, Parameter.Loc);
    block(1, F.Body);
  }

  void block(unsigned Depth, Block Body) {
    for (const Stmt *S : Body)
      statement(Depth, *S);
  }

private:
  void statement(unsigned Depth, const Stmt &S) {
    static constexpr std::array Labels = {
        "set ",    "print", "read ",  "evaluate", "if",
        "while",   "for ",  "return", "block",    "set-element",
        "for-in ", "try",   "break",  "continue"};
    const bool IsTry = S.Is == Stmt::Form::Try;
    line(Depth, Labels[static_cast<size_t>(S.Is)] + (IsTry ? "" : S.Target.Key),
         S.Loc);
    for (const Expr *Value : S.Values)
      expression(Depth + 1, *Value);
    for (const Branch &Arm : S.Branches) {
      line(Depth + 1, "branch", Arm.Condition->Loc);
      expression(Depth + 2, *Arm.Condition);
      block(Depth + 2, Arm.Body);
    }
    if (S.Is == Stmt::Form::If && !S.Body.empty())
      line(++Depth, "else", S.Body.front()->Loc);
    block(Depth + 1, S.Body);
    if (IsTry) {
      line(Depth + 1,
           S.Target.Key.empty() ? "catch" : "catch " + S.Target.Key.str(),
           S.Target.Loc);
      block(Depth + 2, S.Handler);
    }
  }

  std::string label(const Expr &E) const {
    switch (E.Is) {
    case Expr::Form::Number:
      return ("number " + File.text(E.Loc)).str();
    case Expr::Form::String:
      return ("string " + File.text(E.Loc)).str();
    case Expr::Form::Variable:
      return ("variable " + E.Named.Key).str();
    case Expr::Form::Index:
      return "index";
    case Expr::Form::Call:
      return ("call " + E.Named.Key).str();
    case Expr::Form::Unary:
      return ("unary " + spelling(E.Op)).str();
    case Expr::Form::Binary:
      return ("binary " + spelling(E.Op)).str();
    case Expr::Form::Choice:
      return "choice";
    case Expr::Form::List:
      return "list";
    case Expr::Form::Map:
      return "map";
    }
    llvm_unreachable("unknown expression");
  }

  void expression(unsigned Depth, const Expr &E) {
    line(Depth, label(E), E.Loc);
    for (const Expr *Operand : E.Operands)
      expression(Depth + 1, *Operand);
  }
};

} // namespace

void printAst(const SourceFile &File, const Program &Parsed, raw_ostream &OS) {
  AstPrinter Printer(File, OS);
  for (const Function *F : Parsed.Functions)
    Printer.function(*F);
  Printer.block(0, Parsed.Body);
}

} // namespace lilac::script
