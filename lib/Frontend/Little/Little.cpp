// Runs the passes of Little's front end.

#include "lilac/Frontend/Little/Little.h"

#include "Parser.h"
#include "Passes.h"
#include "lilac/Core/IR.h"
#include "lilac/Source/LanguageOptions.h"
#include "lilac/Syntax/Listings.h"

using namespace llvm;

namespace lilac::little {

/// Returns false if the tree is not fit to be checked.
static bool parse(const SourceFile &File, Diagnostics &Diags, Program &Tree) {
  const unsigned ErrorsBefore = Diags.errorCount();
  std::vector<Token> Tokens = lex(File, Diags);
  if (const std::vector<Location> Hidden =
          findHiddenBraces(File, Tokens, Diags);
      !Hidden.empty()) {
    Diagnostics Repeated(Diags.files());
    Tokens = lex(File, Repeated, Hidden);
  }
  const bool IsFit = Parser(File, Tokens, Tree, Diags).program();
  Tree.HasParsed = Diags.errorCount() == ErrorsBefore;
  if (!Tree.HasParsed && syntax::explainListing(File, Diags))
    return false;
  if (Diags.wantsLints())
    lintComments(File, Tokens, Diags);
  return IsFit;
}

static void parseAndCheck(const SourceFile &File,
                          const LanguageOptions &Options, Diagnostics &Diags,
                          Program &Tree) {
  if (!parse(File, Diags, Tree))
    return;
  if (Options.Strict)
    checkStrictForm(File, Tree, Diags);
  check(File, Options, Tree, Diags);
  checkEscapes(Tree, Diags);
  checkArraySizes(Tree, Diags);
  if (Diags.wantsLints())
    lint(File, Tree, Diags);
}

void analyse(const SourceFile &File, const LanguageOptions &Options,
             Diagnostics &Diags, syntax::Tree *Into) {
  Program Tree;
  Tree.Concrete = Into;
  parseAndCheck(File, Options, Diags, Tree);
  if (Into)
    outline(Tree);
}

std::unique_ptr<core::Module> compile(const SourceFile &File,
                                      const LanguageOptions &Options,
                                      Diagnostics &Diags) {
  const unsigned ErrorsBefore = Diags.errorCount();
  Program Tree;
  parseAndCheck(File, Options, Diags, Tree);
  if (Diags.errorCount() != ErrorsBefore)
    return nullptr;
  if (!Options.Strict && !Options.BigInts && !Options.WrapOverflow)
    adviseOnProducts(Tree);
  return lower(Tree, Options);
}

void dumpTokens(const SourceFile &File, const LanguageOptions & /*Options*/,
                Diagnostics &Diags, raw_ostream &OS) {
  printTokens(File, lex(File, Diags), OS);
}

void dumpAst(const SourceFile &File, const LanguageOptions &Options,
             Diagnostics &Diags, raw_ostream &OS) {
  const unsigned ErrorsBefore = Diags.errorCount();
  Program Tree;
  if (!parse(File, Diags, Tree))
    return;
  if (Options.Strict)
    checkStrictForm(File, Tree, Diags);
  if (Diags.errorCount() == ErrorsBefore)
    printAst(File, Tree, OS);
}

} // namespace lilac::little
