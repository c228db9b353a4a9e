// An engine keeps frames on a stack that code cannot see, and kills a program
// that overflows it. So a variable stands in for the stack pointer:
//
//   call f   =>   counter -= frame; call f; counter += frame
//
// Only calls within a recursion count, and the runtime leaves room for others.
// This runs after LLVM's inliner, so each function is one frame. Its size is
// known only once it has its locals, and is then written into a variable.
//
// The size is that of V8's baseline compiler, which gives a slot to each local
// and each pending operand. It is at least twice that of a frame with only the
// locals, which suits an optimising engine with half of V8's stack.

#include "CountedStack.h"

#include "../Recursions.h"
#include "lilac/CodeGen/Markers.h"
#include "lilac/Runtime/Interface.h"

#include "llvm/CodeGen/AsmPrinter.h"
#include "llvm/CodeGen/AsmPrinterHandler.h"
#include "llvm/CodeGen/MachineFrameInfo.h"
#include "llvm/CodeGen/MachineFunction.h"
#include "llvm/CodeGen/TargetInstrInfo.h"
#include "llvm/CodeGen/TargetRegisterInfo.h"
#include "llvm/CodeGen/TargetSubtargetInfo.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace lilac::native {
namespace {

/// The return address, the frame pointer and the instance.
constexpr uint64_t PlainHeaderBytes = 24;
/// V8 adds a marker, its feedback and padding.
constexpr uint64_t BaselineHeaderBytes = 72;
constexpr uint64_t SlotBytes = 8;
constexpr uint64_t ArgumentRegisters = 5;

std::string frameName(const Function &F) {
  return "frame." + F.getName().str();
}

void chargeCalls(Function &F, ArrayRef<CallInst *> Calls) {
  Module &Owner = *F.getParent();
  IRBuilder<> B(F.getContext());
  Type *Address = B.getInt32Ty();
  Constant *Counter = Owner.getOrInsertGlobal(codegen::StackCounter, Address);
  auto *Frame =
      new GlobalVariable(Owner, Address, false, GlobalValue::PrivateLinkage,
                         B.getInt32(BaselineHeaderBytes), frameName(F));
  Frame->setExternallyInitialized(true);
  // Nothing is kept across the call, which would take another slot.
  auto Move = [&](Instruction *Before, Instruction::BinaryOps How) {
    B.SetInsertPoint(Before);
    Value *Old = B.CreateLoad(Address, Counter);
    B.CreateStore(B.CreateBinOp(How, Old, B.CreateLoad(Address, Frame)),
                  Counter);
  };
  for (CallInst *Call : Calls) {
    Move(Call, Instruction::Sub);
    Move(Call->getNextNode(), Instruction::Add);
    Call->setTailCall(false);
    Call->getCalledFunction()->setMemoryEffects(MemoryEffects::unknown());
  }
}

uint64_t localBytes(const MachineFunction &F) {
  const TargetInstrInfo &Names = *F.getSubtarget().getInstrInfo();
  DenseMap<int64_t, uint64_t> Locals;
  for (const Argument &Parameter : F.getFunction().args())
    Locals[Parameter.getArgNo()] = SlotBytes;
  for (const MachineBasicBlock &Block : F)
    for (const MachineInstr &I : Block) {
      const StringRef Name = Names.getName(I.getOpcode());
      if (!Name.starts_with("LOCAL_"))
        continue;
      const uint64_t Scalar = Name.contains("32") ? SlotBytes / 2 : SlotBytes;
      for (const MachineOperand &Operand : I.explicit_operands())
        if (Operand.isImm())
          Locals[Operand.getImm()] =
              Name.contains("V128") ? 2 * SlotBytes : Scalar;
    }
  return sum_of(make_second_range(Locals), uint64_t{0});
}

/// The most that the operand stack holds, with the arguments that a call copies
/// from there. By now each register is a place on that stack.
uint64_t operandBytes(const MachineFunction &F) {
  const TargetRegisterInfo &Registers = *F.getSubtarget().getRegisterInfo();
  uint64_t Most = 0;
  uint64_t MostPassed = ArgumentRegisters * SlotBytes;
  for (const MachineBasicBlock &Block : F) {
    uint64_t Held = 0;
    for (const MachineInstr &I : Block) {
      if (I.isMetaInstruction() || I.isInlineAsm() ||
          F.getSubtarget()
              .getInstrInfo()
              ->getName(I.getOpcode())
              .starts_with("ARGUMENT"))
        continue;
      uint64_t Taken = 0;
      uint64_t Given = 0;
      for (const MachineOperand &Operand : I.explicit_operands())
        if (Operand.isReg() && Operand.getReg().isVirtual())
          (Operand.isDef() ? Given : Taken) +=
              Registers.getRegSizeInBits(Operand.getReg(), F.getRegInfo()) / 8;
      if (I.isCall())
        MostPassed = std::max({MostPassed, Taken,
                               SlotBytes * (I.getNumExplicitOperands() -
                                            I.getNumExplicitDefs() - 1)});
      Held = Held - std::min(Held, Taken) + Given;
      Most = std::max(Most, Held);
    }
  }
  return Most + MostPassed - (ArgumentRegisters * SlotBytes);
}

uint64_t frameBytes(const MachineFunction &F) {
  const uint64_t Locals = localBytes(F);
  return std::max<uint64_t>({BaselineHeaderBytes + Locals + operandBytes(F),
                             2 * (PlainHeaderBytes + Locals),
                             divideCeil(F.getFrameInfo().getStackSize(),
                                        runtime::LinearBytesPerCounted)});
}

/// Variables are printed after all functions.
class FrameMeter : public AsmPrinterHandler {
public:
  void beginFunction(const MachineFunction *F) override {
    const Function &Source = F->getFunction();
    if (auto *Frame = const_cast<GlobalVariable *>(
            Source.getParent()->getNamedGlobal(frameName(Source))))
      Frame->setInitializer(
          ConstantInt::get(Frame->getValueType(), frameBytes(*F)));
  }
  void endFunction(const MachineFunction * /*F*/) override {}
  void endModule() override {}
};

} // namespace

void countStack(Module &Module) {
  for (const auto &[F, Calls] : findRecursions(Module))
    chargeCalls(*F, Calls.getArrayRef());
}

void measureFrames(AsmPrinter &Printer) {
  Printer.addAsmPrinterHandler(std::make_unique<FrameMeter>());
}

} // namespace lilac::native
