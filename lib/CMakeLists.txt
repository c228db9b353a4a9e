# One library for each folder, and what it may use.

lilac_library(Source LLVMSupport)
lilac_library(Core lilacSource)
lilac_library(Little lilacSource lilacCore)
lilac_library(Basic lilacSource lilacCore)
lilac_library(Script lilacSource lilacCore)
lilac_library(Analysis lilacSource lilacCore)
lilac_library(Transform lilacCore lilacAnalysis)
lilac_library(CodeGen lilacCore lilacAnalysis LLVMCore LLVMTransformUtils)
lilac_library(Native lilacEmbedded LLVMBitReader LLVMLinker LLVMPasses
              LLVMX86CodeGen lldELF)
lilac_library(Pipeline lilacLittle lilacBasic lilacScript
  lilacTransform lilacCodeGen lilacNative)
