// The languages that lilac compiles.

#ifndef LILAC_PIPELINE_LANGUAGES_H
#define LILAC_PIPELINE_LANGUAGES_H

#include "lilac/Source/FrontEnd.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace lilac::pipeline {

/// A front end's entry points.
struct Language {
  llvm::StringRef Name;      ///< As in `--lang`.
  llvm::StringRef Extension; ///< With its dot.
  Compiler *Compile = nullptr;
  Analyser *Analyse = nullptr;
  Dumper *DumpTokens = nullptr;
  Dumper *DumpAst = nullptr;
  bool HasBigInts = false; ///< Whether it takes `--int=big`.
  bool HasConsole = false;
};

llvm::ArrayRef<Language> languages();

/// Core's own text, which has no front end and so none of the functions.
/// It is not among `languages`, whose files are never overwritten.
const Language &coreLanguage();
/// What lilac has emitted, and takes back: LLVM IR, and an object.
const Language &llvmLanguage();
const Language &objectLanguage();

/// The language that the extension of `Path` names, in any case, or null.
const Language *languageOfPath(llvm::StringRef Path);

} // namespace lilac::pipeline

#endif // LILAC_PIPELINE_LANGUAGES_H
