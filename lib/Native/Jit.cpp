// Loads object code with ORC's linker.

#include "lilac/Native/Jit.h"

#include "llvm/ExecutionEngine/Orc/AbsoluteSymbols.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h"

using namespace llvm;

namespace lilac::native {

struct Jit::Session {
  orc::ExecutionSession Execution{
      cantFail(orc::SelfExecutorProcessControl::Create())};
  orc::ObjectLinkingLayer Linker{Execution};
  orc::JITDylib &Library = Execution.createBareJITDylib("console");
};

Jit::Jit(ArrayRef<Symbol> Symbols) : Orc(std::make_unique<Session>()) {
  orc::SymbolMap Known;
  for (auto [Name, Address] : Symbols)
    Known[Orc->Execution.intern(Name)] = {orc::ExecutorAddr::fromPtr(Address),
                                          JITSymbolFlags::Exported};
  cantFail(Orc->Library.define(orc::absoluteSymbols(std::move(Known))));
}

Jit::~Jit() { consumeError(Orc->Execution.endSession()); }

Error Jit::with(StringRef Object,
                function_ref<void(Main *, const runtime::CodeTable *)> Use) {
  orc::ResourceTrackerSP Code = Orc->Library.createResourceTracker();
  if (Error Failure =
          Orc->Linker.add(Code, MemoryBuffer::getMemBufferCopy(Object)))
    return Failure;
  Expected<orc::ExecutorSymbolDef> Entry =
      Orc->Execution.lookup({&Orc->Library}, "lilac_main");
  if (Entry)
    Use(Entry->getAddress().toPtr<Main *>(),
        cantFail(Orc->Execution.lookup({&Orc->Library}, runtime::CodeTableName))
            .getAddress()
            .toPtr<const runtime::CodeTable *>());
  return joinErrors(Entry.takeError(), Code->remove());
}

} // namespace lilac::native
