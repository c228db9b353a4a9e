// Runs the passes of BASIC's front end.

#include "lilac/Frontend/Basic/Basic.h"

#include "Lowering.h"
#include "Parser.h"
#include "lilac/Frontend/Basic/Checker.h"
#include "lilac/Source/LanguageOptions.h"

using namespace llvm;

namespace lilac::basic {

bool parse(const SourceFile &File, Diagnostics &Diags, Tree &Into) {
  const std::vector<Token> Tokens = lex(File, Diags);
  return Parser(File, Tokens, Into, Diags).file();
}

std::unique_ptr<core::Module> compile(const SourceFile &File,
                                      const LanguageOptions &Options,
                                      Diagnostics &Diags) {
  const unsigned ErrorsBefore = Diags.errorCount();
  Tree Parsed;
  if (!parse(File, Diags, Parsed))
    return nullptr;
  check(Parsed, Diags);
  if (Diags.errorCount() != ErrorsBefore)
    return nullptr;
  return lower(File, Parsed, Options);
}

void dumpTokens(const SourceFile &File, const LanguageOptions & /*Options*/,
                Diagnostics &Diags, raw_ostream &OS) {
  printTokens(File, lex(File, Diags), OS);
}

void dumpAst(const SourceFile &File, const LanguageOptions & /*Options*/,
             Diagnostics &Diags, raw_ostream &OS) {
  const unsigned ErrorsBefore = Diags.errorCount();
  Tree Parsed;
  if (parse(File, Diags, Parsed) && Diags.errorCount() == ErrorsBefore)
    printAst(File, Parsed, OS);
}

} // namespace lilac::basic
