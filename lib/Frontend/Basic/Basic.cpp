// Runs the passes of BASIC's front end.

#include "lilac/Frontend/Basic/Basic.h"

#include "Lowering.h"
#include "Parser.h"
#include "lilac/Frontend/Basic/Checker.h"
#include "lilac/Source/LanguageOptions.h"

using namespace llvm;

namespace lilac::basic {

bool parse(const SourceFile &File, Standard Std, Diagnostics &Diags,
           Tree &Into) {
  const std::vector<Token> Tokens = lex(File, Std, Diags);
  return Parser(File, Tokens, Std, Into, Diags).file();
}

/// Tells whether there is no error.
static bool parseAndCheck(const SourceFile &File, Standard Std,
                          Diagnostics &Diags, Tree &Into) {
  const unsigned ErrorsBefore = Diags.errorCount();
  if (!parse(File, Std, Diags, Into))
    return false;
  check(Into, Std, Diags);
  return Diags.errorCount() == ErrorsBefore;
}

std::unique_ptr<core::Module> compile(const SourceFile &File,
                                      const LanguageOptions &Options,
                                      Diagnostics &Diags) {
  if (Tree Parsed; parseAndCheck(File, Options.Std, Diags, Parsed))
    return lower(File, Parsed, Options);
  if (Options.Std == Standard::Hopper2)
    adviseHopper3(File, Diags, [&](Diagnostics &Remaining) {
      Tree Parsed;
      parseAndCheck(File, Standard::Hopper3, Remaining, Parsed);
    });
  return nullptr;
}

void dumpTokens(const SourceFile &File, const LanguageOptions &Options,
                Diagnostics &Diags, raw_ostream &OS) {
  printTokens(File, lex(File, Options.Std, Diags), OS);
}

void dumpAst(const SourceFile &File, const LanguageOptions &Options,
             Diagnostics &Diags, raw_ostream &OS) {
  const unsigned ErrorsBefore = Diags.errorCount();
  Tree Parsed;
  if (parse(File, Options.Std, Diags, Parsed) &&
      Diags.errorCount() == ErrorsBefore)
    printAst(File, Parsed, OS);
}

} // namespace lilac::basic
