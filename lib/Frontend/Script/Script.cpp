// Runs the passes of the front end for EasyLang and alien.

#include "Passes.h"

#include "lilac/Core/IR.h"
#include "lilac/Source/Diagnostics.h"

namespace lilac::script {

template <Dialect Spoken>
std::unique_ptr<core::Module>
FrontEnd<Spoken>::compile(const SourceFile &File,
                          const LanguageOptions &Options, Diagnostics &Diags) {
  Program Parsed;
  Parsed.Spoken = Spoken;
  const unsigned ErrorsBefore = Diags.errorCount();
  if (!parse(File, Diags, Parsed))
    return nullptr;
  check(Parsed, Diags);
  return Diags.errorCount() == ErrorsBefore ? lower(Parsed, Options) : nullptr;
}

template <Dialect Spoken>
void FrontEnd<Spoken>::dumpTokens(const SourceFile &File,
                                  const LanguageOptions &, Diagnostics &Diags,
                                  llvm::raw_ostream &OS) {
  printTokens(File, Spoken, Diags, OS);
}

template <Dialect Spoken>
void FrontEnd<Spoken>::dumpAst(const SourceFile &File, const LanguageOptions &,
                               Diagnostics &Diags, llvm::raw_ostream &OS) {
  Program Parsed;
  Parsed.Spoken = Spoken;
  const unsigned ErrorsBefore = Diags.errorCount();
  if (parse(File, Diags, Parsed) && Diags.errorCount() == ErrorsBefore)
    printAst(File, Parsed, OS);
}

template struct FrontEnd<Dialect::EasyLang>;
template struct FrontEnd<Dialect::Alien>;

} // namespace lilac::script
