// Partitions a module, so that its two halves can be compiled at the same time.
//
// `input-guards` doubles a program, and the two copies hardly know each other.
// The entry's share of the fallback copy is outlined, and moves to the second
// module with all that it uses. Functions and constants that both halves use
// are copied. A variable that both use stays in the first.

#include "Partition.h"

#include "Outline.h"

#include "lilac/CodeGen/Markers.h"
#include "lilac/Transform/Thresholds.h"

#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/CodeExtractor.h"

using namespace llvm;

namespace lilac::native {
namespace {

using Symbols = SmallPtrSet<const Value *, 32>;

/// Adds the constants that `U` refers to, and all that those refer to in turn.
void addUsed(const User &U, Symbols &Used) {
  SmallVector<const User *> Pending = {&U};
  while (!Pending.empty()) {
    const User *Next = Pending.pop_back_val();
    if (const auto *F = dyn_cast<Function>(Next))
      append_range(Pending, make_pointer_range(instructions(*F)));
    for (const Value *Operand : Next->operands())
      if (isa<Constant>(Operand) && Used.insert(Operand).second)
        Pending.push_back(cast<Constant>(Operand));
  }
}

/// The blocks of the fallback copy, the first one first. Removes its marker.
SmallVector<BasicBlock *> findFallback(Function &Entry) {
  for (BasicBlock &Block : Entry) {
    Instruction *Jump = Block.getTerminator();
    if (!Jump->getMetadata(codegen::FallbackMarker))
      continue;
    Jump->setMetadata(codegen::FallbackMarker, nullptr);
    BasicBlock *First = Jump->getSuccessor(0);
    const DominatorTree Dominators(Entry);
    if (!Dominators.isReachableFromEntry(First))
      break;
    // The extractor takes no block that has a predecessor outside the region.
    EliminateUnreachableBlocks(Entry);
    SmallVector<BasicBlock *> Blocks = {First};
    for (BasicBlock &Other : Entry)
      if (Dominators.properlyDominates(First, &Other))
        Blocks.push_back(&Other);
    return Blocks;
  }
  return {};
}

size_t sizeWithCallees(ArrayRef<BasicBlock *> Blocks) {
  size_t Size = 0;
  Symbols Used;
  for (const BasicBlock *Block : Blocks) {
    Size += Block->size();
    for (const Instruction &I : *Block)
      addUsed(I, Used);
  }
  for (const Value *V : Used)
    if (const auto *F = dyn_cast<Function>(V))
      Size += F->getInstructionCount();
  return Size;
}

/// Moves the caller's buffers that only `Outlined` uses into its frame.
void takeBuffers(Function &Outlined) {
  auto *Call = cast<CallInst>(Outlined.user_back());
  for (auto [Passed, Parameter] : zip(Call->args(), Outlined.args())) {
    auto *Buffer = dyn_cast<AllocaInst>(Passed);
    if (!Buffer || !Buffer->hasOneUse())
      continue;
    Buffer->moveBefore(Outlined.getEntryBlock().begin());
    Parameter.replaceAllUsesWith(Buffer);
    Passed = Constant::getNullValue(Buffer->getType());
  }
}

Function *outlineFallback(Function &Entry) {
  SmallVector<BasicBlock *> Blocks = findFallback(Entry);
  if (sizeWithCallees(Blocks) < thresholds::SmallestPartition)
    return nullptr;
  CodeExtractor Extractor(Blocks, nullptr, false, nullptr, nullptr, nullptr,
                          false, false, nullptr, "fallback");
  Function *Outlined = outline(Extractor, Entry);
  if (Outlined)
    takeBuffers(*Outlined);
  return Outlined;
}

void dropUnused(Module &Part, function_ref<bool(const GlobalValue &)> IsUsed) {
  SmallVector<GlobalValue *> Unused;
  for (GlobalValue &Symbol : Part.global_values())
    if (!IsUsed(Symbol))
      Unused.push_back(&Symbol);
  for (GlobalValue *Symbol : Unused) {
    if (auto *F = dyn_cast<Function>(Symbol))
      F->dropAllReferences();
    else
      cast<GlobalVariable>(Symbol)->dropAllReferences();
  }
  for (GlobalValue *Symbol : Unused) {
    Symbol->removeDeadConstantUsers();
    Symbol->eraseFromParent();
  }
}

void share(GlobalValue &Symbol) {
  Symbol.setLinkage(GlobalValue::ExternalLinkage);
  Symbol.setVisibility(GlobalValue::HiddenVisibility);
}

} // namespace

std::unique_ptr<Module> splitOffFallback(Module &Module) {
  Function *Entry = Module.getFunction("lilac_main");
  Function *Outlined = Entry ? outlineFallback(*Entry) : nullptr;
  if (!Outlined)
    return nullptr;
  Symbols InSecond = {Outlined};
  addUsed(*Outlined, InSecond);
  Symbols InFirst = {Outlined};
  for (const GlobalValue &Symbol : Module.global_values())
    if (!Symbol.hasLocalLinkage() && InFirst.insert(&Symbol).second)
      addUsed(Symbol, InFirst);

  share(*Outlined);
  for (GlobalVariable &Var : Module.globals())
    if (Var.hasLocalLinkage() && !Var.isConstant() && InFirst.contains(&Var) &&
        InSecond.contains(&Var)) {
      // With a dot, it cannot be a name of the runtime's.
      Var.setName(Var.getName() + ".shared");
      share(Var);
    }

  ValueToValueMapTy Copies;
  auto Second = CloneModule(Module, Copies, [&](const GlobalValue *Symbol) {
    return Symbol == Outlined ||
           (InSecond.contains(Symbol) && Symbol->hasLocalLinkage());
  });
  dropUnused(*Second, [&](const GlobalValue &Symbol) {
    return !Symbol.isDeclaration() || !Symbol.use_empty();
  });
  Outlined->deleteBody();
  dropUnused(Module, [&](const GlobalValue &Symbol) {
    return InFirst.contains(&Symbol);
  });
  return Second;
}

void rejoin(Module &Module, std::unique_ptr<llvm::Module> Fallback) {
  if (Linker::linkModules(Module, std::move(Fallback)))
    reportFatalInternalError("the fallback copy cannot be linked");
}

} // namespace lilac::native
