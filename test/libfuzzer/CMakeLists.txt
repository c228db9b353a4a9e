# bin/lilac-fuzzer: all stages before LLVM under libFuzzer, ASan and UBSan, and a
# short run for each language. docs/testing.md tells how to make a long one.

set(lib "${PROJECT_SOURCE_DIR}/lib")
set(sources "${lib}/Pipeline/Languages.cpp" "${lib}/Native/ScratchFile.cpp")
foreach(name Source Syntax Core Little Basic Script Analysis Target Transform
             Editor)
  get_target_property(own lilac${name} SOURCES)
  list(APPEND sources ${own})
endforeach()

# LLVM's Support library is not instrumented. An allocator that both sides use
# would be poisoned by one and never unpoisoned by the other, so all of ours
# that touches an arena must be in this library. For the same reason containers
# are checked by assertions, and not by ASan's annotations.
add_library(lilacSanitized STATIC ${sources})
target_link_libraries(lilacSanitized PUBLIC lilacOptions LLVMSupportLSP
                      LLVMTargetParser)
target_include_directories(lilacSanitized PUBLIC "${lib}")
target_compile_definitions(lilacSanitized PUBLIC _GLIBCXX_ASSERTIONS)
target_compile_options(lilacSanitized PUBLIC
  -O1 -gline-tables-only -UNDEBUG -fsanitize=fuzzer-no-link,address,undefined
  -fno-sanitize-recover=all)
target_link_options(lilacSanitized PUBLIC -fsanitize=fuzzer,address,undefined)
target_precompile_headers(lilacSanitized PRIVATE
  <llvm/ADT/DenseSet.h> <llvm/ADT/MapVector.h> <llvm/ADT/SetVector.h>
  <llvm/ADT/StringExtras.h> <llvm/ADT/StringMap.h> <llvm/Support/Allocator.h>
  <llvm/Support/FormatVariadic.h> <deque>)
# The linter sees these sources in their own libraries.
set_target_properties(lilacSanitized PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

lilac_executable(lilac-fuzzer lilacSanitized)

foreach(language little basic easylang alien core)
  add_test(NAME libfuzzer.${language}
           COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/fuzz.py"
                   "--build=${PROJECT_BINARY_DIR}" --fresh ${language}
                   -seed=1 -runs=3000)
endforeach()
foreach(language little basic easylang alien)
  foreach(tool fmt lsp)
    add_test(NAME libfuzzer.${language}.${tool}
             COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/fuzz.py"
                     "--build=${PROJECT_BINARY_DIR}" --fresh ${language}
                     --tool=${tool} -seed=1 -runs=700)
  endforeach()
endforeach()
