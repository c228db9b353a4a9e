// Reads symbols and DWARF with LLVM's libraries.

#include "lilac/Native/ObjectFile.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/DebugInfo/DWARF/DWARFContext.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Object/Wasm.h"
#include "llvm/Support/FormatVariadic.h"

using namespace llvm;
using object::ObjectFile;
using object::SymbolRef;

namespace lilac::native {

Expected<Symbols> symbolsOf(StringRef Object, const target::Cpu &For) {
  const file_magic Format = identify_magic(Object);
  if (Format != file_magic::elf_relocatable &&
      Format != file_magic::wasm_object)
    return createStringError(For.isWasm()
                                 ? "it is not a WebAssembly object file"
                                 : "it is not an ELF object file");
  auto File = ObjectFile::createObjectFile({Object, ""});
  if (!File)
    return File.takeError();
  if ((*File)->getArch() != Triple(For.describe().Triple).getArch())
    return createStringError("it is for " +
                             Triple::getArchTypeName((*File)->getArch()) +
                             ", but the target is " + For.platform().Name);
  Symbols Names;
  for (const SymbolRef &Symbol : (*File)->symbols()) {
    Expected<uint32_t> Flags = Symbol.getFlags();
    if (!Flags)
      return Flags.takeError();
    Expected<StringRef> Name = Symbol.getName();
    if (!Name)
      return Name.takeError();
    if (*Flags & SymbolRef::SF_Undefined)
      Names.Undefined.push_back(Name->str());
    else if (*Flags & SymbolRef::SF_Global)
      Names.Defined.push_back(Name->str());
  }
  return Names;
}

/// The limits are those of WebAssembly's JavaScript interface.
Error checkEngineLimits(StringRef Object) {
  auto File = ObjectFile::createWasmObjectFile({Object, ""});
  if (!File)
    return File.takeError();
  for (const wasm::WasmFunction &F : (*File)->functions()) {
    const size_t Parameters = (*File)->types()[F.SigIndex].Params.size();
    size_t Locals = Parameters;
    for (const wasm::WasmLocalDecl &Group : F.Locals)
      Locals += Group.Count;
    const std::tuple<StringRef, size_t, size_t> Limits[] = {
        {"parameters", Parameters, 1'000},
        {"locals", Locals, 50'000},
        {"bytes", F.Body.size(), 7'654'321}};
    StringRef Name = F.SymbolName;
    Name = Name.consume_front("fn.") ? Name.split('.').first : "main";
    for (auto [What, Count, Most] : Limits)
      if (Count > Most)
        return createStringError(formatv(
            "as WebAssembly, '{0}' has {1} {2}, but an engine takes {3}", Name,
            Count, What, Most));
  }
  return Error::success();
}

std::vector<LineRange> lineTable(StringRef Executable) {
  auto File = cantFail(ObjectFile::createObjectFile({Executable, ""}));
  std::unique_ptr<DWARFContext> Dwarf = DWARFContext::create(*File);
  std::vector<LineRange> Ranges;
  for (const auto &Unit : Dwarf->compile_units()) {
    const auto *Table = Dwarf->getLineTableForUnit(Unit.get());
    if (!Table || Table->Rows.empty())
      continue;
    unsigned Line = 0;
    for (auto [Row, Next] : zip(Table->Rows, drop_begin(Table->Rows))) {
      Line = Row.Line ? Row.Line : Line;
      if (!Row.EndSequence && Line != 0)
        Ranges.push_back({Row.Address.Address, Next.Address.Address, Line});
    }
  }
  return Ranges;
}

} // namespace lilac::native
