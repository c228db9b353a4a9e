// Runs LLVM's code generator, with the fast register allocator for functions
// that are too large to optimise.
//
// LLVM chooses one allocator for a whole module, and the good one takes time in
// proportion to a function's values times its calls. So the fast one runs just
// ahead of it on those functions, and leaves it nothing to do there.

#include "MachinePasses.h"

#include "llvm/CodeGen/MachineFunctionPass.h"
#include "llvm/CodeGen/Passes.h"
#include "llvm/CodeGen/RegAllocFast.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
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

/// Receives LLVM's passes one by one, and slips ours in.
class MixedPasses : public llvm::legacy::PassManager {
public:
  explicit MixedPasses(bool IsMixed) : IsMixed(IsMixed) {}

  void add(llvm::Pass *Next) override {
    if (IsMixed && Next->getPassID() == &llvm::RegisterCoalescerID)
      PassManager::add(new AllocateUnoptimized());
    PassManager::add(Next);
  }

private:
  bool IsMixed;
};

} // namespace

void runMachinePasses(llvm::Module &Module, llvm::TargetMachine &Machine,
                      llvm::CodeGenFileType Form, llvm::raw_pwrite_stream &OS) {
  MixedPasses Passes(llvm::any_of(
      Module, [](const llvm::Function &F) { return F.hasOptNone(); }));
  if (Machine.addPassesToEmitFile(Passes, OS, nullptr, Form))
    llvm::reportFatalInternalError("LLVM cannot write x86 code");
  Passes.run(Module);
}

} // namespace lilac::native
