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
  const bool IsFit = parse(File, Std, Diags, Into);
  const bool HasParsed = Diags.errorCount() == ErrorsBefore;
  if (IsFit)
    check(Into, Std, Diags);
  if (IsFit && Diags.wantsLints()) {
    lint(File, Into, Std, HasParsed, Diags);
    lintCommands(Into, Diags);
  }
  if (Into.Concrete)
    outline(Into, HasParsed);
  if (Diags.errorCount() == ErrorsBefore)
    return true;
  if (Std == Standard::Hopper2)
    adviseHopper3(File, Diags, [&](Diagnostics &Remaining) {
      Tree Again;
      parseAndCheck(File, Standard::Hopper3, Remaining, Again);
    });
  return false;
}

void analyse(const SourceFile &File, const LanguageOptions &Options,
             Diagnostics &Diags, syntax::Tree *Into) {
  Tree Parsed;
  Parsed.Concrete = Into;
  parseAndCheck(File, Options.Std, Diags, Parsed);
}

std::unique_ptr<core::Module> compile(const SourceFile &File,
                                      const LanguageOptions &Options,
                                      Diagnostics &Diags) {
  Tree Parsed;
  return parseAndCheck(File, Options.Std, Diags, Parsed)
             ? lower(File, Parsed, Options)
             : nullptr;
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
