// Watches the instructions go by as they are written, and labels the address
// after each call. A call's debug location tells which of the source's calls
// are in progress there, whether Core or LLVM has inlined them.
//
// The stack pointer is the same at all calls of one function, since no frame
// grows and `tuneLlvm` keeps arguments from being pushed. On AArch64, each
// function that calls has a frame pointer.

#include "CodeTableWriter.h"

#include "Recursions.h"
#include "lilac/Runtime/CodeTable.h"

#include "llvm/BinaryFormat/ELF.h"
#include "llvm/CodeGen/AsmPrinter.h"
#include "llvm/CodeGen/AsmPrinterHandler.h"
#include "llvm/CodeGen/MachineFrameInfo.h"
#include "llvm/CodeGen/MachineFunction.h"
#include "llvm/CodeGen/TargetFrameLowering.h"
#include "llvm/CodeGen/TargetRegisterInfo.h"
#include "llvm/CodeGen/TargetSubtargetInfo.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCContext.h"
#include "llvm/MC/MCInstrInfo.h"
#include "llvm/MC/MCSectionELF.h"
#include "llvm/MC/MCStreamer.h"
#include "llvm/Target/TargetMachine.h"

using namespace llvm;

namespace lilac::native {
namespace {

constexpr unsigned FieldSize = sizeof(uint32_t);
constexpr unsigned WordSize = sizeof(uint64_t);
constexpr StringRef FramePointerName = "RBP";

static_assert(sizeof(runtime::MachineCall) == 4 * size_t{FieldSize});
static_assert(sizeof(runtime::SourceCall) == 5 * size_t{FieldSize});
static_assert(std::has_unique_object_representations_v<runtime::CpuFeature>);

class CodeTableWriter : public AsmPrinterHandler {
public:
  CodeTableWriter(AsmPrinter &Printer, const target::Cpu &Target,
                  StringRef Symbol)
      : Printer(Printer), Out(*Printer.OutStreamer), Target(Target),
        Symbol(Symbol), Opcodes(Printer.TM.getMCInstrInfo()->getNumOpcodes()),
        Registers(Printer.TM.getMCRegisterInfo()->getNumRegs()) {}

  void beginFunction(const MachineFunction *F) override;
  void markFunctionEnd() override { End = label(); }
  void endFunction(const MachineFunction * /*F*/) override {}
  void beginInstruction(const MachineInstr *I) override;
  void endInstruction() override;
  void endModule() override;

private:
  struct MachineCall {
    MCSymbol *ReturnAddress;
    MCSymbol *Innermost;
    uint32_t FrameSize;
    uint32_t SavedFramePointer;
  };
  /// Where a call is, and what it calls.
  using CallKey = std::pair<const DILocation *, const DISubprogram *>;
  struct SourceCall {
    MCSymbol *Label;
    MCSymbol *Outer;
  };

  MCSymbol *label();
  MCSymbol *sourceCall(const DILocation *Loc, const DISubprogram *Callee);
  target::CodeSummary summarize() const;
  void writePointer(const MCSymbol *To);
  void writeCalls();

