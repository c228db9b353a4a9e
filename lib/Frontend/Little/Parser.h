// Little's parser: recursive descent, one function for each rule.

#ifndef LILAC_LIB_FRONTEND_LITTLE_PARSER_H
#define LILAC_LIB_FRONTEND_LITTLE_PARSER_H

#include "Ast.h"

#include "llvm/ADT/SmallVector.h"

namespace lilac::little {

class Parser : ParserBase<Tok> {
public:
  Parser(const SourceFile &File, llvm::ArrayRef<Token> Tokens, Program &Tree,
         Diagnostics &Diags);

  /// Fills the tree with all that parses, so that it can be checked even after
  /// errors. Returns false if a limit was passed, and then it cannot.
  bool program();

private:
  using StmtList = llvm::SmallVector<Stmt *>;

  // ParseStatements.cpp
  void function();
  llvm::ArrayRef<Variable> parameters();
  Type type();
  Variable variable(Type Ty);
  BlockStmt *body(size_t HeaderStart);
  BlockStmt *blockFrom(Location Open);
  void statement(StmtList &Into);
  Stmt *compoundStatement();
  Stmt *nestedBody(size_t HeaderStart);
  Stmt *ifStatement();
  Stmt *whileStatement();
  Stmt *forStatement();
  void declaration(StmtList &Into);
  Stmt *simpleStatement();
  Stmt *assignmentOrExpression();
  llvm::SmallVector<Expr *> items();
  bool acceptAssign();
  bool acceptOnThisOrNextLine(Tok Kind);
  bool atStatementEnd() const;
  bool atFunction() const;

  // ParseExpressions.cpp
  Expr *condition();
  Expr *expression();
  Expr *binary(Binding Looser);
  bool atUnaryOperator() const;
  Expr *unary();
  Expr *power();
  Expr *primary();
  Expr *integer();
  Expr *name();
  Expr *nameOrAccess();
  Expr *bracketed(Location Array, bool IsSize);
  Expr *call();
  Expr *sizeOf();
  Expr *nestedExpression(Tok Open, Tok Close);
  Expr *makeBinary(const Token &Op, Expr *Left, Expr *Right);
  Expr *invalid();
  void recordExpression(const Expr &E);

  // Recovery.cpp
  void damage(Damage Level);
  void noteSkippedNames(size_t Start);
  void skipToFunction();
  void skipStatement(size_t Start, bool StopAtBrace);
  bool continuesOnNextLine() const;
  BlockStmt *bodyWithoutBrace(bool Reported);
  bool atOuterFunction() const;
  void unclosedBlock(Location Open);
  void missingExpression();
  void foreignAssignment(const Expr &Target);
  void foreignOperator();
  void furtherDimensions(Location Array, const Expr &First, bool IsSize);
  std::string asOperand(const Expr &E) const;
  void unknownStatement();
  Stmt *doWhile();
  void unexpectedInExpression(llvm::StringRef What);
  bool close(Tok Kind);

  /// An expression from `Start` to the last token taken.
  template <typename T>
  T *makeExpr(Location Start, llvm::ArrayRef<Expr *> Operands = {}) {
    T *E = Tree.Nodes.make<T>();
    E->Loc = E->Range = since(Start);
    E->Operands = Tree.Nodes.copy(Operands);
    for (const Expr *Operand : Operands)
      E->Height = std::max(E->Height, Operand->Height + 1);
    checkHeight(E->Height);
    if (Concrete)
      recordExpression(*E);
    return E;
  }

  template <typename T>
  T *makeStmt(Location Loc, llvm::ArrayRef<Expr *> Exprs,
              llvm::ArrayRef<Stmt *> Children = {}) {
    T *S = Tree.Nodes.make<T>();
    S->Loc = Loc;
    S->Exprs = Tree.Nodes.copy(Exprs);
    S->Children = Tree.Nodes.copy(Children);
    return S;
  }

  Program &Tree;
  Function *Current = nullptr;
  /// The column at which the current function starts.
  unsigned FunctionColumn = 0;
  /// How many more `}` than `{` the file has, less those accounted for.
  ptrdiff_t SurplusBraces = 0;
};

} // namespace lilac::little

#endif // LILAC_LIB_FRONTEND_LITTLE_PARSER_H
