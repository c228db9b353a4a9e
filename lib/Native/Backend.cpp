// Sets up one of LLVM's targets, and has it write objects and assembly.

#include "lilac/Native/Backend.h"

#include "CodeTableWriter.h"
#include "InlineRuntime.h"
#include "IrText.h"
#include "MachinePasses.h"
#include "Partition.h"
#include "Passes.h"
#include "Wasm/CountedStack.h"
#include "lilac/Native/BackgroundJob.h"
#include "lilac/Runtime/CodeTable.h"
#include "lilac/Transform/Thresholds.h"

#include "llvm/IR/Constants.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"

namespace lilac::native {
namespace {

void setOption(llvm::StringRef Name, llvm::StringRef Value) {
  if (llvm::cl::Option *Option = llvm::cl::getRegisteredOptions().lookup(Name))
    Option->addOccurrence(0, Name, Value);
}

void tuneLlvm() {
  // LLVM would turn selects back into branches, e.g. for a loop-carried
  // minimum. In our users' programs those depend on data, and are often
  // mispredicted.
  setOption("x86-cmov-converter", "false");
  // Splitting a register's range around calls takes cubic time in its blocks.
  setOption("grow-region-complexity-budget", "1500");
  // To count a loop's iterations, scalar evolution interprets up to 100 of
  // them, again for each exit. Every check is an exit.
  setOption("scalar-evolution-max-iterations", "8");
  // Each comparison is solved against all the conditions that lead to it.
  setOption("constraint-elimination-max-rows", "100");
  // The table of calls has one size for each frame, and is in the order of one
  // section.
  setOption("no-x86-call-frame-opt", "true");
  setOption("profile-guided-section-prefix", "false");
  // All levels use one instruction selector.
  setOption("aarch64-enable-global-isel-at-O", "-1");
}

#define LILAC_INITIALIZE(Name)                                                 \
  LLVMInitialize##Name##TargetInfo();                                          \
  LLVMInitialize##Name##Target();                                              \
  LLVMInitialize##Name##TargetMC();                                            \
  LLVMInitialize##Name##AsmPrinter()

/// For a back end that was not built these do nothing: see StaticLLVM.cmake.
void initialize(target::Architecture Arch) {
  switch (Arch) {
  case target::Architecture::X86:
    LILAC_INITIALIZE(X86);
    break;
  case target::Architecture::AArch64:
    LILAC_INITIALIZE(AArch64);
    break;
  case target::Architecture::Wasm:
    LILAC_INITIALIZE(WebAssembly);
    // These share each constant, and a later pass copies that back to each use,
    // in time that grows with the function. An engine does its own sharing.
    setOption("disable-machine-cse", "true");
    setOption("disable-machine-licm", "true");
    break;
  }
}

llvm::TargetMachine *createMachine(const target::Cpu &Target, unsigned Level,
                                   llvm::Reloc::Model Addresses) {
  tuneLlvm();
  initialize(Target.platform().Arch);
  llvm::Triple Triple(Target.describe().Triple);
  std::string Error;
  const llvm::Target *Found = llvm::TargetRegistry::lookupTarget(Triple, Error);
  if (!Found)
    llvm::reportFatalInternalError(Error.c_str());

  llvm::TargetOptions Options;
  Options.AllowFPOpFusion = llvm::FPOpFusion::Strict; // The same on every CPU.
  Options.MCOptions.AsmVerbose = true;
  // A short loop that straddles two cache lines takes a third longer.
  if (Target.is(target::Architecture::X86))
    Options.LoopAlignment = 64;
  // At level 0 each value would get a local of its own. An engine limits their
  // number, and keeps them all on its small stack.
  if (Target.isWasm())
    Level = std::max(Level, 1U);
  return Found->createTargetMachine(Triple, Target.name(), Target.featureList(),
                                    Options, Addresses, std::nullopt,
                                    static_cast<llvm::CodeGenOptLevel>(Level));
}

/// Leaves the linker only the entry, under the name of its version.
void exportAsVersion(llvm::Module &Module, llvm::StringRef Suffix) {
  for (llvm::GlobalValue &Symbol : Module.global_values()) {
    if (Symbol.getName() == "lilac_main")
      Symbol.setName("lilac_main" + Suffix);
    else if (!Symbol.isDeclaration() && !Symbol.hasLocalLinkage() &&
             !Symbol.hasAppendingLinkage())
      Symbol.setLinkage(llvm::GlobalValue::InternalLinkage);
  }
}

} // namespace

Backend::Backend(target::Cpu TargetCpu, unsigned Level,
                 llvm::StringRef ModuleName, bool IsResident)
    : Target(std::move(TargetCpu)), Level(Level),
      Machine(createMachine(
          Target, Level, IsResident ? llvm::Reloc::PIC_ : llvm::Reloc::Static)),
      Context(std::make_unique<llvm::LLVMContext>()),
      Module(std::make_unique<llvm::Module>("", *Context)) {
  // The module's identifier is printed unescaped, and so stays empty.
  Module->setSourceFileName(ModuleName);
  Module->setTargetTriple(Machine->getTargetTriple());
  Module->setDataLayout(Machine->createDataLayout());
}

Backend::~Backend() = default;

llvm::Error Backend::load(llvm::MemoryBufferRef File) {
  auto Parsed = parseIr(File, *Context);
  if (!Parsed)
    return Parsed.takeError();
  const llvm::Triple &Triple = (*Parsed)->getTargetTriple();
  if (!Triple.empty() &&
      Triple.getArch() != Machine->getTargetTriple().getArch())
    return llvm::createStringError("it is for another target, " + Triple.str());
  Module = std::move(*Parsed);
  Module->setTargetTriple(Machine->getTargetTriple());
  Module->setDataLayout(Machine->createDataLayout());
  return llvm::Error::success();
}

std::vector<std::string> Backend::symbols() const {
  std::vector<std::string> Names;
  for (const llvm::GlobalValue &Symbol : Module->global_values())
    if (!Symbol.isDeclaration() && !Symbol.hasLocalLinkage())
      Names.push_back(Symbol.getName().str());
  return Names;
}

bool Backend::verify(llvm::raw_ostream &OS) const {
  return !llvm::verifyModule(*Module, &OS);
}

/// The fallback copy is optimised apart even if it then rejoins the rest, so
/// that the IR and the assembly show the code of the executable.
void Backend::optimize(double BudgetScale, bool MaySplit) {
  MaySplit &= Target.suffix().empty();
  if (!Machine->isPositionIndependent())
    Fallback = splitOffFallback(*Module);
  auto OptimizeFallback = [this, BudgetScale] {
    optimize(*Fallback, BudgetScale * thresholds::FallbackBudget);
  };
  if (Fallback && MaySplit)
    FallbackObject = std::make_unique<BackgroundJob>([this, OptimizeFallback] {
      OptimizeFallback();
      prepareForMachine(*Fallback, *Machine, Level);
      return emit(*Fallback, /*AsText=*/false);
    });
  optimize(*Module, BudgetScale);
  if (Fallback && !MaySplit) {
    OptimizeFallback();
    rejoin(*Module, std::move(Fallback));
  }
  if (!Target.suffix().empty())
    exportAsVersion(*Module, Target.suffix());
  prepareForMachine(*Module, *Machine, Level);
}

void Backend::optimize(llvm::Module &Part, double BudgetScale) {
  linkInlineRuntime(Part, Target.platform());
  describeTarget(Part);
  // Resident code is loaded far from the runtime.
  if (Machine->isPositionIndependent())
    for (llvm::GlobalValue &Symbol : Part.global_values())
      Symbol.setDSOLocal(!Symbol.isDeclaration());
  runPasses(Part, *Machine, Level, BudgetScale);
}

/// Without the two widths, LLVM would split 512-bit vectors on most CPUs.
void Backend::describeTarget(llvm::Module &Part) {
  std::string Bits = std::to_string(Target.describe().Vector.Bits);
  for (llvm::Function &F : Part) {
    if (F.isDeclaration())
      continue;
    F.addFnAttr("target-cpu", Target.name());
    F.addFnAttr("tune-cpu", Target.tuning());
    F.removeFnAttr("target-features");
    if (!Machine->getTargetFeatureString().empty())
      F.addFnAttr("target-features", Machine->getTargetFeatureString());
    if (Target.isWasm())
      continue;
    // -g would add the directives for these tables, and they can move code.
    F.setUWTableKind(llvm::UWTableKind::Async);
    if (Target.is(target::Architecture::X86)) {
      F.addFnAttr("prefer-vector-width", Bits);
      F.addFnAttr("min-legal-vector-width", Bits);
    } else if (F.getFnAttribute("frame-pointer").getValueAsString() != "all") {
      // A trap finds its callers by these. They are all but free here.
      F.addFnAttr("frame-pointer", "non-leaf");
    }
  }
}

std::string Backend::ir(llvm::function_ref<std::string(unsigned)> SourceLine) {
  return printIr(*Module, SourceLine);
}

std::string Backend::assembly() { return emit(*Module, /*AsText=*/true); }

std::vector<std::string> Backend::objects() {
  std::vector<std::string> Objects = {emit(*Module, /*AsText=*/false)};
  if (FallbackObject)
    Objects.push_back(FallbackObject->result());
  return Objects;
}

std::string Backend::emit(llvm::Module &Part, bool AsText) {
  if (Target.isWasm())
    prepareForEngine(Part, Level);
  else // gdb's `frame function` misses a function that ends with a call.
    Machine->Options.TrapUnreachable =
        Level == 0 && !Part.debug_compile_units().empty();
  const std::string Table = &Part == Module.get()
                                ? runtime::CodeTableName + Target.suffix().str()
                                : runtime::FallbackTableName;
  llvm::SmallString<0> Bytes;
  llvm::raw_svector_ostream OS(Bytes);
  runMachinePasses(Part, *Machine,
                   AsText ? llvm::CodeGenFileType::AssemblyFile
                          : llvm::CodeGenFileType::ObjectFile,
                   OS, [&](llvm::AsmPrinter &Printer) {
                     if (Target.isWasm())
                       measureFrames(Printer);
                     else
                       addCodeTable(Printer, Target, Table);
                   });
  return std::string(Bytes);
}

} // namespace lilac::native
