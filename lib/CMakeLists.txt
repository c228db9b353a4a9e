# One library for each folder, and what it may use.

lilac_library(Source LLVMSupport)
lilac_library(Syntax lilacSource)
lilac_library(Core lilacSource)
lilac_library(Frontend/Little lilacSyntax lilacCore)
lilac_library(Frontend/Basic lilacSyntax lilacCore)
lilac_library(Frontend/Script lilacSyntax lilacCore)
lilac_library(Analysis lilacSource lilacCore)
lilac_library(Target LLVMTargetParser)
lilac_library(Transform lilacCore lilacAnalysis lilacTarget)
lilac_library(CodeGen lilacCore lilacAnalysis lilacTarget LLVMCore
              LLVMTransformUtils)
list(TRANSFORM LILAC_BACK_ENDS REPLACE ".+" "LLVM\\0CodeGen" OUTPUT_VARIABLE back_ends)
lilac_library(Native lilacTarget lilacEmbedded LLVMAsmParser LLVMBitReader
              LLVMDebugInfoDWARF LLVMLinker LLVMPasses ${back_ends}
              LLVMOrcJIT lldELF lldWasm)
lilac_library(Pipeline lilacLittle lilacBasic lilacScript
  lilacTransform lilacCodeGen lilacNative)
lilac_library(Editor lilacPipeline LLVMSupportLSP)

foreach(name edit tinfo bsd md)
  find_library(LILAC_LIB_${name} lib${name}.a REQUIRED)
  list(APPEND line_editor "${LILAC_LIB_${name}}")
endforeach()
lilac_library(Console lilacBasic lilacScript lilacPipeline lilacHostRuntime
              ${line_editor})
