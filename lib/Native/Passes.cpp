// Runs LLVM's default pipeline for a level, within the module's budget.

#include "Passes.h"

#include "Budget.h"
#include "LongFunctions.h"
#include "MaskedStores.h"
#include "ShortProducts.h"
#include "WideMasks.h"

#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Scalar/LoopStrengthReduce.h"
#include "llvm/Transforms/Utils/CanonicalizeFreezeInLoops.h"

namespace lilac::native {
namespace {

llvm::ModulePassManager buildPipeline(llvm::PassBuilder &Builder,
                                      unsigned Level) {
  using llvm::OptimizationLevel;
  const OptimizationLevel Levels[] = {
      OptimizationLevel::O0, OptimizationLevel::O1, OptimizationLevel::O2,
      OptimizationLevel::O3};
  return Builder.buildPerModuleDefaultPipeline(Levels[Level]);
}

/// The code generator would analyse the loops of restricted functions too. So
/// if there are any, it leaves these two passes out, and they run here.
void reduceStrength(llvm::Module &Module,
                    llvm::FunctionAnalysisManager &Analyses) {
  if (llvm::none_of(Module, isRestricted))
    return;
  llvm::LoopPassManager Passes;
  Passes.addPass(llvm::CanonicalizeFreezeInLoopsPass());
  Passes.addPass(llvm::LoopStrengthReducePass());
  auto OnLoops = llvm::createFunctionToLoopPassAdaptor(std::move(Passes));
  for (llvm::Function &F : Module)
    if (!F.isDeclaration() && !isRestricted(F))
      OnLoops.run(F, Analyses);
}

} // namespace

void runPasses(llvm::Module &Module, llvm::TargetMachine &Machine,
               unsigned Level, double BudgetScale) {
  Budget Limits(Module, Level, BudgetScale);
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

  buildPipeline(Builder, Level).run(Module, Modules);
  Limits.finish();
  if (Level > 0)
    reduceStrength(Module, Functions);
  guardMaskedStores(Module, Machine);
  for (llvm::Function &F : Module) {
    widenMasks(F, Machine);
    shortenProducts(F);
    easeCodeGeneration(F, Level);
  }
}

} // namespace lilac::native
