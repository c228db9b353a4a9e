# A short run of the random programs. docs/testing.md tells how to make a long one.

add_test(NAME fuzz
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/run.py"
                 "--lilac=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lilac"
                 "--keep=${PROJECT_BINARY_DIR}/fuzz")
foreach(target aarch64-linux wasm32-wasi)
  add_test(NAME fuzz.${target}
           COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/run.py"
                   "--lilac=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lilac"
                   "--keep=${PROJECT_BINARY_DIR}/fuzz" --target=${target} --count=100)
  set_tests_properties(fuzz.${target} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
add_test(NAME planted-faults-apply
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/plant.py" --check)
add_test(NAME fuzz.console
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/console.py"
                 "--lilac=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lilac")
