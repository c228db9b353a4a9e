// What the parsers of EasyLang and alien share: expressions, blocks, and the
// making of nodes. Each language adds its statements.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_PARSER_H
#define LILAC_LIB_FRONTEND_SCRIPT_PARSER_H

#include "Ast.h"
#include "Lexer.h"

#include "llvm/ADT/SmallVector.h"

namespace lilac::script {

class Parser : protected ParserBase<Tok> {
public:
  Parser(const SourceFile &File, llvm::ArrayRef<Token> Tokens, Program &Tree,
         Diagnostics &Diags)
      : ParserBase(File, Tokens, Diags, Tree.Concrete), Tree(Tree),
        Unclosed(Tokens, Tree.Spoken) {}
  virtual ~Parser() = default;

  /// Fills the tree with all that parses, so that it can be checked even after
  /// errors. Returns false if a limit was passed, and then it cannot.
  bool program();

protected:
  using StmtList = llvm::SmallVector<Stmt *>;

  /// The start of a block.
  struct Opener {
    Token Word;      ///< The first token of its statement.
    unsigned Indent; ///< Of the line that has `Word`.
    Tok Closer;
    bool TakesElse = false;
    bool TakesCatch = false;
    /// Whether its header was wrong in a way that leaves the closer in doubt.
    bool IsGuessed = false;
  };

  /// Takes at least one token, and is not lost afterwards. May return null.
  virtual Stmt *statement() = 0;
  /// Whether the current token is the operator `not`.
  virtual bool atNot() const { return false; }
  /// Called after the digits of a number. Tells whether it took a dot.
  virtual bool finishNumber() { return false; }

  // ParseBlocks.cpp
  Opener opener(Tok Closer) const { return {peek(), Indent, Closer}; }
  Block block(const Opener &Open);
  void closeBlock(const Opener &Open);
  void skipGuessedBlock(Opener Open);
  bool startsLine() const;
  Location afterPrevious() const {
    return {previous().Loc.End, previous().Loc.End};
  }
  Diagnostic &reportMissing(Tok Kind, llvm::StringRef After);
  bool atHiddenDivision() const;
  bool acceptUpdate(const char *Format);
  Stmt *makeStmt(Stmt::Form Is, Location Loc,
                 llvm::ArrayRef<Expr *> Values = {}, Block Body = {},
                 llvm::ArrayRef<Branch> Branches = {});
  Stmt *makeStmt(Stmt::Form Is, Location Loc, Name Target,
                 llvm::ArrayRef<Expr *> Values = {}, Block Body = {});

  // ParseExpressions.cpp
  Expr *expression();
  /// The condition of an `if` or a `while`.
  Expr *test();
  llvm::SmallVector<Expr *> arguments();
  Name name();
  void closeBracket(Tok Closer, const Token &Open);
  bool touchesPrevious() const {
    return previous().Loc.End == peek().Loc.Begin;
  }
  bool adviseOnGap(Diagnostic &D);
  bool isName(Tok Kind) const { return script::isName(Kind, Tree.Spoken); }
  bool startsOperand(Tok Kind) const;
  Expr *indexes(Expr *Base, Location Start);
  Expr *variable(Name Named);
  void severalItems(const Expr &First);

  Program &Tree;
  /// The blocks that lack a closer, less those already reported.
  Balance Unclosed;

private:
  bool isAlien() const { return Tree.Spoken == Dialect::Alien; }
  bool atCloser() const;
  bool endsBlock(const Opener &Open, bool IsIndented);
  void nextStatement(StmtList &Into);
  void strayCloser();

  Tok infixKind() const;
  Expr *binary(unsigned Looser);
  Expr *unary();
  Expr *primary();
  Expr *atom();
  Expr *nameOrCall();
  Expr *literal(Expr::Form Is, Tok Closer);
  Expr *nested(Tok Closer);
  Expr *makeExpr(Expr::Form Is, Location Loc,
                 llvm::ArrayRef<Expr *> Operands = {}, Operator Op = {});

  /// The column of the last statement that started a line.
  unsigned Indent = 1;
  bool InCondition = false;
};

bool parseEasyLang(const SourceFile &File, llvm::ArrayRef<Token> Tokens,
                   Program &Tree, Diagnostics &Diags);
bool parseAlien(const SourceFile &File, llvm::ArrayRef<Token> Tokens,
                Program &Tree, Diagnostics &Diags);

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_PARSER_H
