// Links the runtime's fast paths into a module, so that LLVM can inline them.
//
// They are embedded as bitcode, with a list of their names. The bitcode is
// opened only if the module declares one of those, and then only the functions
// that it needs are read.

#include "InlineRuntime.h"

#include "Embedded.h"

#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/InstrTypes.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Transforms/Utils/ValueMapper.h"

#include "lilac/Transform/Thresholds.h"

namespace lilac::native {
namespace {

using FunctionSet = llvm::SmallPtrSet<const llvm::Function *, 16>;

FunctionSet findDeclared(const llvm::Module &Module, llvm::StringRef Names) {
  FunctionSet Declared;
  for (llvm::StringRef Name : llvm::split(Names.trim(), '\n'))
    if (const llvm::Function *F = Module.getFunction(Name))
      Declared.insert(F);
  return Declared;
}

void forbidInliningPast(size_t Limit, llvm::ArrayRef<llvm::CallBase *> Calls) {
  if (Calls.size() > Limit)
    for (llvm::CallBase *Call : Calls)
      Call->setIsNoInline();
}

/// Each inlined call adds branches, and a long run of them would cost more time
/// to compile than it could save.
void limitInlining(llvm::Function &F, const FunctionSet &FastPaths) {
  llvm::SmallVector<llvm::CallBase *> Straight;
  llvm::SmallVector<llvm::CallBase *> InLoops;
  for (auto Blocks = llvm::scc_begin(&F); !Blocks.isAtEnd(); ++Blocks)
    for (llvm::BasicBlock *Block : *Blocks)
      for (llvm::Instruction &I : *Block)
        if (auto *Call = llvm::dyn_cast<llvm::CallBase>(&I);
            Call && FastPaths.contains(Call->getCalledFunction()))
          (Blocks.hasCycle() ? InLoops : Straight).push_back(Call);
  forbidInliningPast(thresholds::MaxStraightCalls, Straight);
  forbidInliningPast(thresholds::MaxLoopCalls, InLoops);
}

/// Moves clang's alias tags into the tree that the code generator's are in. The
/// fast paths touch no array, and LLVM can tell that only within one tree.
void retagAccesses(llvm::Function &F) {
  llvm::MDBuilder Metadata(F.getContext());
  llvm::ValueToValueMapTy Map;
  Map.MD()[Metadata.createTBAARoot("Simple C++ TBAA")].reset(
      Metadata.createTBAARoot("lilac"));
  for (llvm::Instruction &I : llvm::instructions(F))
    if (llvm::MDNode *Tag = I.getMetadata(llvm::LLVMContext::MD_tbaa))
      I.setMetadata(llvm::LLVMContext::MD_tbaa, llvm::MapMetadata(Tag, Map));
}

/// A slow path may trap, and its callers are known by its return address.
void keepTrapsApart(llvm::Function &F) {
  for (llvm::Instruction &I : llvm::instructions(F))
    if (auto *Call = llvm::dyn_cast<llvm::CallBase>(&I);
        Call && Call->getCalledFunction() &&
        !Call->getCalledFunction()->isIntrinsic())
      Call->setCannotMerge();
}

void adopt(llvm::Module &Module, const llvm::StringSet<> &Linked) {
  for (llvm::Function &F : Module) {
    if (F.isDeclaration() || !Linked.contains(F.getName()))
      continue;
    F.setLinkage(llvm::Function::InternalLinkage);
    F.setComdat(nullptr);
    F.addFnAttr(llvm::Attribute::InlineHint);
    for (const char *Name : {"target-cpu", "target-features", "tune-cpu"})
      F.removeFnAttr(Name);
    retagAccesses(F);
    keepTrapsApart(F);
  }
}

} // namespace

void linkInlineRuntime(llvm::Module &Module, const target::Platform &For) {
  FunctionSet Declared =
      findDeclared(Module, embeddedFile(For, "inline.names"));
  if (Declared.empty())
    return;
  for (llvm::Function &F : Module)
    if (!F.isDeclaration())
      limitInlining(F, Declared);
  const llvm::StringRef Bitcode = embeddedFile(For, "inline.bc");
  auto Runtime = llvm::cantFail(
      llvm::getLazyBitcodeModule({Bitcode, "runtime"}, Module.getContext()));
  if (llvm::Linker::linkModules(Module, std::move(Runtime),
                                llvm::Linker::LinkOnlyNeeded, adopt))
    llvm::reportFatalInternalError("the runtime's bitcode cannot be linked");
}

} // namespace lilac::native
