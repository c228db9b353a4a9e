# The lit suite and the unit tests. To run one folder or file of the suite:
#   build/bin/lit test/Driver

find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_program(LILAC_LIT NAMES lit lit.py NAMES_PER_DIR REQUIRED
  HINTS "${LLVM_TOOLS_BINARY_DIR}" "${LLVM_INSTALL_PREFIX}/build/utils/lit")

set(lit "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lit")
configure_file("${PROJECT_SOURCE_DIR}/cmake/lit.in" "${lit}" @ONLY
               FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
                                GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
add_test(NAME lit COMMAND "${lit}" "${CMAKE_CURRENT_SOURCE_DIR}")

add_subdirectory(conformance)
add_subdirectory(enumerate)
add_subdirectory(fuzz)
add_subdirectory(libfuzzer)
add_subdirectory(unit)
