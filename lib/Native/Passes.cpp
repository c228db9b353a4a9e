// Runs LLVM's passes for a level, within the module's budget.

#include "Passes.h"

#include "Budget.h"
#include "CodeTableWriter.h"
#include "LaneForms.h"
#include "LongFunctions.h"
#include "MaskedStores.h"
#include "PassOrder.h"
#include "ShortProducts.h"
#include "Wasm/CheckedProducts.h"
#include "Wasm/CountedStack.h"
#include "Wasm/InlinedCallers.h"
#include "Wasm/ResumableLoops.h"
#include "WideMasks.h"

#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Scalar/LoopStrengthReduce.h"
#include "llvm/Transforms/Utils/CanonicalizeFreezeInLoops.h"

namespace lilac::native {
namespace {

/// LLVM's analyses, for passes that `Builder` makes.
struct Analyses {
  explicit Analyses(llvm::PassBuilder &Builder) {
    Builder.registerModuleAnalyses(Modules);
    Builder.registerCGSCCAnalyses(CallGraph);
    Builder.registerFunctionAnalyses(Functions);
    Builder.registerLoopAnalyses(Loops);
    Builder.crossRegisterProxies(Loops, Functions, CallGraph, Modules);
  }

  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager CallGraph;
  llvm::ModuleAnalysisManager Modules;
};

/// The code generator would analyse the loops of restricted functions too. So
/// if there are any, it leaves these two passes out, and they run here.
void reduceStrength(llvm::Module &Module, llvm::TargetMachine &Machine) {
  if (llvm::none_of(Module, isRestricted))
    return;
  llvm::PassBuilder Builder(&Machine);
  Analyses Known(Builder);
  llvm::LoopPassManager Passes;
  Passes.addPass(llvm::CanonicalizeFreezeInLoopsPass());
  Passes.addPass(llvm::LoopStrengthReducePass());
  auto OnLoops = llvm::createFunctionToLoopPassAdaptor(std::move(Passes));
  for (llvm::Function &F : Module)
    if (!F.isDeclaration() && !isRestricted(F))
      OnLoops.run(F, Known.Functions);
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

  // These are for the default pipelines.
  llvm::PipelineTuningOptions Tuning;
  Tuning.LoopVectorization = Tuning.SLPVectorization = false;
  Tuning.LoopInterleaving = Tuning.LoopUnrolling = false;
  Tuning.CallGraphProfile = false;
  llvm::PassBuilder Builder(&Machine, Tuning, std::nullopt, &Callbacks);
  Analyses Known(Builder);
  buildPipeline(Builder, Level).run(Module, Known.Modules);
  Limits.finish();
}

void prepareForMachine(llvm::Module &Module, llvm::TargetMachine &Machine,
                       unsigned Level) {
  if (Level > 0)
    reduceStrength(Module, Machine);
  const llvm::Triple &Target = Module.getTargetTriple();
  if (Target.isX86())
    guardMaskedStores(Module, Machine);
  keepCallsApart(Module);
  for (llvm::Function &F : Module) {
    if (!Target.isX86())
      chooseLaneForms(F);
    widenMasks(F, Machine);
    if (Target.isX86())
      shortenProducts(F);
  }
  if (Target.isWasm())
    expandCheckedProducts(Module);
  for (llvm::Function &F : Module)
    easeCodeGeneration(F, Level);
}

void prepareForEngine(llvm::Module &Module, unsigned Level) {
  noteInlinedCallers(Module);
  if (Level >= 2)
    makeLoopsResumable(Module);
  countStack(Module);
}

} // namespace lilac::native
