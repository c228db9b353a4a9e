# A slice of the small loops. docs/testing.md tells how to run them all.

add_test(NAME enumerate
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/run.py"
                 "--lilac=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lilac" --check-packing
                 "--keep=${PROJECT_BINARY_DIR}/enumerate")
