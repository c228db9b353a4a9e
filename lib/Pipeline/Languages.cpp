// The table of front ends. A new language is one more row.

#include "lilac/Pipeline/Languages.h"

#include "lilac/Frontend/Basic/Basic.h"
#include "lilac/Frontend/Little/Little.h"
#include "lilac/Frontend/Script/Script.h"

namespace lilac::pipeline {

llvm::ArrayRef<Language> languages() {
  using EasyLang = script::FrontEnd<script::Dialect::EasyLang>;
  using Alien = script::FrontEnd<script::Dialect::Alien>;
  static constexpr Language Table[] = {
      {"little", ".lil", little::compile, little::analyse, little::dumpTokens,
       little::dumpAst,
       /*HasBigInts=*/true},
      {"basic", ".bas", basic::compile, basic::analyse, basic::dumpTokens,
       basic::dumpAst,
       /*HasBigInts=*/false, /*HasConsole=*/true},
      {"easylang", ".elang", EasyLang::compile, EasyLang::analyse,
       EasyLang::dumpTokens, EasyLang::dumpAst, /*HasBigInts=*/true,
       /*HasConsole=*/true},
      {"alien", ".aln", Alien::compile, Alien::analyse, Alien::dumpTokens,
       Alien::dumpAst,
       /*HasBigInts=*/false, /*HasConsole=*/true},
  };
  return Table;
}

const Language &coreLanguage() {
  static constexpr Language Core = {"core", ".core"};
  return Core;
}

const Language &llvmLanguage() {
  static constexpr Language Llvm = {"llvm", ".ll"};
  return Llvm;
}

const Language &objectLanguage() {
  static constexpr Language Object = {"obj", ".o"};
  return Object;
}

const Language *languageOfPath(llvm::StringRef Path) {
  for (const Language &Candidate : languages())
    if (Path.ends_with_insensitive(Candidate.Extension))
      return &Candidate;
  return nullptr;
}

} // namespace lilac::pipeline
