// Runs LLVM's code generator, with the fast register allocator for functions
// that are too large to optimise.
//
// LLVM chooses one allocator for a whole module, and the greedy one takes time
// in proportion to a function's values times its calls. So the fast one runs
// just ahead of it on those functions, and leaves it nothing to do there.
//
// A restricted function also goes without the costliest optional passes.
// WebAssembly's search for irreducible loops is quadratic in a loop's blocks,
// so it runs only where a quick test has found one.

#include "MachinePasses.h"

#include "Budget.h"

#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/CodeGen/AsmPrinter.h"
#include "llvm/CodeGen/MachineDominators.h"
#include "llvm/CodeGen/MachineFunctionPass.h"
#include "llvm/CodeGen/Passes.h"
#include "llvm/CodeGen/RegAllocFast.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/OptBisect.h"
#include "llvm/Target/TargetMachine.h"

namespace lilac::native {
namespace {

class AllocateUnoptimized : public llvm::MachineFunctionPass {
public:
  AllocateUnoptimized() : MachineFunctionPass(ID) {}

  bool runOnMachineFunction(llvm::MachineFunction &F) override {
    if (!F.getFunction().hasOptNone())
      return false;
    llvm::MachineFunctionAnalysisManager Unused;
    llvm::RegAllocFastPass().run(F, Unused);
    return true;
  }

private:
  static inline char ID = 0;
};

class OnlyIfIrreducible : public llvm::MachineFunctionPass {
public:
  explicit OnlyIfIrreducible(llvm::Pass *Fixer)
      : MachineFunctionPass(ID),
        Fixer(static_cast<MachineFunctionPass *>(Fixer)) {}

  bool runOnMachineFunction(llvm::MachineFunction &F) override {
    struct Exposed : MachineFunctionPass {
      using MachineFunctionPass::runOnMachineFunction;
    };
    return isIrreducible(F) &&
           std::invoke(&Exposed::runOnMachineFunction, Fixer, F);
  }

private:
  /// Whether an edge goes back to a block that does not dominate it.
  static bool isIrreducible(llvm::MachineFunction &F) {
    const llvm::MachineDominatorTree Dominators(F);
    llvm::SmallPtrSet<const llvm::MachineBasicBlock *, 32> Earlier;
    for (const auto *Block : llvm::ReversePostOrderTraversal(&F)) {
      Earlier.insert(Block);
      for (const auto *Next : Block->successors())
        if (Earlier.contains(Next) && !Dominators.dominates(Next, Block))
          return true;
    }
    return false;
  }

  static inline char ID = 0;
  std::unique_ptr<MachineFunctionPass> Fixer;
};

/// Receives LLVM's passes one by one, slips ours in, and leaves out those that
/// `reduceStrength` has run.
class MixedPasses : public llvm::legacy::PassManager {
public:
  MixedPasses(const llvm::Module &Module,
              llvm::function_ref<void(llvm::AsmPrinter &)> SetUpPrinter)
      : SetUpPrinter(SetUpPrinter),
        // WebAssembly has no registers to allocate.
        HasUnoptimized(!Module.getTargetTriple().isWasm() &&
                       llvm::any_of(Module,
                                    [](const llvm::Function &F) {
                                      return F.hasOptNone();
                                    })),
        HasRestricted(llvm::any_of(Module, isRestricted)) {}

  void add(llvm::Pass *Next) override {
    if (HasRestricted && llvm::is_contained(LoopPasses, Next->getPassName())) {
      LeftOut.emplace_back(Next);
      return;
    }
    if (Next->getPassName() == "WebAssembly Fix Irreducible Control Flow")
      Next = new OnlyIfIrreducible(Next);
    if (HasUnoptimized && Next->getPassID() == &llvm::RegisterCoalescerID)
      PassManager::add(new AllocateUnoptimized());
    if (Next->getPassName().ends_with("Assembly Printer"))
      SetUpPrinter(*static_cast<llvm::AsmPrinter *>(Next));
    PassManager::add(Next);
  }

private:
  static constexpr llvm::StringRef LoopPasses[] = {
      "Canonicalize Freeze Instructions in Loops", "Loop Strength Reduction"};

  llvm::function_ref<void(llvm::AsmPrinter &)> SetUpPrinter;
  bool HasUnoptimized;
  bool HasRestricted;
  std::vector<std::unique_ptr<llvm::Pass>> LeftOut;
};

/// While it lives, restricted functions skip the passes that gain little and
/// are quadratic in the number of checks.
class RestrictedGate : public llvm::OptPassGate {
public:
  explicit RestrictedGate(const llvm::Module &Module)
      : Context(Module.getContext()), Previous(Context.getOptPassGate()) {
    for (const llvm::Function &F : Module)
      if (isRestricted(F))
        Descriptions.insert(("function (" + F.getName() + ")").str());
    Context.setOptPassGate(*this);
  }
  ~RestrictedGate() override { Context.setOptPassGate(Previous); }

  bool isEnabled() const override { return !Descriptions.empty(); }

  bool shouldRunPass(llvm::StringRef Pass,
                     llvm::StringRef Description) const override {
    return !llvm::is_contained(CostlyPasses, Pass) ||
           !Descriptions.contains(Description);
  }

private:
  static constexpr llvm::StringRef CostlyPasses[] = {
      "Constant Hoisting", "Control Flow Optimizer",
      "Machine Instruction Scheduler",
      "Post RA top-down list latency scheduler"};

  llvm::LLVMContext &Context;
  llvm::OptPassGate &Previous;
  llvm::StringSet<> Descriptions;
};

} // namespace

void runMachinePasses(
    llvm::Module &Module, llvm::TargetMachine &Machine,
    llvm::CodeGenFileType Form, llvm::raw_pwrite_stream &OS,
    llvm::function_ref<void(llvm::AsmPrinter &)> SetUpPrinter) {
  RestrictedGate Gate(Module);
  MixedPasses Passes(Module, SetUpPrinter);
  if (Machine.addPassesToEmitFile(Passes, OS, nullptr, Form))
    llvm::reportFatalInternalError("LLVM cannot write machine code");
  Passes.run(Module);
}

} // namespace lilac::native
