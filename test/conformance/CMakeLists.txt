# Whole programs with their expected results. Traps are precise, so each case
# must give the same result at every level and for every CPU.

# lilac_conformance(CASES LABEL OPTION...) runs CASES.cases with conform.py.
function(lilac_conformance cases label)
  add_test(NAME ${cases}.${label}
           COMMAND Python3::Interpreter conform.py ${cases}.cases
                   "--lilac=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lilac" ${ARGN}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${cases}.${label} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

lilac_conformance(little-errors native)
lilac_conformance(basic-errors native)
lilac_conformance(lints native)
foreach(cases little little-loops little-big little-everyday basic basic-board
              easylang easylang-roadmap alien optimiser)
  lilac_conformance(${cases} O0 --flags=-O0)
  lilac_conformance(${cases} audit --flags=--audit)
  lilac_conformance(${cases} native)
endforeach()
lilac_conformance(little-loops generic --flags=--cpu=generic)
lilac_conformance(little-loops x86-64-v3 --flags=--cpu=x86-64-v3 --needs=avx2)
lilac_conformance(little-loops 512-bits "--flags=--cpu=generic --vector-bits=512")
lilac_conformance(optimiser O1 --flags=-O1)
lilac_conformance(little-big generic --flags=--cpu=generic)
lilac_conformance(easylang generic --flags=--cpu=generic)
lilac_conformance(little-everyday generic --flags=--cpu=generic)
foreach(cases basic basic-board easylang easylang-roadmap little-big)
  lilac_conformance(${cases} debug --flags=-g)
endforeach()
lilac_conformance(little-loops portable --flags=--cpu=portable --every=3)
foreach(cases little little-loops little-big little-everyday basic basic-board
              easylang easylang-roadmap alien optimiser)
  foreach(target aarch64-linux wasm32-wasi)
    lilac_conformance(${cases} ${target} --target=${target} --every=2)
    lilac_conformance(${cases} ${target}.O0 --target=${target} --every=7 --flags=-O0)
  endforeach()
endforeach()
lilac_conformance(basic-console native)
lilac_conformance(script-console native)

add_test(NAME core.round-trip
         COMMAND Python3::Interpreter round_trip.py --every=3
                 "--lilac=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lilac"
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
add_test(NAME basic.saved
         COMMAND Python3::Interpreter console.py
                 "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lilac" basic.cases
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
