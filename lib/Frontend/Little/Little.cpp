// Runs the passes of Little's front end.

#include "lilac/Frontend/Little/Little.h"

#include "Parser.h"
#include "Passes.h"
#include "lilac/Core/IR.h"
#include "lilac/Source/LanguageOptions.h"

using namespace llvm;

namespace lilac::little {

/// Returns false if the tree is not fit to be checked.
static bool parse(const SourceFile &File, const LanguageOptions &Options,
                  Diagnostics &Diags, Program &Tree) {
  const std::vector<Token> Tokens = lex(File, Diags);
  if (!Parser(File, Tokens, Tree, Diags).program())
    return false;
  if (Options.Strict)
    checkStrictForm(File, Tree, Diags);
  return true;
}

std::unique_ptr<core::Module> compile(const SourceFile &File,
                                      const LanguageOptions &Options,
                                      Diagnostics &Diags) {
  const unsigned ErrorsBefore = Diags.errorCount();
  Program Tree;
  if (!parse(File, Options, Diags, Tree))
    return nullptr;
  check(File, Options, Tree, Diags);
  checkEscapes(Tree, Diags);
  checkArraySizes(Tree, Diags);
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
  if (parse(File, Options, Diags, Tree) && Diags.errorCount() == ErrorsBefore)
    printAst(File, Tree, OS);
}

} // namespace lilac::little
