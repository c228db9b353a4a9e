// Runs the passes of the front end for EasyLang and alien.

#include "Passes.h"

#include "lilac/Core/IR.h"
#include "lilac/Source/Diagnostics.h"

namespace lilac::script {

static void parseAndCheck(const SourceFile &File, Diagnostics &Diags,
                          Program &Into) {
  if (!parse(File, Diags, Into))
    return;
  check(Into, Diags);
  if (Diags.wantsLints())
    lint(File, Into, Diags);
}

template <Dialect Spoken>
void FrontEnd<Spoken>::analyse(const SourceFile &File, const LanguageOptions &,
                               Diagnostics &Diags, syntax::Tree *Into) {
  Program Parsed;
  Parsed.Spoken = Spoken;
  Parsed.Concrete = Into;
  parseAndCheck(File, Diags, Parsed);
  if (Into)
    outline(Parsed);
}

template <Dialect Spoken>
std::unique_ptr<core::Module>
FrontEnd<Spoken>::compile(const SourceFile &File,
                          const LanguageOptions &Options, Diagnostics &Diags) {
  Program Parsed;
  Parsed.Spoken = Spoken;
  const unsigned ErrorsBefore = Diags.errorCount();
  parseAndCheck(File, Diags, Parsed);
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
