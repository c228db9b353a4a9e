// One source file on its way through the compiler.

#ifndef LILAC_PIPELINE_COMPILATION_H
#define LILAC_PIPELINE_COMPILATION_H

#include "lilac/Native/BackgroundJob.h"
#include "lilac/Pipeline/Languages.h"
#include "lilac/Pipeline/LoopRemarks.h"
#include "lilac/Pipeline/Timings.h"
#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/LanguageOptions.h"
#include "lilac/Source/Sources.h"
#include "lilac/Target/Cpu.h"

#include <functional>
#include <list>
#include <optional>
#include <string>

namespace lilac::native {
class Backend;
} // namespace lilac::native

namespace lilac::pipeline {

/// What a compilation yields, from the earliest stage to the last.
enum class Product : uint8_t {
  Tokens,
  Ast,
  Diagnostics,
  Core,
  Llvm,
  Assembly,
  Object,
  Executable,
  Runtime, ///< Of no program: the object that each one is linked with.
};

struct Options {
  Product Emit = Product::Executable;
  LanguageOptions Dialect;
  DiagnosticOptions Messages;
  unsigned Level = 3;
  /// The names of the transforms not to run.
  std::vector<std::string> Disabled;
  /// If given, just these passes run, as for `lilac opt`.
  std::optional<std::vector<std::string>> Passes;
  /// The passes after which Core goes to standard error, or `all`.
  std::vector<std::string> PrintAfter;
  bool Remarks = false;
  bool Debug = false;
  /// See `codegen::Options`. A program that is profiled has a line table.
  std::optional<int> ProfileFile;
  /// Whether the program asserts each of the optimiser's claims as it runs.
  bool Audit = false;
  target::Cpu Cpu;
  /// The width that vector loops are planned for; 0 for the CPU's own.
  unsigned VectorBits = 0;
  /// Whether each stage's result goes through a verifier.
  bool Verify = false;
  /// See `codegen::Options`.
  std::function<uint64_t(llvm::StringRef)> MakeString;
};

class Compilation {
public:
  /// Both must outlive the compilation.
  Compilation(const Options &Settings, Sources &Files)
      : Settings(Settings), Files(Files), Diags(Files, Settings.Messages) {}

  /// Reads `Path`, or standard input for `-`. Returns null after an error.
  const SourceFile *read(llvm::StringRef Path);
  /// The bytes of the product, or nothing after an error.
  std::optional<std::string> compile(const SourceFile &File,
                                     const Language &Lang);
  /// The same for a program that is in Core already. The caller provides a
  /// large stack.
  std::optional<std::string> compile(core::Module &Program);

  /// The same for a file of `llvmLanguage` or `objectLanguage`.
  std::optional<std::string> resume(llvm::StringRef Path, const Language &Lang);

  /// For a program that is profiled: what became of the loop around each line.
  const LoopRemarks &loopRemarks() const { return Loops; }
  /// What has been reported. The caller prints it.
  Diagnostics &diagnostics() { return Diags; }
  Timings &timings() { return Times; }

private:
  // Each gives the product, which means nothing if there are errors.
  std::string runStages(const SourceFile &File, const Language &Lang);
  std::string runOnCoreText(const SourceFile &File);
  std::string runFromCore(core::Module &Program);
  bool analyse(core::Module &Program);
  void optimize(core::Module &Program);
  void printAfter(llvm::StringRef Pass, const core::Module &Program) const;
  unsigned levelFor(const core::Module &Program) const;
  std::string runBackEnd(const core::Module &Program);
  std::string finish(native::Backend &Backend, double BudgetScale,
                     bool HasBigs);
  std::string dump(const SourceFile &File, Dumper &Dump);

  // Link.cpp
  void
  startOtherVersions(const std::function<std::string(Compilation &)> &Stages);
  std::string deliver(std::vector<std::string> Objects, bool HasBigs);
  std::string link(llvm::ArrayRef<std::string> Objects, bool HasBigs);

  // Resume.cpp
  std::string resumeFromIr(llvm::StringRef Name, std::string Bytes);
  std::string resumeFromObject(llvm::StringRef Name, std::string Bytes);
  bool isOfThisVersion(llvm::StringRef Name,
                       llvm::ArrayRef<std::string> Symbols);

  /// Tells whether to go on after a stage, whose result `Verifier` checks.
  bool passed(llvm::StringRef Stage,
              llvm::function_ref<bool(llvm::raw_ostream &)> Verifier);

  const Options &Settings;
  Sources &Files;
  Diagnostics Diags;
  Timings Times;
  LoopRemarks Loops;
  /// What a page shows.
  std::string Title;
  llvm::StringRef Listing;
  /// Each gives the object of a portable program for one more CPU.
  std::list<native::BackgroundJob> OtherVersions;
};

} // namespace lilac::pipeline

#endif // LILAC_PIPELINE_COMPILATION_H
