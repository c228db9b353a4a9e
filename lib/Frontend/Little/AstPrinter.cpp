// Prints the syntax tree for `--emit=ast`.

#include "Ast.h"
#include "lilac/Syntax/Dumps.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {
namespace {

std::string label(const Variable &Var) {
  return (spelling(Var.Ty) + " " + Var.Name).str();
}

std::string label(const Stmt &S) {
  switch (S.Is) {
  case Stmt::Kind::Block:
    return "block";
  case Stmt::Kind::Declare:
    return "declare " + label(cast<DeclareStmt>(S).Var);
  case Stmt::Kind::Assign:
    return "assign";
  case Stmt::Kind::If:
    return "if";
  case Stmt::Kind::While:
    return "while";
  case Stmt::Kind::For:
    return "for " + cast<ForStmt>(S).Own.Name.str();
  case Stmt::Kind::Print:
    return "print";
  case Stmt::Kind::Abort:
    return "abort";
  case Stmt::Kind::Return:
    return "return";
  case Stmt::Kind::Evaluate:
    return "evaluate";
  }
  llvm_unreachable("unknown statement");
}

class AstPrinter : TreePrinter {
public:
  using TreePrinter::TreePrinter;

  void print(const Function &F) {
    line(0, ("function " + spelling(F.Result) + " " + F.Name).str(), F.Loc);
    for (const Variable &Parameter : F.Parameters)
      line(1, "parameter " + label(Parameter), Parameter.Loc);
    print(*F.Body, 1);
  }

private:
  void print(const Stmt &S, unsigned Depth) {
    line(Depth, label(S), S.Loc);
    // Alternately, so that each condition of an `if` comes before its body.
    for (const auto &[E, Child] : zip_longest(S.Exprs, S.Children)) {
      if (E)
        print(**E, Depth + 1);
      if (Child)
        print(**Child, Depth + 1);
    }
  }

  void print(const Expr &E, unsigned Depth) {
    line(Depth, expressionLabel(E), E.Loc);
    for (const Expr *Operand : E.Operands)
      print(*Operand, Depth + 1);
  }

  std::string expressionLabel(const Expr &E) const {
    switch (E.Is) {
    case Expr::Kind::Invalid:
      return "invalid";
    case Expr::Kind::Integer:
      return (cast<IntegerExpr>(E).Negative ? "integer -" : "integer ") +
             cast<IntegerExpr>(E).Digits.str();
    case Expr::Kind::Boolean:
      return "boolean " + File.text(E.Loc).str();
    case Expr::Kind::String:
      return "string " + File.text(E.Loc).str();
    case Expr::Kind::Name:
      return "name " + cast<NameExpr>(E).Name.str();
    case Expr::Kind::Index:
      return "index";
    case Expr::Kind::Call:
      return "call " + cast<CallExpr>(E).Name.str();
    case Expr::Kind::SizeOf:
      return "sizeof";
    case Expr::Kind::Input:
      return "input";
    case Expr::Kind::Unary:
      return "unary " + File.text(E.Loc).str();
    case Expr::Kind::Binary:
      return "binary " + File.text(E.Loc).str();
    case Expr::Kind::Choice:
      return "choice";
    }
    llvm_unreachable("unknown expression");
  }
};

} // namespace

void printAst(const SourceFile &File, const Program &Tree, raw_ostream &OS) {
  for (const Function *F : Tree.Functions)
    AstPrinter(File, OS).print(*F);
}

} // namespace lilac::little