  AsmPrinter &Printer;
  MCStreamer &Out;
  const target::Cpu &Target;
  StringRef Symbol;
  MCSymbol *Begin = nullptr;
  MCSymbol *End = nullptr;
  const MachineInstr *Current = nullptr;
  MachineCall Frame = {};
  std::vector<MachineCall> Calls;
  MapVector<CallKey, SourceCall> SourceCalls;
  BitVector Opcodes;
  BitVector Registers;
};

} // namespace

MCSymbol *CodeTableWriter::label() {
  MCSymbol *Label = Printer.OutContext.createTempSymbol();
  Out.emitLabel(Label);
  return Label;
}

void CodeTableWriter::beginFunction(const MachineFunction *F) {
  if (!Begin)
    Begin = label();
  const TargetSubtargetInfo &Machine = F->getSubtarget();
  if (Machine.getFrameLowering()->hasFP(*F)) {
    Frame = {nullptr, nullptr, 0, WordSize};
    return;
  }
  const MachineFrameInfo &Layout = F->getFrameInfo();
  Frame = {nullptr, nullptr, static_cast<uint32_t>(Layout.getStackSize()), 0};
  // Offsets count from just above the return address.
  for (const CalleeSavedInfo &Saved : Layout.getCalleeSavedInfo())
    if (Machine.getRegisterInfo()->getName(Saved.getReg()) == FramePointerName)
      Frame.SavedFramePointer =
          -Layout.getObjectOffset(Saved.getFrameIdx()) - WordSize;
}

void CodeTableWriter::beginInstruction(const MachineInstr *I) {
  Current = I;
  if (I->isMetaInstruction())
    return;
  Opcodes.set(I->getOpcode());
  for (const MachineOperand &Operand : I->explicit_operands())
    if (Operand.isReg())
      Registers.set(Operand.getReg().id());
}

/// Gives the innermost call that the source has, from this one outwards.
MCSymbol *CodeTableWriter::sourceCall(const DILocation *Loc,
                                      const DISubprogram *Callee) {
  if (!Loc)
    return nullptr;
  if (auto *Found = SourceCalls.find({Loc, Callee}); Found != SourceCalls.end())
    return Found->second.Label;
  MCSymbol *Outer =
      sourceCall(Loc->getInlinedAt(), Loc->getScope()->getSubprogram());
  if (!Callee || Loc->getLine() == 0)
    return Outer;
  MCSymbol *Label = Printer.OutContext.createTempSymbol();
  SourceCalls[{Loc, Callee}] = {Label, Outer};
  return Label;
}

void CodeTableWriter::endInstruction() {
  if (!Current->isCall() || Current->isReturn())
    return;
  const MachineOperand &Called = Current->getOperand(0);
  const auto *Callee =
      Called.isGlobal() ? dyn_cast<Function>(Called.getGlobal()) : nullptr;
  MachineCall &Call = Calls.emplace_back(Frame);
  Call.ReturnAddress = label();
  Call.Innermost = sourceCall(Current->getDebugLoc(),
                              Callee ? Callee->getSubprogram() : nullptr);
}

target::CodeSummary CodeTableWriter::summarize() const {
  target::CodeSummary Code;
  for (unsigned Opcode : Opcodes.set_bits())
    Code.Instructions.push_back(Printer.TM.getMCInstrInfo()->getName(Opcode));
  for (unsigned Register : Registers.set_bits())
    Code.Registers.emplace_back(
        Printer.TM.getMCRegisterInfo()->getName(Register));
  return Code;
}

void CodeTableWriter::writePointer(const MCSymbol *To) {
  if (!To) {
    Out.emitInt32(0);
    return;
  }
  MCContext &Context = Printer.OutContext;
  Out.emitValue(MCBinaryExpr::createSub(
                    MCSymbolRefExpr::create(To, Context),
                    MCSymbolRefExpr::create(label(), Context), Context),
                FieldSize);
}

void CodeTableWriter::writeCalls() {
  for (const MachineCall &Call : Calls) {
    writePointer(Call.ReturnAddress);
    writePointer(Call.Innermost);
    Out.emitInt32(Call.FrameSize);
    Out.emitInt32(Call.SavedFramePointer);
  }
  MapVector<StringRef, MCSymbol *> Names;
  for (const auto &[Key, Call] : SourceCalls) {
    auto [Loc, Callee] = Key;
    MCSymbol *&Name = Names[Callee->getName()];
    if (!Name)
      Name = Printer.OutContext.createTempSymbol();
    Out.emitLabel(Call.Label);
    for (unsigned Field :
         {Loc->getLine(), Loc->getColumn(), Loc->getDiscriminator()})
      Out.emitInt32(Field);
    writePointer(Name);
    writePointer(Call.Outer);
  }
  for (const auto &[Name, Label] : Names) {
    Out.emitLabel(Label);
    Out.emitBytes(Name.str() + '\0');
  }
}

void CodeTableWriter::endModule() {
  MCContext &Context = Printer.OutContext;
  const std::vector<runtime::CpuFeature> Features =
      Target.requirements(summarize());
  MCSymbol *FirstCall = Context.createTempSymbol();
  MCSymbol *FirstFeature = Context.createTempSymbol();
  MCSymbol *Table = Context.getOrCreateSymbol(Symbol);
  Out.switchSection(Context.getELFSection(".rodata.lilac_code",
                                          ELF::SHT_PROGBITS, ELF::SHF_ALLOC));
  Out.emitValueToAlignment(Align::Of<runtime::CodeTable>());
  Out.emitSymbolAttribute(Table, MCSA_Global);
  Out.emitLabel(Table);
  writePointer(Begin);
  writePointer(End);
  writePointer(FirstCall);
  Out.emitInt32(Calls.size());
  writePointer(FirstFeature);
  Out.emitInt32(Features.size());
  Out.emitLabel(FirstFeature);
  Out.emitBytes({reinterpret_cast<const char *>(Features.data()),
                 Features.size() * sizeof(runtime::CpuFeature)});
  Out.emitLabel(FirstCall);
  writeCalls();
}

void addCodeTable(AsmPrinter &Printer, const target::Cpu &Target,
                  StringRef Symbol) {
  Printer.addAsmPrinterHandler(
      std::make_unique<CodeTableWriter>(Printer, Target, Symbol));
}

/// Folding can leave a call at the end of its function that was no tail call in
/// the source. Within a recursion, the code generator has guarded against that.
void keepCallsApart(Module &Module) {
  const auto Recursions = findRecursions(Module);
  for (Function &F : Module) {
    const CallSet Recursive = Recursions.lookup(&F);
    for (Instruction &I : instructions(F))
      if (auto *Call = dyn_cast<CallInst>(&I);
          Call && !Call->isMustTailCall() && !Recursive.contains(Call))
        Call->setTailCall(false);
  }
}

} // namespace lilac::native
