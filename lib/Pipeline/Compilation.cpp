// The stages of the compiler, in order.

#include "lilac/Pipeline/Compilation.h"

#include "lilac/Analysis/BudgetScale.h"
#include "lilac/Analysis/Warnings.h"
#include "lilac/CodeGen/CodeGen.h"
#include "lilac/Core/IR.h"
#include "lilac/Core/Parser.h"
#include "lilac/Core/Printer.h"
#include "lilac/Core/Verifier.h"
#include "lilac/Native/Backend.h"
#include "lilac/Pipeline/LargeStack.h"
#include "lilac/Source/Encoding.h"
#include "lilac/Transform/Optimize.h"

#include "llvm/Support/Path.h"

namespace lilac::pipeline {

const SourceFile *Compilation::read(llvm::StringRef Path) {
  return Times.measure("read", [&] { return Files.read(Path, Diags); });
}

std::optional<std::string> Compilation::compile(const SourceFile &File,
                                                const Language &Lang) {
  std::string Bytes;
  Title = File.name();
  if (&Lang != &coreLanguage())
    Listing = File.text();
  runOnLargeStack([&] {
    startOtherVersions(
        [&](Compilation &Other) { return Other.runStages(File, Lang); });
    Bytes = runStages(File, Lang);
  });
  if (Diags.hasErrors())
    return std::nullopt;
  return Bytes;
}

std::optional<std::string> Compilation::compile(core::Module &Program) {
  std::string Bytes = analyse(Program) ? runFromCore(Program) : "";
  if (Diags.hasErrors())
    return std::nullopt;
  return Bytes;
}

std::string Compilation::runStages(const SourceFile &File,
                                   const Language &Lang) {
  if (&Lang == &coreLanguage())
    return runOnCoreText(File);
  if (Settings.Emit == Product::Tokens)
    return dump(File, *Lang.DumpTokens);
  if (Settings.Emit == Product::Ast)
    return dump(File, *Lang.DumpAst);

  std::unique_ptr<core::Module> Program = Times.measure(
      "front end", [&] { return Lang.Compile(File, Settings.Dialect, Diags); });
  if (!Program || !analyse(*Program) || Settings.Emit == Product::Diagnostics)
    return {};
  if (Settings.Debug && Settings.Level == 0) {
    // The analyses needed SSA values, but a debugger needs variables in memory,
    // so lower the program again.
    LanguageOptions Dialect = Settings.Dialect;
    Dialect.KeepsVariables = true;
    Diagnostics Repeated(Files);
    Program = Lang.Compile(File, Dialect, Repeated);
  }
  return runFromCore(*Program);
}

/// Core has been through a front end, which has given its warnings.
std::string Compilation::runOnCoreText(const SourceFile &File) {
  std::unique_ptr<core::Module> Program = Times.measure(
      "front end", [&] { return core::parse(File, Files, Diags); });
  if (!Program || Settings.Emit == Product::Diagnostics)
    return {};
  return runFromCore(*Program);
}

bool Compilation::analyse(core::Module &Program) {
  if (!passed("front end", [&](auto &OS) { return core::verify(Program, OS); }))
    return false;
  if (!Settings.Messages.IgnoreWarnings)
    Times.measure("analysis",
                  [&] { analysis::warnAboutTraps(Program, Diags); });
  return !Diags.hasErrors();
}

std::string Compilation::runFromCore(core::Module &Program) {
  Times.measure("transform", [&] { optimize(Program); });
  if (!passed("transform", [&](auto &OS) { return core::verify(Program, OS); }))
    return {};
  if (Settings.Emit != Product::Core)
    return runBackEnd(Program);

  std::string Text;
  llvm::raw_string_ostream OS(Text);
  core::print(Program, &Files, OS);
  return Text;
}

/// The passes cannot follow variables that are kept in memory.
unsigned Compilation::levelFor(const core::Module &Program) const {
  return Program.KeepsVariables ? 0 : Settings.Level;
}

void Compilation::printAfter(llvm::StringRef Pass,
                             const core::Module &Program) const {
  if (llvm::none_of(Settings.PrintAfter, [&](llvm::StringRef Name) {
        return Name == "all" || transform::namesPass(Name, Pass);
      }))
    return;
  llvm::buffer_ostream Out(llvm::errs());
  core::print(Program, &Files, Out << "; after " << Pass << '\n');
  Out << '\n';
}

void Compilation::optimize(core::Module &Program) {
  std::vector<transform::Remark> Remarks;
  const bool IsProfiled = Settings.ProfileFile.has_value();
  if (IsProfiled)
    Loops.findLoops(Program, Files);
  const transform::Options Opts = {
      .Level = levelFor(Program),
      .Target = Settings.Cpu.describe(Settings.VectorBits),
      .Verify = Settings.Verify,
      .Audit = Settings.Audit,
      .Disabled = Settings.Disabled,
      .Remarks = Settings.Remarks || IsProfiled ? &Remarks : nullptr,
      .AfterPass = [&](llvm::StringRef Pass) { printAfter(Pass, Program); }};
  if (!Settings.Passes)
    transform::optimize(Program, Opts);
  else if (!Settings.Passes->empty() &&
           (Program.KeepsVariables ||
            !transform::runPasses(Program, Opts, *Settings.Passes)))
    Diags
        .report({}, diag::CoreIsFinished,
                Program.KeepsVariables ? "keeps its variables for a debugger"
                                       : "counts its references")
        .note(diag::TakeEarlierCore);
  for (const transform::Remark &R : Remarks) {
    if (Settings.Remarks)
      Diags.report(R.Loc, diag::OptimizerRemark, R.Subject, R.Fate);
    if (IsProfiled && R.Subject == "loop")
      Loops.add(R.Loc, Files.position(R.Loc).Line, R.Fate);
  }
  if (IsProfiled)
    Loops.findLoops(Program, Files);
}

std::string Compilation::runBackEnd(const core::Module &Program) {
  // An audit is of our own claims, and LLVM is slow on its many branches.
  unsigned Level = std::min(levelFor(Program), Settings.Audit ? 1U : 3U);
  native::Backend Backend = Times.measure("target", [&] {
    return native::Backend(Settings.Cpu, Level,
                           llvm::sys::path::filename(Files.names().front()),
                           Program.IsResident);
  });

  const bool Debug =
      Settings.Debug || Program.KeepsVariables || Settings.ProfileFile;
  Times.measure("codegen", [&] {
    codegen::generate(Program, Files, Backend.module(),
                      {.Target = Settings.Cpu.describe(),
                       .NameValues = Settings.Emit <= Product::Assembly,
                       .Debug = Debug,
                       .LocatesAll = Debug || Settings.Emit == Product::Llvm,
                       .ProfileFile = Settings.ProfileFile,
                       .Audit = Settings.Audit,
                       .MakeString = Settings.MakeString});
  });
  if (!passed("codegen", [&](auto &OS) { return Backend.verify(OS); }))
    return {};
  return finish(Backend, analysis::budgetScale(Program), Program.HasBigs);
}

std::string Compilation::finish(native::Backend &Backend, double BudgetScale,
                                bool HasBigs) {
  const bool Links = Settings.Emit == Product::Executable;
  Times.measure("llvm passes",
                [&] { Backend.optimize(BudgetScale, /*MaySplit=*/Links); });
  if (Settings.Emit == Product::Llvm)
    return Backend.ir([&](unsigned Line) { return excerpt(Files.line(Line)); });
  if (Settings.Emit == Product::Assembly)
    return Times.measure("machine code", [&] { return Backend.assembly(); });

  std::vector<std::string> Objects =
      Times.measure("machine code", [&] { return Backend.objects(); });
  return deliver(std::move(Objects), HasBigs);
}

std::string Compilation::dump(const SourceFile &File, Dumper &Dump) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Times.measure("front end", [&] { Dump(File, Settings.Dialect, Diags, OS); });
  return Text;
}

bool Compilation::passed(
    llvm::StringRef Stage,
    llvm::function_ref<bool(llvm::raw_ostream &)> Verifier) {
  if (Diags.hasErrors())
    return false;
  std::string Faults;
  llvm::raw_string_ostream OS(Faults);
  if (Settings.Verify && !Verifier(OS))
    llvm::reportFatalInternalError("the stage '" + Stage +
                                   "' made invalid code:\n" + Faults);
  return true;
}

} // namespace lilac::pipeline
