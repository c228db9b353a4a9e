// The passes over a parsed program, in the order in which they run.

#ifndef LILAC_LIB_FRONTEND_LITTLE_PASSES_H
#define LILAC_LIB_FRONTEND_LITTLE_PASSES_H

#include "Ast.h"
#include "lilac/Frontend/Little/Little.h"

namespace lilac::little {

/// If the braces of `Tokens` do not balance because comments hide some, as in
/// `{ return a; }`, this reports those comments and gives them.
std::vector<Location> findHiddenBraces(const SourceFile &File,
                                       llvm::ArrayRef<Token> Tokens,
                                       Diagnostics &Diags);
/// Warns of the other comments that hide statements.
void lintComments(const SourceFile &File, llvm::ArrayRef<Token> Tokens,
                  Diagnostics &Diags);

/// Reports what the published form of the language does not have.
void checkStrictForm(const SourceFile &File, const Program &Tree,
                     Diagnostics &Diags);

/// Resolves names and gives each expression its type. A function that cannot
/// be checked is left as it is.
void check(const SourceFile &File, const LanguageOptions &Options,
           Program &Tree, Diagnostics &Diags);

/// Reports each `return` that may give an array defined in its own function.
void checkEscapes(const Program &Tree, Diagnostics &Diags);

/// Warns of array definitions whose size may differ between iterations.
void checkArraySizes(const Program &Tree, Diagnostics &Diags);

/// Warns of legal code that is almost surely a mistake, in a checked program.
void lint(const SourceFile &File, const Program &Tree, Diagnostics &Diags);

/// Declares the program's names in its concrete tree, and finishes that.
void outline(const Program &Tree);

/// Chooses what the overflow of each product advises.
void adviseOnProducts(const Program &Tree);

/// Translates a program that has no errors.
std::unique_ptr<core::Module> lower(const Program &Tree,
                                    const LanguageOptions &Options);

} // namespace lilac::little

#endif // LILAC_LIB_FRONTEND_LITTLE_PASSES_H
