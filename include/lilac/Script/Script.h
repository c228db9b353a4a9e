// The front end for EasyLang and alien: two parsers, one tree, one lowering.

#ifndef LILAC_SCRIPT_SCRIPT_H
#define LILAC_SCRIPT_SCRIPT_H

#include "llvm/Support/raw_ostream.h"

#include <memory>

namespace lilac {

class Diagnostics;
class SourceFile;
struct LanguageOptions;

namespace core {
class Module;
} // namespace core

namespace script {

enum class Dialect : uint8_t { EasyLang, Alien };

/// The three entries of a row in Pipeline/Languages.h.
template <Dialect Spoken> struct FrontEnd {
  static std::unique_ptr<core::Module>
  compile(const SourceFile &File, const LanguageOptions &, Diagnostics &Diags);
  static void dumpTokens(const SourceFile &File, const LanguageOptions &,
                         Diagnostics &Diags, llvm::raw_ostream &OS);
  static void dumpAst(const SourceFile &File, const LanguageOptions &,
                      Diagnostics &Diags, llvm::raw_ostream &OS);
};

} // namespace script
} // namespace lilac

#endif // LILAC_SCRIPT_SCRIPT_H
