// The parser of Core's text: one function for each rule of the grammar.

#ifndef LILAC_LIB_CORE_TEXTPARSER_H
#define LILAC_LIB_CORE_TEXTPARSER_H

#include "Lexer.h"
#include "Spellings.h"

#include "lilac/Core/Parser.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"

namespace lilac::core {

/// Stops at the first fault: from then on it sees only the end of the text, so
/// each rule ends soon, with a result that is thrown away.
class TextParser {
public:
  TextParser(const SourceFile &File, Sources &Files, Diagnostics &Diags);
  std::unique_ptr<Module> run();

private:
  // ParseModule.cpp
  void findPlaces();
  void inlinedCall();
  uint32_t context();
  void moduleFlags();
  void kind();
  void variable(bool IsGlobal);
  void effects(FunctionEffects &Found);
  Function *functionNamed(Token Name);
  void function();
  void finish();

  // ParseOperations.cpp
  void mnemonic(Op &O);
  void operands(Op &O);
  void attributes(Op &O);
  Op *operation();
  Region region();

  // ParseValues.cpp
  llvm::StringRef nameOf(Token Name);
  llvm::StringRef string();
  Type type();
  Range range(Range Limits);
  Location place();
  void facts(Value &V);
  Value *definition(Op *Def);
  Value *constant(Token Literal, Type Ty);
  Value *operand();

  Token peek() const { return Failed ? Tokens.back() : Tokens[Next]; }
  bool at(Tok Kind) const { return peek().Kind == Kind; }
  Token take() { return at(Tok::End) ? peek() : Tokens[Next++]; }
  bool accept(llvm::StringRef Text) {
    return peek().Text == Text && (take(), true);
  }
  void expect(llvm::StringRef Text);
  Token expect(Tok Kind, llvm::StringRef What);
  void failExpecting(llvm::StringRef What);
  Location locate(Token T) const {
    return File.location(T.Text.begin() - File.text().begin(), T.Text.size());
  }
  template <typename... Ts>
  Diagnostic &fail(Token At, diag::Id Which, const Ts &...Args) {
    return std::exchange(Failed, true)
               ? Diags.discard()
               : Diags.report(locate(At), Which, Args...);
  }
  /// What a word of a table means. Without one, this fails and gives any entry.
  template <typename Table>
  auto lookUp(const Table &Words, llvm::StringRef Text, Token At,
              llvm::StringRef What) {
    for (const auto &Entry : Words)
      if (Entry.Text == Text)
        return Entry.Meaning;
    fail(At, diag::UnknownInCore, What, Text);
    return Words[0].Meaning;
  }

  const SourceFile &File;
  Sources &Files;
  Diagnostics &Diags;
  std::unique_ptr<Module> M = std::make_unique<Module>();
  std::vector<Token> Tokens;
  size_t Next = 0;
  bool Failed = false;

  /// Whether the text names a source. If not, each place is in the text itself.
  bool HasSource = false;
  llvm::StringMap<Location> Places;
  /// Each function, with its first mention.
  llvm::MapVector<llvm::StringRef, std::pair<Function *, Token>> Functions;
  std::vector<Function *> Defined;
  llvm::StringMap<Variable *> Globals;
  /// These four are of the current function.
  llvm::StringMap<Variable *> Locals;
  llvm::StringMap<Value *> ValuesByName;
  llvm::StringMap<Op *> Labels;
  std::vector<Op *> Enclosing;
  /// Where the text has each operation and each function, for the verifier.
  llvm::DenseMap<const void *, Token> Written;
};

} // namespace lilac::core

#endif // LILAC_LIB_CORE_TEXTPARSER_H
