// The libFuzzer target: any bytes give either an error or valid Core, which
// stays valid through the transforms, and the messages can be shown.
// `--lang=NAME` chooses the front end, or the parser of Core's text, and
// `--tool=NAME` another target.

#include "Tools.h"

#include "lilac/Analysis/Warnings.h"
#include "lilac/Core/IR.h"
#include "lilac/Core/Parser.h"
#include "lilac/Core/Printer.h"
#include "lilac/Core/Verifier.h"
#include "lilac/Pipeline/Languages.h"
#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/LanguageOptions.h"
#include "lilac/Source/Sources.h"
#include "lilac/Target/Cpu.h"
#include "lilac/Transform/Optimize.h"

#include "llvm/Support/ErrorHandling.h"

using namespace lilac;
using fuzzing::require;
using pipeline::Language;

namespace {

/// libFuzzer passes nothing from its start-up to the target.
const Language *Chosen = nullptr;
fuzzing::Tool *ChosenTool = nullptr;

/// The length chooses the options, so that an input is a plain source file.
LanguageOptions dialectFor(size_t Size) {
  return {.WrapOverflow = Size % 3 == 1,
          .BigInts = Size % 3 == 2 && Chosen->HasBigInts,
          .Strict = Size % 4 == 0};
}

void optimize(core::Module &Program, bool Fully) {
  std::vector<transform::Remark> Remarks;
  transform::optimize(
      Program,
      {.Level = Fully && !Program.KeepsVariables ? 3U : 0U,
       .Target = target::Cpu(target::platforms().front()).describe(512),
       .Verify = true,
       .Remarks = &Remarks});
}

void compile(const SourceFile &File, const LanguageOptions &Dialect,
             bool Optimizes, Diagnostics &Diags) {
  const std::unique_ptr<core::Module> Program =
      Chosen->Compile(File, Dialect, Diags);
  if (Diags.hasErrors())
    return;
  require(Program != nullptr, "the source was refused without an error");
  require(core::verify(*Program, llvm::errs()), "the Core is invalid");
  analysis::warnAboutTraps(*Program, Diags);
  optimize(*Program, Optimizes);
}

std::string textOf(const core::Module &Program, const Sources &Files) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  core::print(Program, &Files, OS);
  return Text;
}

/// Core that is accepted must also print, and read back as the same text.
void readCore(const SourceFile &File, Sources &Files, Diagnostics &Diags) {
  const std::unique_ptr<core::Module> Program = core::parse(File, Files, Diags);
  require(!Program == Diags.hasErrors(), "a refusal and an error must agree");
  if (!Program)
    return;
  const std::string Text = textOf(*Program, Files);
  Sources Again;
  Diagnostics Unexpected(Again);
  const std::unique_ptr<core::Module> Copy =
      core::parse(Again.add("printed", Text), Again, Unexpected);
  Unexpected.print(llvm::errs());
  require(Copy && textOf(*Copy, Again) == Text, "the text does not read back");
  optimize(*Program, true);
}

} // namespace

extern "C" int LLVMFuzzerInitialize(const int *Count, char ***Arguments) {
  for (llvm::StringRef Argument : llvm::ArrayRef(*Arguments, *Count))
    if (Argument.consume_front("--lang="))
      for (const Language &Candidate : pipeline::languages())
        if (Candidate.Name == Argument)
          Chosen = &Candidate;
  if (llvm::is_contained(llvm::ArrayRef(*Arguments, *Count),
                         llvm::StringRef("--lang=core")))
    Chosen = &pipeline::coreLanguage();
  for (const llvm::StringRef Argument : llvm::ArrayRef(*Arguments, *Count))
    if (Argument.starts_with("--tool="))
      ChosenTool = Argument == "--tool=fmt" ? fuzzing::rewrite : fuzzing::serve;
  if (!Chosen)
    llvm::reportFatalUsageError("name a language with --lang=NAME");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  if (ChosenTool) {
    ChosenTool(*Chosen, {reinterpret_cast<const char *>(Data), Size});
    return 0;
  }
  Sources Files;
  Diagnostics Diags(Files, {.Color = Size % 7 == 0});
  const SourceFile &File =
      Files.add("input", {reinterpret_cast<const char *>(Data), Size});
  const LanguageOptions Dialect = dialectFor(Size);

  // A string, since ASan then checks the bytes that are copied into it.
  std::string Shown;
  llvm::raw_string_ostream OS(Shown);
  if (Chosen->Compile)
    compile(File, Dialect, Size % 11 < 4, Diags);
  else
    readCore(File, Files, Diags);
  Diags.print(OS);
  require(!Diags.hasErrors() || !Shown.empty(), "an error was not shown");

  if (Size % 5 == 0 && Chosen->Compile)
    for (Dumper *Dump : {Chosen->DumpTokens, Chosen->DumpAst}) {
      Diagnostics Repeated(Files);
      Dump(File, Dialect, Repeated, OS);
    }
  return 0;
}
