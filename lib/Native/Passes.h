// LLVM's optimiser.

#ifndef LILAC_NATIVE_PASSES_H
#define LILAC_NATIVE_PASSES_H

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace lilac::native {

/// Runs the passes for `Level`, 0 to 3, in time that is about proportional to
/// the size of the module.
void runPasses(llvm::Module &Module, llvm::TargetMachine &Machine,
               unsigned Level, double BudgetScale);

/// Rewrites optimised IR into the forms that LLVM's code generator does best.
void prepareForMachine(llvm::Module &Module, llvm::TargetMachine &Machine,
                       unsigned Level);

/// The last changes to WebAssembly. They must happen once, so the IR that lilac
/// emits does not have them.
void prepareForEngine(llvm::Module &Module, unsigned Level);

} // namespace lilac::native

#endif // LILAC_NATIVE_PASSES_H
