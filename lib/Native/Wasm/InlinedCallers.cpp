// Before each call of the runtime that may trap, stores which inlined calls are
// in progress there. Their records are those of lilac/Runtime/CodeTable.h, in
// one constant. They come from the call's debug location.

#include "InlinedCallers.h"

#include "lilac/Runtime/CodeTable.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace lilac::native {
namespace {

using runtime::SourceCall;

class Records {
public:
  /// The offset of the innermost call in progress at `Loc`, if there is one.
  std::optional<int32_t> callAround(const DILocation *Loc) {
    const DILocation *Call = Loc ? Loc->getInlinedAt() : nullptr;
    if (!Call)
      return std::nullopt;
    const StringRef Callee = Loc->getScope()->getSubprogram()->getName();
    if (auto Found = Offsets.find({Call, Callee}); Found != Offsets.end())
      return Found->second;
    const std::optional<int32_t> Outer = callAround(Call);
    if (Call->getLine() == 0)
      return Outer;
    const int32_t Name = nameOffset(Callee);
    Bytes.resize(alignTo(Bytes.size(), alignof(SourceCall)));
    const int32_t Own = size();
    auto From = [&](size_t Field) { return Own + static_cast<int32_t>(Field); };
    const SourceCall Record = {
        {Call->getLine(), Call->getColumn(), Call->getDiscriminator()},
        {Name - From(offsetof(SourceCall, Callee))},
        {Outer ? *Outer - From(offsetof(SourceCall, Outer)) : 0}};
    Bytes.append(reinterpret_cast<const char *>(&Record), sizeof Record);
    return Offsets[{Call, Callee}] = Own;
  }

  StringRef bytes() const { return Bytes; }

private:
  int32_t size() const { return static_cast<int32_t>(Bytes.size()); }

  int32_t nameOffset(StringRef Name) {
    auto [Found, IsNew] = Names.try_emplace(Name, size());
    if (IsNew)
      Bytes += Name.str() + '\0';
    return Found->second;
  }

  std::string Bytes;
  StringMap<int32_t> Names;
  DenseMap<std::pair<const DILocation *, StringRef>, int32_t> Offsets;
};

/// The code generator and the inlined runtime mark these, so that they are not
/// merged.
bool mayTrapInRuntime(const CallInst &Call) {
  const Function *Callee = Call.getCalledFunction();
  return Callee && Call.cannotMerge() &&
         Callee->getName().starts_with("lilac_") && Call.getDebugLoc();
}

} // namespace

void noteInlinedCallers(Module &Module) {
  Records Table;
  std::vector<std::pair<CallInst *, std::optional<int32_t>>> Calls;
  for (Function &F : Module)
    for (Instruction &I : instructions(F))
      if (auto *Call = dyn_cast<CallInst>(&I); Call && mayTrapInRuntime(*Call))
        Calls.emplace_back(Call, Table.callAround(Call->getDebugLoc()));

  IRBuilder<> B(Module.getContext());
  GlobalVariable *All =
      B.CreateGlobalString(Table.bytes(), "callers", 0, &Module);
  All->setAlignment(Align::Of<SourceCall>());
  // Its zero bytes must not let the linker take it for strings that it can
  // merge.
  All->setUnnamedAddr(GlobalValue::UnnamedAddr::None);
  Constant *Innermost =
      Module.getOrInsertGlobal("lilac_innermostCall", B.getPtrTy());
  for (auto [Call, Offset] : Calls) {
    B.SetInsertPoint(Call);
    B.CreateStore(Offset ? B.CreatePtrAdd(All, B.getInt32(*Offset))
                         : ConstantPointerNull::get(B.getPtrTy()),
                  Innermost, /*isVolatile=*/true);
  }
}

} // namespace lilac::native
