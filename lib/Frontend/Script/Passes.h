// The passes of the front end, in their order.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_PASSES_H
#define LILAC_LIB_FRONTEND_SCRIPT_PASSES_H

#include "Ast.h"

namespace lilac::script {

/// Writes one line for each token.
void printTokens(const SourceFile &File, Dialect Spoken, Diagnostics &Diags,
                 llvm::raw_ostream &OS);

/// Fills `Into`, whose dialect is set. Tells whether the tree is fit to be
/// checked, which it may be after errors too.
bool parse(const SourceFile &File, Diagnostics &Diags, Program &Into);

void printAst(const SourceFile &File, const Program &Parsed,
              llvm::raw_ostream &OS);

/// Finds the function of each call. Reports all errors other than those of
/// syntax, and warns of variables that nothing sets.
void check(const SourceFile &File, Program &Parsed, Diagnostics &Diags);

/// Takes a program without errors.
std::unique_ptr<core::Module> lower(const SourceFile &File,
                                    const Program &Checked,
                                    const LanguageOptions &Options);

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_PASSES_H
