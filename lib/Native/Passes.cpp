// Runs LLVM's default pipeline for a level, within a budget for each function.
//
// Many passes take time that is quadratic in the size of a function. So a large
// function gets only the cheap ones, and a huge one is not optimised at all,
// which also gives it the fast instruction selector. Inlining can make a
// function large, so it is measured again as the pipeline goes.

#include "Passes.h"

#include "LongFunctions.h"
#include "MaskedStores.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Target/TargetMachine.h"

namespace lilac::native {
namespace {

/// Sizes of a function, in instructions.
constexpr unsigned LargeSize = 12'000;
constexpr unsigned HugeSize = 40'000;

constexpr llvm::StringRef CheapPasses[] = {
    "ADCEPass",    "EarlyCSEPass", "InstSimplifyPass",
    "PromotePass", "SROAPass",     "LowerExpectIntrinsicPass",
};

/// Unlike `getInstructionCount`, this stops at the limit, and is much quicker.
bool exceeds(const llvm::Function &F, unsigned Limit) {
  size_t Count = 0;
  return llvm::any_of(F, [&](const llvm::BasicBlock &Block) {
    return (Count += Block.size()) > Limit;
  });
}

/// Decides which of the optional passes run.
class Budget {
public:
  bool allows(llvm::StringRef Pass, const llvm::Any &Unit) {
    if (const auto *Loop = llvm::any_cast<const llvm::Loop *>(&Unit))
      return !Restricted.contains((*Loop)->getHeader()->getParent());
    if (const auto *F = llvm::any_cast<const llvm::Function *>(&Unit))
      return allows(Pass, **F);
    return true;
  }

private:
  bool allows(llvm::StringRef Pass, const llvm::Function &F) {
    if (!F.hasOptNone() && !exceeds(F, LargeSize)) {
      Restricted.erase(&F);
      return true;
    }
    Restricted.insert(&F);
    return !F.hasOptNone() && llvm::is_contained(CheapPasses, Pass);
  }

  /// The last verdicts, so that a function is not measured for each loop.
  llvm::SmallPtrSet<const llvm::Function *, 4> Restricted;
};

void exemptHugeFunctions(llvm::Module &Module) {
  for (llvm::Function &F : Module) {
    if (!exceeds(F, HugeSize))
      continue;
    F.removeFnAttr(llvm::Attribute::AlwaysInline);
    F.addFnAttr(llvm::Attribute::NoInline);
    F.addFnAttr(llvm::Attribute::OptimizeNone);
  }
}

llvm::ModulePassManager buildPipeline(llvm::PassBuilder &Builder,
                                      unsigned Level) {
  using llvm::OptimizationLevel;
  const OptimizationLevel Levels[] = {
      OptimizationLevel::O0, OptimizationLevel::O1, OptimizationLevel::O2,
      OptimizationLevel::O3};
  return Builder.buildPerModuleDefaultPipeline(Levels[Level]);
}

} // namespace

void runPasses(llvm::Module &Module, llvm::TargetMachine &Machine,
               unsigned Level) {
  Budget Limits;
  llvm::PassInstrumentationCallbacks Callbacks;
  Callbacks.registerShouldRunOptionalPassCallback(
      [&](llvm::StringRef Pass, const llvm::Any &Unit) {
        return Limits.allows(Pass, Unit);
      });

  llvm::PipelineTuningOptions Tuning;
  Tuning.LoopVectorization = Tuning.SLPVectorization = Level >= 2;
  Tuning.LoopInterleaving = Tuning.LoopUnrolling = Level >= 2;
  Tuning.CallGraphProfile = false;
  llvm::PassBuilder Builder(&Machine, Tuning, std::nullopt, &Callbacks);

  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager CallGraph;
  llvm::ModuleAnalysisManager Modules;
  Builder.registerModuleAnalyses(Modules);
  Builder.registerCGSCCAnalyses(CallGraph);
  Builder.registerFunctionAnalyses(Functions);
  Builder.registerLoopAnalyses(Loops);
  Builder.crossRegisterProxies(Loops, Functions, CallGraph, Modules);

  exemptHugeFunctions(Module);
  buildPipeline(Builder, Level).run(Module, Modules);
  exemptHugeFunctions(Module);
  guardMaskedStores(Module, Machine);
  for (llvm::Function &F : Module)
    easeCodeGeneration(F, Level);
}

} // namespace lilac::native
