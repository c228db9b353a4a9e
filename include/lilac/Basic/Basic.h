// The front end for Hopper BASIC.

#ifndef LILAC_BASIC_BASIC_H
#define LILAC_BASIC_BASIC_H

#include "llvm/Support/raw_ostream.h"

#include <memory>

namespace lilac {

class Diagnostics;
class SourceFile;
struct LanguageOptions;

namespace core {
class Module;
} // namespace core

namespace basic {

/// Parses, checks and lowers a program. Returns null after reporting errors.
std::unique_ptr<core::Module> compile(const SourceFile &File,
                                      const LanguageOptions &Options,
                                      Diagnostics &Diags);

/// Writes one line for each token.
void dumpTokens(const SourceFile &File, const LanguageOptions &Options,
                Diagnostics &Diags, llvm::raw_ostream &OS);

/// Writes the syntax tree, if the program parses.
void dumpAst(const SourceFile &File, const LanguageOptions &Options,
             Diagnostics &Diags, llvm::raw_ostream &OS);

} // namespace basic
} // namespace lilac

#endif // LILAC_BASIC_BASIC_H
