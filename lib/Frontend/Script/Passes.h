// The passes of the front end, in their order.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_PASSES_H
#define LILAC_LIB_FRONTEND_SCRIPT_PASSES_H

#include "Ast.h"

#include "lilac/Frontend/Script/Workspace.h"

#include "llvm/ADT/MapVector.h"

namespace lilac::script {

/// What the earlier entries of a console have left.
struct Surroundings {
  llvm::MapVector<llvm::StringRef, Function *> Functions;
  /// The variables that have a value.
  std::vector<llvm::StringRef> Globals;
};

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
void check(Program &Parsed, Diagnostics &Diags);
/// The same for an entry, whose functions may call those that come later. It
/// gives all the functions that its statements reach, of its own or earlier.
std::vector<Function *> check(Program &Entry, const Surroundings &Around,
                              Diagnostics &Diags);

/// Warns of legal code that is almost surely a mistake, in a checked program.
void lint(const SourceFile &File, const Program &Checked, Diagnostics &Diags);

/// Declares the program's names in its concrete tree, and finishes that.
void outline(const Program &Parsed);

/// Takes a program without errors. With `Homes`, it is an entry of a console,
/// and each variable that it sets has a place there.
std::unique_ptr<core::Module>
lower(const Program &Checked, const LanguageOptions &Options,
      const llvm::MapVector<llvm::StringRef, Cell *> *Homes = nullptr);

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_PASSES_H
