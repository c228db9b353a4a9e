// EasyLang's parser.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_PARSEEASYLANG_H
#define LILAC_LIB_FRONTEND_SCRIPT_PARSEEASYLANG_H

#include "Parser.h"

#include "llvm/ADT/SmallSet.h"

namespace lilac::script {

class EasyLangParser final : public Parser {
public:
  EasyLangParser(const SourceFile &File, llvm::ArrayRef<Token> Tokens,
                 Program &Tree, Diagnostics &Diags);

private:
  static bool isTerminator(Tok Kind) {
    return Kind == Tok::Newline || Kind == Tok::Dot || Kind == Tok::Semicolon;
  }

  static bool endsStatement(Tok Kind) {
    return isTerminator(Kind) ||
           llvm::is_contained({Tok::Else, Tok::ElseIf, Tok::End,
                               Tok::RightBrace, Tok::EndOfFile},
                              Kind);
  }

  // ParseEasyLang.cpp
  bool atPrefix(Tok Word) const;
  bool atHeader(Tok Word, Tok Third) const;
  bool atThreePartFor() const;
  bool atNot() const override {
    return atPrefix(Tok::Not) && startsOperand(peek(1).Kind);
  }
  void finishNumber() override;

  Stmt *statement() override;
  Stmt *simpleStatement();
  Stmt *setStatement();
  Stmt *printStatement();
  Stmt *readStatement();
  void skipStatement();
  void expectWord(Tok Word, llvm::ArrayRef<llvm::StringRef> Foreign);

  // ParseEasyLangBlocks.cpp
  Stmt *ifStatement();
  Stmt *whileStatement();
  Stmt *forStatement();
  void function();
  bool skipTo(Tok Word);
  void openBody(Opener &Open, Tok Word);
  Block body(Opener Open, Tok Word);

  /// The soft keywords that the program gives a value, and those that it
  /// defines as functions.
  llvm::SmallSet<Tok, 8> Variables, Functions;
  bool InForHeader = false;
  bool InFunction = false;
  bool InBlock = false;
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_PARSEEASYLANG_H
