# Finds LLVM and LLD, and trims them to static archives for our targets. Each
# shared library, target and plug-in would add to every start of the compiler.

find_package(LLVM REQUIRED CONFIG
             HINTS /usr/lib/llvm-${LILAC_LLVM_VERSION}/lib/cmake/llvm)
if(NOT LLVM_VERSION_MAJOR EQUAL LILAC_LLVM_VERSION)
  message(FATAL_ERROR
          "lilac needs LLVM ${LILAC_LLVM_VERSION}, not ${LLVM_VERSION}")
endif()
find_package(LLD REQUIRED CONFIG HINTS "${LLVM_LIBRARY_DIR}/cmake/lld")
find_library(LILAC_ZLIB libz.a REQUIRED)
find_library(LILAC_ZSTD libzstd.a REQUIRED)

set_target_properties(LLVMSupport PROPERTIES
  INTERFACE_LINK_LIBRARIES "LLVMDemangle;${LILAC_ZLIB};${LILAC_ZSTD}"
  INTERFACE_INCLUDE_DIRECTORIES "${LLVM_INCLUDE_DIRS}")
set_target_properties(LLVMExtensions PROPERTIES
  INTERFACE_LINK_LIBRARIES LLVMSupport)
set_target_properties(lldCommon PROPERTIES
  INTERFACE_LINK_LIBRARIES "LLVMLTO;LLVMOption;LLVMDebugInfoDWARF")
set_target_properties(lldELF PROPERTIES
  INTERFACE_LINK_LIBRARIES "lldCommon;LLVMDTLTO;lilacAbsentLLVM")
set_target_properties(lldWasm PROPERTIES
  INTERFACE_LINK_LIBRARIES "lldCommon;lilacAbsentLLVM")

# LLD names every target and Polly, for link-time optimisation, which we never
# ask of it. Empty definitions keep them out of the executable.
set(absent "void _Z18getPollyPluginInfov(void) { __builtin_trap(); }\n")
foreach(target IN LISTS LLVM_TARGETS_TO_BUILD)
  foreach(part TargetInfo Target TargetMC AsmPrinter AsmParser)
    if(NOT target IN_LIST LILAC_BACK_ENDS OR part STREQUAL AsmParser)
      string(APPEND absent "void LLVMInitialize${target}${part}(void) {}\n")
    endif()
  endforeach()
endforeach()
file(CONFIGURE OUTPUT AbsentLLVM.c CONTENT "${absent}")
add_library(lilacAbsentLLVM STATIC "${PROJECT_BINARY_DIR}/AbsentLLVM.c")
set_target_properties(lilacAbsentLLVM PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
