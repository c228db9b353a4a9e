// The languages that lilac compiles.

#ifndef LILAC_PIPELINE_LANGUAGES_H
#define LILAC_PIPELINE_LANGUAGES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <memory>

namespace lilac {

class Diagnostics;
class SourceFile;
struct LanguageOptions;

namespace core {
class Module;
} // namespace core

namespace pipeline {

/// A front end's entry points.
struct Language {
  using Compiler = std::unique_ptr<core::Module>(const SourceFile &,
                                                 const LanguageOptions &,
                                                 Diagnostics &);
  using Dumper = void(const SourceFile &, const LanguageOptions &,
                      Diagnostics &, llvm::raw_ostream &);

  llvm::StringRef Name;      ///< As in `--lang`.
  llvm::StringRef Extension; ///< With its dot.
  Compiler *Compile;
  Dumper *DumpTokens;
  Dumper *DumpAst;
  bool HasBigInts = false; ///< Whether it takes `--int=big`.
};

llvm::ArrayRef<Language> languages();

/// The language that the extension of `Path` names, in any case, or null.
const Language *languageOfPath(llvm::StringRef Path);

} // namespace pipeline
} // namespace lilac

#endif // LILAC_PIPELINE_LANGUAGES_H
