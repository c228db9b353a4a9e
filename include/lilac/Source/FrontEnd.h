// What each language's front end provides.

#ifndef LILAC_SOURCE_FRONTEND_H
#define LILAC_SOURCE_FRONTEND_H

#include "llvm/Support/raw_ostream.h"

#include <memory>

namespace lilac {

class Diagnostics;
class SourceFile;
struct LanguageOptions;

namespace core {
class Module;
} // namespace core

namespace syntax {
class Tree;
} // namespace syntax

/// Parses, checks and lowers a program. Returns null after reporting errors.
using Compiler = std::unique_ptr<core::Module>(const SourceFile &File,
                                               const LanguageOptions &Options,
                                               Diagnostics &Diags);

/// Parses, checks and lints any text. If `Into` is given, it gets the tree.
using Analyser = void(const SourceFile &File, const LanguageOptions &Options,
                      Diagnostics &Diags, syntax::Tree *Into);

/// Writes the tokens, one on each line, or the syntax tree if the program
/// parses.
using Dumper = void(const SourceFile &File, const LanguageOptions &Options,
                    Diagnostics &Diags, llvm::raw_ostream &OS);

} // namespace lilac

#endif // LILAC_SOURCE_FRONTEND_H
