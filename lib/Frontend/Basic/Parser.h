// BASIC's parser: one function for each rule of the grammar.
//
// A statement with a syntax error is dropped, and parsing goes on at the next.
// When a block's closing word is not where it should be, the count of opening
// and closing words in the whole file tells a missing one from a surplus one.

#ifndef LILAC_LIB_FRONTEND_BASIC_PARSER_H
#define LILAC_LIB_FRONTEND_BASIC_PARSER_H

#include "lilac/Frontend/Basic/Ast.h"

#include "llvm/ADT/DenseMap.h"

namespace lilac::basic {

class Parser : ParserBase<Tok> {
public:
  Parser(const SourceFile &File, llvm::ArrayRef<Token> Tokens, Standard Std,
         Tree &Into, Diagnostics &Diags);

  /// Appends the items to the tree. Returns false if it is not fit to be
  /// checked, because its blocks are in doubt or a limit was passed.
  bool file();

private:
  struct OpenBlock {
    Token Opener;
    Tok Closer;
    /// An `IF` that lacks its `ENDIF`, and is taken to end with its line.
    bool EndsWithLine = false;
  };

  // ParseItems.cpp
  Item item();
  const CommandInfo *atCommand() const;
  llvm::StringRef commandArgument(const CommandInfo &Order);
  Function *function();
  Function *mainBlock();
  static Symbol symbolNamed(llvm::StringRef Name, Location Loc);

  // ParseStatements.cpp
  Stmt *statement();
  Stmt *wordStatement();
  Stmt *assignmentOrCall();
  Expr *target();
  std::optional<Type> typeName();
  Stmt *declarations();
  Stmt *declarator(Symbol Model);
  Stmt *printStatement();
  Stmt *inputStatement();
  Stmt *ifStatement();
  Stmt *ifArms(const Token &Start);
  Stmt *whileStatement();
  Stmt *doStatement();
  Stmt *forStatement();
  void nextName(const Expr &Counter);
  Token name();
  /// Takes a word that is free as a name, but is none here.
  Token keyword();
  Stmt *makeStmt(Stmt::Form Is, Location Loc,
                 llvm::ArrayRef<Expr *> Exprs = {});

  // ParseBlocks.cpp
  Block block();
  void open(const Token &Opener, Tok Closer);
  bool close();
  bool endsBlock();
  void skipSeparators();
  void wrongCloser(const OpenBlock &Inner);
  void strayCloser();
  bool atStatementEnd() const;
  bool atWord(llvm::StringRef Word) const;
  bool atFreeWord() const;
  bool atElseIf() const;
  bool lineHas(Tok Kind) const;
  void endStatement(size_t First);
  void recover(size_t First, Tok Stop = Tok::Newline);
  void foreignStatement();

  // ParseExpressions.cpp
  Expr *expression();
  Expr *binary(unsigned Weakest);
  Expr *negation();
  Expr *unary();
  Expr *postfix();
  Expr *primary();
  Expr *number(Location Start, bool IsNegative);
  Expr *nameOrCall();
  llvm::StringRef unquoted(const Token &Literal);
  Expr *stringLiteral(Location Loc, llvm::StringRef Bytes);
  Expr *makeExpr(Expr::Form Is, const Token &At, Location Start,
                 llvm::ArrayRef<Expr *> Operands = {});

  Standard Std;
  Tree &Out;
  llvm::SmallVector<OpenBlock> Open;
  /// For each closing word, how many more there are than blocks to close.
  llvm::SmallDenseMap<Tok, int, 8> Surplus;
  bool BlocksInDoubt = false;
  /// Where the last statement with an error begins and ends among the tokens.
  std::pair<size_t, size_t> LastFailure;
  bool MissingNextIsReported = false;
  bool SawLineNumber = false;
};

} // namespace lilac::basic

#endif // LILAC_LIB_FRONTEND_BASIC_PARSER_H
