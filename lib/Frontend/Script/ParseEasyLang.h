// EasyLang's parser.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_PARSEEASYLANG_H
#define LILAC_LIB_FRONTEND_SCRIPT_PARSEEASYLANG_H

#include "Parser.h"

namespace lilac::script {

class EasyLangParser final : public Parser {
public:
  using Parser::Parser;

private:
  // ParseEasyLang.cpp
  bool atPrefix(Tok Word) const;
  bool atHeader(Tok Word, Tok Third) const;
  bool atThreePartFor() const;
  bool atNot() const override {
    return atPrefix(Tok::Not) && startsOperand(peek(1).Kind);
  }
  bool finishNumber() override;

  Stmt *statement() override;
  Stmt *simpleStatement();
  bool acceptForeignAssignment();
  Stmt *loopJump();
  Stmt *setStatement();
  Stmt *printStatement();
  Stmt *readStatement();
  void skipStatement();
  void expectWord(Tok Word, llvm::ArrayRef<llvm::StringRef> Foreign);

  // ParseEasyLangBlocks.cpp
  Stmt *ifStatement();
  Stmt *whileStatement();
  Stmt *forStatement();
  Block loopBody(const Opener &Open, Tok Word);
  Stmt *tryStatement();
  void function();
  bool skipTo(Tok Word);
  void openBody(Opener &Open, Tok Word);
  Block body(Opener Open, Tok Word);

  const llvm::SmallSet<Tok, 8> &Variables = Tree.Own.Variables;
  bool InLoop = false;
  bool InForHeader = false;
  bool InFunction = false;
  bool InBlock = false;
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_PARSEEASYLANG_H
