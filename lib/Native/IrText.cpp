// Prints and parses LLVM IR.

#include "IrText.h"

#include "llvm/AsmParser/LLParser.h"
#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/AssemblyAnnotationWriter.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Support/FormattedStream.h"
#include "llvm/Support/SourceMgr.h"

using namespace llvm;

namespace lilac::native {
namespace {

class SourceComments : public AssemblyAnnotationWriter {
public:
  SourceComments(const Module &Module,
                 function_ref<std::string(unsigned)> SourceLine)
      : SourceLine(SourceLine) {
    for (const Function &F : Module)
      for (const BasicBlock &Block : F) {
        unsigned Last = 0;
        for (const Instruction &I : Block)
          if (unsigned Line = I.getDebugLoc() ? I.getDebugLoc().getLine() : 0;
              Line != 0 && std::exchange(Last, Line) != Line)
            Starts[&I] = Line;
      }
  }

  void emitInstructionAnnot(const Instruction *I,
                            formatted_raw_ostream &OS) override {
    const unsigned Line = Starts.lookup(I);
    if (const std::string Text = Line ? SourceLine(Line) : ""; !Text.empty())
      OS << "  ; " << Line << " | " << Text << '\n';
  }

private:
  function_ref<std::string(unsigned)> SourceLine;
  DenseMap<const Instruction *, unsigned> Starts;
};

bool isRealCall(const Instruction &I) {
  return isa<CallBase>(I) && !isa<IntrinsicInst>(I);
}

/// LLVM's own entry point would abort on a module that does not verify.
Expected<std::unique_ptr<Module>> parseText(MemoryBufferRef File,
                                            LLVMContext &Context) {
  auto Parsed = std::make_unique<Module>("", Context);
  SourceMgr Files;
  Files.AddNewSourceBuffer(MemoryBuffer::getMemBuffer(File), {});
  SMDiagnostic Fault;
  if (!LLParser(File.getBuffer(), Files, Fault, Parsed.get(), nullptr, Context)
           .Run(/*UpgradeDebugInfo=*/false))
    return Parsed;
  std::string Message;
  raw_string_ostream OS(Message);
  Fault.print(nullptr, OS, /*ShowColors=*/false);
  return createStringError(StringRef(Message).rtrim());
}

} // namespace

std::string printIr(Module &Module,
                    function_ref<std::string(unsigned)> SourceLine) {
  SourceComments Comments(Module, SourceLine);
  if (Module.debug_compile_units().empty())
    for (Function &F : Module)
      for (Instruction &I : instructions(F))
        if (!isRealCall(I))
          I.setDebugLoc({});
  std::string Text;
  raw_string_ostream OS(Text);
  Module.print(OS, &Comments);
  return Text;
}

Expected<std::unique_ptr<Module>> parseIr(MemoryBufferRef File,
                                          LLVMContext &Context) {
  auto Parsed = identify_magic(File.getBuffer()) == file_magic::bitcode
                    ? parseBitcodeFile(File, Context)
                    : parseText(File, Context);
  if (!Parsed)
    return Parsed;
  // A call that is added by hand has no location, and LLVM asks for one.
  for (Function &F : **Parsed)
    for (Instruction &I : instructions(F))
      if (isRealCall(I) && !I.getDebugLoc() && F.getSubprogram())
        I.setDebugLoc(DILocation::get(Context, 0, 0, F.getSubprogram()));
  std::string Faults;
  raw_string_ostream OS(Faults);
  bool HasBadDebugInfo = false;
  if (verifyModule(**Parsed, &OS, &HasBadDebugInfo))
    return createStringError(StringRef(Faults).rtrim());
  if (HasBadDebugInfo)
    StripDebugInfo(**Parsed);
  return Parsed;
}

} // namespace lilac::native
